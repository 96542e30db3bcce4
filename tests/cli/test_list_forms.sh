#!/bin/sh
# The forms of line that crc check reads, its options, and its count of failures.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

merged() {
    "$@" 2>&1
}

set -- a.bin 'two (1) = 2' ' lead' 'back\slash' "new${NL}line" cafebabe '7 20240131'
for name; do
    printf 123456789 >"$name"
done
report='a.bin: OK
two (1) = 2: OK
 lead: OK
back\slash: OK
\new\nline: OK
cafebabe: OK
7 20240131: OK'
printf 'hello world' >hello

# Tagged lines name their own model.
gives 'a.bin: OK
a.bin: OK
hello: OK
two (1) = 2: OK
\new\nline: OK
a.bin: OK
a.bin: OK' crc check -m CRC-8 <<'END'
CRC32 (a.bin) = cbf43926
CRC32C (a.bin) = E3069283
crc32c (hello) = yZRlqg==
CRC-16/MODBUS (two (1) = 2) = 4b37
\CRC32 (new\nline) = cbf43926
CRC32(a.bin)= cbf43926
ADLER32 (a.bin) = 091e01de
END
exits 1 'a.bin: FAILED' piped 'CRC32C (a.bin) = cbf43926\n' crc check
refuses 'line 1: MD5 is not a model' piped 'MD5 (a.bin) = 25f9e794323b453885f5181f1b624d0b\n' crc check
refuses 'line 1: XXH32 is not a model' piped 'XXH32 (a.bin) = 937bad67\n' crc check
refuses 'expected 8 hex digits' piped 'CRC32 (a.bin) = cbf4392\n' crc check

# cksum's lines, where the size counts too.
crc sum --cksum "$@" >list
gives "$report" crc check list
cksum a.bin cafebabe hello >list
gives "a.bin: OK${NL}cafebabe: OK${NL}hello: OK" crc check list
gives 'a.bin: OK' piped '930766865\t9\ta.bin\n' crc check
exits 1 'a.bin: FAILED' piped '930766866 9 a.bin\n' crc check
exits 1 'a.bin: FAILED' piped '930766865 10 a.bin\n' crc check
exits 2 "a.bin: OK${NL}deadbeef: FAILED" piped '930766865 9 a.bin\n930766865 9 deadbeef\n' crc check
refuses "expected 'CRC  NAME'" piped '5225734161 9 a.bin\n' crc check
cp a.bin '01 02 track'
gives '01 02 track: OK' piped '01 02 track CBF43926\n' crc check

# Base64.
gives yZRlqg== crc sum -m CRC-32C --format base64 --text 'hello world'
gives 'rosUhgp5mIg=  a.bin' crc sum -m CRC-64/NVME --format base64 a.bin
gives 'BA==' crc sum -m CRC-3/GSM --format base64 --text 123456789
gives 'wlpW' crc sum -m CRC-24/BLE --format base64 --text 123456789
gives 'AJ6oP2JQI4Af1hI=' crc sum -m CRC-82/DARC --format base64 --text 123456789
for model in CRC-3/GSM CRC-24/BLE CRC-64/NVME 'width=128 poly=0x87 init=0x1'; do
    crc sum -m "$model" --format base64 "$@" >list
    gives "$report" crc check -m "$model" list
done
exits 1 'a.bin: FAILED' piped 'yZRlqg==  a.bin\n' crc check -m CRC-32C
refuses "name the list's model" piped 'rosUhgp5mIg=  a.bin\n' crc check
refuses 'neither hex nor base64' piped 'yZRlqh==  hello\n' crc check -m CRC-32C

# Checksums and swapped words are models like any other.
gives '091e01de  a.bin' crc sum -m ADLER-32 a.bin
for model in XOR-8 INTERNET FLETCHER-32; do
    crc sum -m $model "$@" >list
    gives "$report" crc check -m $model list
done
printf 12345678 >words
gives "$(crc sum -m CRC-32/MPEG-2 --text 43218765)  words" crc sum -m stm32 words
cp .out list
echo '00000000  a.bin' >>list
exits 2 "words: OK${NL}a.bin: FAILED" crc check -m stm32 list
warned 'whole number of 4-byte words'
refuses 'whole number of 4-byte words' piped 'STM32 (a.bin) = 00000000\n' crc check

# One blank, as other tools write it.
gives "a.bin: OK${NL}a.bin: OK" piped 'cbf43926 a.bin\ncbf43926\ta.bin\n' crc check

# SFV values without their leading zeros.
: >empty
gives "hello: OK${NL}empty: OK" piped 'hello D4A1185\r\nempty 0\r\n' crc check
holds test ! -s .err
cp hello '#1'
gives '#1: OK' piped '#1 d4a1185\n# hello 2\n#2 123456\n' crc check
exits 1 'a.bin: FAILED' piped 'a.bin CBF4392\n' crc check
warned 'a.bin: its CRC in the list has fewer than 8 digits'
exits 2 "hello: OK${NL}gone: FAILED" piped 'hello D4A1185\ngone 123456\n' crc check
gives 'hello: OK' piped 'hello D4A1185\ngone 123456\n' crc check --ignore-missing
refuses "line 2: expected 'CRC  NAME'" piped 'hello D4A1185\nDisc 12345\n' crc check --ignore-missing
refuses "line 1: expected 'CRC  NAME'" piped 'Build 1234567\n' crc check
refuses "line 1: expected 'CRC  NAME'" piped 'hello 00D4A1185\n' crc check

# A file that is not a list.
noise 300000 movie
capture crc check movie
warned 'this looks like a binary file'
warned 'crc check --names FILE'
holds test "$(wc -l <.err)" -lt 10
refuses '3 lines were not understood' piped '\01\n\0\n\037\n\01\ncbf43926  a.bin\n' crc check
exits 2 'a.bin: OK' piped '\01\n\0\na\tz\na z\ntitle\ncbf43926  a.bin\n' crc check
exits 2 "a.bin: OK${NL}a.bin: OK" piped 'cbf43926  a.bin\n\0\n\0\n\0\n\0\ncbf43926  a.bin\n' crc check
says 'crc check: standard input: no checksums found' piped '; nothing\n' crc check

# The count of failures, --quiet and --ignore-missing.
printf '%s\n' 'cbf43926  a.bin' 'cbf43926  hello' nonsense 'cbf43926  gone' 'cbf43926  cafebabe' >list
exits 2 "hello: FAILED
crc check: list: line 3: expected 'CRC  NAME', 'NAME CRC' as in an SFV file, 'MODEL (NAME) = CRC', or 'CRC SIZE NAME' as from cksum
crc check: gone: No such file or directory
gone: FAILED
crc check: 1 line was not understood
crc check: 2 of 4 files failed (1 could not be checked)" merged crc check --quiet list
grep -v nonsense list >sums
exits 1 'a.bin: OK
hello: FAILED
cafebabe: OK
crc check: 1 of 3 files failed' merged crc check --ignore-missing sums
grep -v hello sums >good
gives '' merged crc check --quiet --ignore-missing good
says 'crc check: standard input: no file was verified' piped 'cbf43926  gone\n' crc check --ignore-missing
mkdir folder
refuses 'folder: Is a directory' piped 'cbf43926  folder\ncbf43926  a.bin\n' crc check --ignore-missing
exits 2 "a.bin: OK${NL}cafebabe: OK" crc check --ignore-missing no-list good
exits 2 'a.bin: OK
crc check: line 2, column 2: a zero byte: this is not text, or is UTF-16 without a byte-order mark
a.bin: OK
crc check: 1 line was not understood' merged piped 'cbf43926  a.bin\nx\0\ncbf43926  a.bin\n' crc check
refuses 'limit of 4095 bytes' piped "cbf43926  $(repeat a 4096)" crc check

# A CRC in the name.
set -- 'Show [CBF43926].mkv' '[deadbeef] Show (cbf43926) [20240131].mkv' Show_CBF43926.mkv
for name in "$@" 'Bad [CBF43927].mkv' IMG_20240131.jpg 'xCBF43926' 'rom [4B37].bin'; do
    cp a.bin "$name"
done
gives "$1: OK$NL$2: OK$NL$3: OK" crc check --names "$@"
gives 'rom [4B37].bin: OK' crc check --names -m modbus 'rom [4B37].bin'
exits 1 'Bad [CBF43927].mkv: FAILED' crc check --names --quiet "$1" 'Bad [CBF43927].mkv'
mkdir '[CBF43926]'
cp a.bin '[CBF43926]'
for name in IMG_20240131.jpg xCBF43926 '[CBF43926]/a.bin'; do
    refuses 'holds no CRC of 8 hex digits' crc check --names "$name"
done
refuses 'No such file' crc check --names 'Gone [CBF43926].mkv'
gives "$1: OK" crc check --names --ignore-missing 'Gone [CBF43926].mkv' "$1"
refuses 'no file was verified' crc check --names --ignore-missing 'Gone [CBF43926].mkv'
refuses 'needs files' crc check --names
