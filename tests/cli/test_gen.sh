#!/bin/sh
# Runs the code from crc gen for a few models of each shape. tests/slow runs the whole catalogue.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"
# shellcheck source=tests/cli/generated.sh
. "$ROOT/tests/cli/generated.sh"

printf '%s\n' 'width=1 poly=1' CRC-3/GSM 'CRC-5/USB refout=false' CRC-12/UMTS CRC-16/RIELLO CRC-32 \
    'width=65 poly=0x1b2 init=0x10000000000000005 xorout=0x10000000000000003' >models
prepare 3
if installed iverilog; then for width in 1 8 24; do run_verilog $width; done; fi
if installed ghdl; then for width in 4 32; do run_vhdl $width; done; fi

# Enough random bytes to read every entry of a table.
wide='poly=0x8123456789abcdef0fedcba987654321 init=0x5 xorout=0xf0000000000000000000000000000001'
printf '%s\n' CRC-5/USB CRC-8/MAXIM-DOW 'CRC-8 refout=true' xmodem CRC-24/OPENPGP CRC-32/BZIP2 CRC-40/GSM \
    CRC-64/WE 'CRC-64/XZ refout=false' CRC-82/DARC 'CRC-82/DARC refin=false' "width=128 $wide" \
    "width=128 $wide refin=true" >>models
prepare 3001
for table in 0 16 256; do
    run_c $table
done
if installed python3; then for table in 0 16 256; do run_python $table; done; fi

# Swapped words: each file's own example holds, and is what crc sum gives.
count=0
: >calls
for model in stm32 'modbus swap=2' 'CRC-5/USB swap=3' 'CRC-64/WE swap=16'; do
    name=m$((count += 1))
    crc gen -m "$model" --name $name --table $((count % 2 * 256)) | tee one.c
    text=$(sed -n 's/.*_init(), "\([0-9]*\)".*/\1/p' one.c)
    value=$(crc sum -m "$model" --text "$text")
    sed -n "s/^ \* \(.*\) is 0x$value\..*/right += \1 == 0x${value}u;/p" one.c >>calls
    echo "right += ${name}_update(${name}_update(1, data, 48), data + 48, 49) == ${name}_update(1, data, 96);" >>calls
done >all.c 2>/dev/null
cat >>all.c <<END
#include <stdio.h>
const char data[] = "$(repeat 'Any text. ' 10)";
int main(void) { int right = 0; $(cat calls) printf("%d", right); return right != 8; }
END
compile_c all
# shellcheck disable=SC2086 # the emulator may come with arguments
holds $EMULATOR "./all$EXE"

run_own_test() {
    case $1 in
    c) compile_c own >&2 && $EMULATOR "./own$EXE" ;;
    python) python3 own.python 2>&1 ;;
    verilog) iverilog -g2001 -Wall -o own.vvp own.verilog && vvp -n own.vvp ;;
    vhdl) ghdl -c --std=93 -Werror own.vhdl -r crc_test 2>&1 ;;
    esac
}

# own_test LANGUAGE VECTORS OPTION...: --test passes, and fails if one digit of its message changes.
own_test() {
    language=$1 vectors=$2
    shift 2
    gives '' crc gen --language "$language" --test -o "own.$language" "$@"
    mentions 0 "PASS: $vectors vectors" run_own_test "$language"
    sed 's/\([xh"]\)31\("*, \)/\130\2/' "own.$language" >changed && mv changed "own.$language"
    mentions 1 'FAIL: the CRC of' run_own_test "$language"
}

own_test c 6 CRC-82/DARC --table 16
own_test c 6 stm32 --table 0
if installed python3; then
    own_test python 6 stm32
    own_test python 4 'CRC-5/USB swap=64'
    gives '' crc gen stm32 --language python --name stm32 -o stm32.py
    mentions 1 'whole words of 4 bytes' sh -c 'python3 -c "import stm32; stm32.stm32(bytes(5))" 2>&1'
fi
for tool in iverilog:verilog ghdl:vhdl; do
    installed "${tool%:*}" || continue
    own_test "${tool#*:}" 6 CRC-5/USB --data-width 12
    own_test "${tool#*:}" 6 xmodem --data-width 512
    own_test "${tool#*:}" 2 CRC-8 --data-width 511
    own_test "${tool#*:}" 6 'modbus swap=2' --data-width 16
done

# The vectors hold the check value, and every byte value.
mentions 0 'crc_fails(9, 0xcbf43926u)' crc gen --test
holds test "$(sed -n '/_message\[\]/,/}/p' .out | tr -s ' ,' '\n' | grep 0x | sort -u | wc -l)" -eq 256

mentions 0 'least significant bit first
Bit 0 of data is the first of its 32 bits, and bit 31 is the last
little-endian. The first byte is in bits 7 to 0
8 bits above it
"123456789" is 0xcbf43926' crc gen --language verilog --data-width 32
mentions 0 'most significant bit first
Bit 15 of data is the first of its 16 bits, and bit 0 is the last
big-endian. The first byte is in bits 15 to 8
8 bits below it
-- swap=4 is up to the caller' crc gen stm32 --language vhdl --data-width 16
warned 'for each group of 4 bytes, give it byte 4 first and byte 1 last'
warned 'write its lowest byte first: for example, 0x1234 as 34 12'
capture crc gen 'modbus order=big'
warned 'write its highest byte first: for example, 0x1234 as 12 34'
mentions 0 'input wire [7:0] data
data is simply the byte' crc gen --language verilog
mentions 0 'uint32_t crc_update(uint32_t crc, const void *data, size_t size)' crc gen
holds test ! -s .err
mentions 0 'def crc(data: bytes) -> int:
crc(b"123456789") is 0xcbf43926' crc gen --language python
for language in c python verilog vhdl; do
    mentions 0 'Framing is up to the caller: order=little skip=1' crc gen 'modbus skip=1' --language $language
    warned 'your own code must do the framing: order=little skip=1'
done
mentions 0 'NAME_x_init(void)' crc gen --name NAME_x

refuses 'is a checksum' crc gen adler-32
for name in '' 9lives 'a b' 'a-b' 'x*/' ':x'; do
    refuses 'C identifier' crc gen --name "$name"
done
for name in _a a_ a__b; do
    refuses 'a name in VHDL' crc gen --language vhdl --name $name
done
refuses 'choose another --name' crc gen --language vhdl --name Signal
refuses 'choose another --name' crc gen --language verilog --name wire
refuses 'choose another --name' crc gen --language python --name bytes
mentions 0 'module Wire' crc gen --language verilog --name Wire
refuses '0, 16 or 256' crc gen --table 4
refuses 'c, python, verilog or vhdl' crc gen --language rust
refuses 'a circuit has no table' crc gen --language vhdl --table 16
refuses 'verilog or vhdl' crc gen --data-width 8
refuses 512 crc gen --language verilog --data-width 513
refuses 'at least 1' crc gen --language verilog --data-width 0
refuses 'add --language python' crc gen -o crc.PY
holds test ! -e crc.PY
refuses 'ends in .rs' crc gen -o crc.rs
gives '' crc gen -o crc.v --language c
