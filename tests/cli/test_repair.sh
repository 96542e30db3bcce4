#!/bin/sh
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

MODE_S='width=24 poly=0xfff409'
CHANCE='# the chance of a wrong repair of a badly damaged frame is'

gives "8D4840D6202CC371C32CE0576098
# repaired bit 54 (byte 6, mask 0x02), counting from 0
$CHANCE at most 1 in 149796" crc repair -m "$MODE_S" --hex 8D4840D6202CC171C32CE0576098
gives '01 03 00 00 00 0a c5 cd
# OK: nothing to repair' crc repair -m modbus --hex '01 03 00 00 00 0a c5 cd'
mentions 0 '1 3 0 0 0 10 197 205
bit 63 (byte 7, mask 0x01)
1 in 1024' crc repair -m modbus --decimal 1 3 0 0 0 10 197 204
gives "1101000
# repaired bit 2, counting from 0
${CHANCE% is} may be high; do not rely on this repair" crc repair -g 1101 --bits 1111000
mentions 0 'at most 1 in 2.6e+17' crc repair -m CRC-64/ECMA-182 --hex 000000000000000001

# Each place where the frame could end is one more chance. In the 2 bytes of padding, a flip leaves
# 1 or 2 places, and elsewhere 3: that is 8 + 16 + 64 * 3 = 216 in 65536.
mentions 0 'at most 1 in 303' crc repair -m 'modbus pad=0xff' --hex 01030000010ac5cdffff
mentions 0 'at most 1 in 303' crc repair -m 'modbus preamble=0x55' --hex 555501030000010ac5cd
mentions 0 'at most 1 in 512' crc repair -m 'modbus escape=ppp' --hex 01030000010ac5cd
# This is CRC-16/XMODEM with 8 more bits that are always 0, so 32 patterns fit 32 in 2^16.
mentions 0 'at most 1 in 2048' crc repair -m 'width=24 poly=0x102100' --hex 01000000
mentions 0 'known only for a CRC' crc repair -m ADLER-32 --hex 57696b69706564696011e60398

# Wider searches.
exits 1 '' crc repair -m "$MODE_S" --hex 8c4840d6202cc171c32ce0576098
warned 'not repaired: no error of 1 bit fits'
mentions 0 '8d4840d6202cc371c32ce0576098
bits 7, 54 (byte 0, mask 0x01; byte 6, mask 0x02)
1 in 2651' crc repair -m "$MODE_S" --errors 2 --hex 8c4840d6202cc171c32ce0576098
mentions 0 '8d4840d6202cc371c32ce0576098
(byte 0, mask 0x07; byte 1, mask 0x40)' crc repair -m "$MODE_S" --burst 5 --hex 8a0840d6202cc371c32ce0576098
exits 1 '' crc repair -m "$MODE_S" --burst 4 --errors 2 --hex 8a0840d6202cc371c32ce0576098
warned 'no error of 1 or 2 bits and no burst of up to 4 bits fits'

# The period of 1101 is 7.
exits 1 '' crc repair -g 1101 --bits 000100001
warned 'ambiguous: 2 patterns fit, such as bit 0 or bit 7'
exits 1 '' crc repair -m XOR-8 --hex 0102030405
warned 'at least 4 patterns fit'
exits 1 '' crc repair --hex 0102
warned 'too short'
holds test -z "$(grep -e --errors -e --burst .err)"
noise 300000 long_noise
exits 1 '' crc repair -m CRC-64/XZ long_noise
warned 'if the model is right, --burst N'

# Every single flip, under ten models, as one log each.
for model in "$MODE_S" modbus xmodem CRC-8/MAXIM-DOW CRC-12/UMTS CRC-15/CAN CRC-32 stm32 CRC-64/XZ CRC-82/DARC; do
    good=$(crc append -m "$model" --hex 00ff8d4840d6202c)
    echo "$good" | awk '{
        for (i = 1; i <= length($0); i++)
            for (bit = 1; bit < 16; bit *= 2) {
                digit = index("123456789abcdef", substr($0, i, 1))
                printf "%s%x%s\n", substr($0, 1, i - 1), int(digit / bit) % 2 ? digit - bit : digit + bit, substr($0, i + 1)
            } }' >log
    mentions 0 "$((4 * ${#good})) frames: 0 OK, $((4 * ${#good})) repaired, 0 not" crc repair -m "$model" --lines log -o repaired
    gives "$good" sort -u repaired
done

# A log keeps all its frames.
printf '%s\n' 01030000000ac5cd 01030000010ac5cd 01030000ff0ac5cd >log
exits 1 "01030000000ac5cd
# line 2: repaired bit 39 (byte 4, mask 0x01)
01030000000ac5cd
# line 3: not repaired: no error of 1 bit fits
01030000ff0ac5cd
# 3 frames: 1 OK, 1 repaired, 1 not repaired
$CHANCE at most 1 in 1024" crc repair -m modbus --lines log
cp .out repaired
mentions 1 '3 frames: 2 OK, 1 failed' crc verify -m modbus --lines repaired
exits 1 '' crc repair -m modbus --hex-file log
warned 'crc repair --lines'
printf '%s\n' '(1.0) can0 185#01030000010ac5cd' '(1.1) can0 00012345#01030000000ac5cd' >can
mentions 0 '185#01030000000ac5cd
00012345#01030000000ac5cd' crc repair -m modbus --lines can
cp .out repaired
mentions 0 '1 frame: 1 OK' crc verify -m modbus --lines --id 185 repaired
mentions 0 '1 frame: 0 OK, 1 repaired
left out 1 frame without that identifier' crc repair -m modbus --lines --id 185 can
mentions 0 01030000000ac5cd piped '01030000010AC5CD\n' crc repair -m modbus --lines --hex
mentions 0 '1 3 0 0 0 10 197 205' piped '1 3 0 0 1 10 197 205\n' crc repair -m modbus --lines --decimal
mentions 0 1101000 piped '1111000\n' crc repair -g 1101 --lines --bits
refuses 'no frame' crc repair --lines /dev/null

# Text has no comments, so the notes go to stderr.
gives '123456789*31C3' crc repair -m 'xmodem hex=upper mark=*' --text '123456789*31S3'
warned 'repaired bit 99 (byte 12, mask 0x10)'
gives '123456789*31C3' piped '123456788*31C3\n' crc repair -m 'xmodem hex=upper mark=*' --lines
warned 'line 1: repaired bit 71'
gives '123456789*31C3' piped '123456788*31C3\n' crc repair -m 'xmodem hex=upper mark=*'

# flip FILE OFFSET MASK
flip() {
    byte=$(od -An -tu1 -j "$2" -N 1 "$1")
    unhex "$(printf %02x $((byte ^ $3)))" | dd of="$1" bs=1 seek="$2" conv=notrunc 2>/dev/null
}

# A file of over 4 MiB streams.
for size in 1000 4500000; do
    noise $size data
    crc append -m CRC-64/XZ data -o good
    for offset in 0 $((size - 300)) $((size + 7)); do
        cp good bad && flip bad $offset 16 && cp bad kept
        mentions 0 "(byte $offset, mask 0x10)" crc repair -m CRC-64/XZ bad -o repaired
        holds cmp good repaired
        holds cmp bad kept
    done
    from bad crc repair -m CRC-64/XZ >repaired 2>.err
    warned 'repaired bit'
    holds cmp good repaired
    cp good bad && flip bad 500 240 && flip bad 501 3
    exits 1 '' crc repair -m CRC-64/XZ bad -o absent
    holds test ! -e absent
    mentions 0 'byte 500, mask 0xf0; byte 501, mask 0x03' crc repair -m CRC-64/XZ --burst 6 bad -o repaired
    holds cmp good repaired
done
holds no_temporary_files
refuses 'up to 256 KiB' crc repair -m CRC-64/XZ --errors 2 bad
refuses 'with swap=' crc repair -m 'CRC-64/XZ swap=4' --burst 2 bad
refuses 'too long' crc repair -m ADLER-32 bad
refuses 'write it to another file' crc repair -m CRC-64/XZ bad -o bad
refuses 'write it to another file' crc repair -m modbus --lines log -o log
keeps_input log 'crc repair -m modbus --lines log'
refuses 'missing' crc repair missing

# A frame that is read in the wrong way.
exits 1 '' crc repair -m modbus --hex 01030000000acdc5
warned 'with no bit changed, it would fit in the other byte order: try --order big'
echo '01 03 00 04 00 0a c5 cd' >listed
exits 1 '' crc repair -m modbus listed
warned 'looks like hex'
exits 1 '' crc repair -m modbus --hex 01030000ff0ac5cd
warned '--errors 2 or --burst N'
printf 'one\r\ntwo\r\n!' | crc append -m 'xmodem hex=upper' >telegram
tr -d '\r' <telegram | sed s/two/twn/ >edited
mentions 0 'byte 7, mask 0x01' crc repair -m 'xmodem hex=upper' --line-ends crlf edited -o repaired
mentions 0 OK crc verify -m 'xmodem hex=upper' repaired
refuses '--line-ends' crc repair --line-ends lf --lines log

# Firmware images. Each offset lies in a range or in the check.
noise 256 image
for options in '--at 0x20 --range 0x40-end,0-0x1f' '--at 0x20 --range 0-end --blank 0x5a' \
    '--at 0x20 --range 0-end --target 0x12345678' '--at 0x20 --range 0-0x1f,0x24+1K --fill 0' \
    '-m stm32 --at 0x20 --range 0-0x1f,0x24-end' '--at 0x20 --size-at 8 --range 0-end --blank 0'; do
    # shellcheck disable=SC2086
    set -- $options
    crc stamp "$@" image -o good 2>.err
    mentions 0 'nothing to repair' crc repair "$@" good -o repaired
    holds cmp good repaired
    for offset in 0 31 32 35 64 255; do
        cp good bad && flip bad $offset 4
        mentions 0 "address $(printf 0x%08x $offset), mask 0x04" crc repair "$@" bad -o repaired
        holds cmp good repaired
    done
done
flip bad 100 1
exits 1 '' crc repair "$@" bad -o absent
mentions 0 'address 0x00000064, mask 0x01
address 0x000000ff, mask 0x04' crc repair "$@" --errors 2 bad -o repaired
holds cmp good repaired
refuses 'write it to another file' crc repair "$@" --errors 2 bad -o bad
refuses 'say with -o' crc repair "$@" bad
refuses '--lines' crc repair "$@" --lines bad -o absent

# These bytes are not the image's, so no repair may change them.
crc stamp --at 0x20 --range 0-end --target 0x12345678 image -o good 2>.err
exits 1 '' crc repair --at 0x20 --range 0-end --target 0x12345679 good -o absent
warned 'comes from --fill, --blank or --target'
printf '%s\n' :0410000001020305E1 :04100400CDFB3CB62E :00000001FF >bad.hex
mentions 0 'address 0x00001003, mask 0x01' crc repair --image-format auto bad.hex -o repaired.hex
holds grep -q :0.10000001020304 repaired.hex
exits 1 '' crc repair --at 0x2000 --range 0x1000+4 bad.hex -o absent
warned 'holds no check'
holds test ! -e absent
holds no_temporary_files

refuses 'at most 16' crc repair -m modbus --burst 17 --hex 000000
refuses '--errors' crc repair --errors 3 --hex 0000000000
refuses '--id needs --lines' crc repair --id 1 --hex 0000000000
