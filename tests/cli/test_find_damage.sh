#!/bin/sh
# What crc find says of damage, of doubts, and of a search that was narrowed.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

# frames COUNT MODEL [HEADER]: each has four bytes that look random.
frames() {
    awk -v count="$1" -v header="${3:-}" 'BEGIN {
        for (x = 1; count > 0; count--) {
            printf "%s", header
            for (i = 0; i < 4; i++)
                printf "%02x", int((x = x * 16807 % 2147483647) / 256) % 256
            print ""
        }
    }' | while read -r data; do crc append -m "$2" --hex "$data" | tr -d ' '; done
}

as_bits() {
    awk -v before="$1" -v after="$2" '{
        printf "%s", before
        for (i = 1; i <= length($0); i++)
            for (bit = 8; bit >= 1; bit /= 2)
                printf "%d", int((index("0123456789abcdef", substr($0, i, 1)) - 1) / bit) % 2
        print after
    }'
}

frames 15 modbus 0103 >good
{ echo '# a comment' && sed '2s/$/00ff/; 7s/^0103../0103/; 15s/.*/06/' good; } >capture
mentions 0 "MODBUS${NL}strong${NL}All fit but 3 of the 15 frames${NL}# lines 3, 8, 16." from capture crc find
# shellcheck disable=SC2046 # each line is an argument
mentions 0 '# frames 2, 7, 15.' crc find $(sed 1d capture)
sed '8d; 16d' capture >one
mentions 0 'All fit but frame 2, on line 3, which' from one crc find --hex
refuses '--hex' crc find --hex --bits 01

mentions 0 "Evidence: undecided${NL}would differ on further frames${NL}Capture more" \
    crc find 102031 112032 132034 142035 182039 19203a
frames 6 'width=16 poly=0x2f15' >capture
mentions 0 'It takes 1 frame to find this fit, and 5 more independent frames confirm it' from capture crc find

# A factor of the generator is no answer where the generator itself is out of reach.
for size in 12001 12002 12003 12004 12005; do
    noise $size data
    crc append -m 'width=16 poly=0x2f15' data -o long$size
done
mentions 1 'The search was narrowed: the frames are too long' crc find --width 3-16 --skip 0-8 --files long1*
holds grep -q 'To try other polynomials' .out
refuses 'add --files' crc find long12001
refuses 'use --files' from long12001 crc find

for size in 301 302 303; do
    noise $((size * 10)) data
    crc append -m 'CRC-32 skip=1100 gap=1200' data -o save$size
done
crc find --files save301 save302 | head -n 1 >line
mentions 0 'CRC-32/ISO-HDLC" order=little skip=1100 tail=0 gap=1200' cat line
gives OK crc verify -m "$(cat line)" save303

frames 10 'width=8 poly=0x31 init=0x5a' | as_bits 101 1 >rows
mentions 0 "skip=3 tail=1${NL}From bit 3 on${NL}use: width=8 poly=0x31 init=0x5a" from rows crc find --bits
# In bits, these two are the same as a reflected model of the catalogue. The line is for the bytes.
for model in 'width=8 poly=0x31' 'width=16 poly=0x8005 init=0xffff'; do
    frames 10 "$model" >capture
    as_bits 101 1 <capture | crc find --bits | sed -n 's/^# use: //p' >line
    holds crc verify --lines -m "$(cat line)" capture
done
frames 10 CRC-8/MAXIM-DOW | as_bits 101 1 >rows
mentions 0 "CRC-8/MAXIM-DOW${NL}whole bytes of each row from bit 3 on" from rows crc find --bits
frames 40 'sum=xor width=1 word=1 xorout=1 bitorder=msb' >capture 2>replaced
mentions 0 "odd parity${NL}Any covered bit" from capture crc find

frames 6 'CRC-32' | cut -c 1-14 | as_bits '' '' >rows
sed 's/0/ab/g; s/1/10/g; s/ab/01/g' rows >coded
mentions 1 "Manchester${NL}does not decode line codes" from coded crc find --bits
awk '{ for (i = 0; i < 8 + NR; i++) printf "10"; print "0010110111010100" $0 }' rows >unaligned
mentions 1 'does not search for sync words' from unaligned crc find --bits

frames 20 modbus | as_bits '' '' | sed 's/0/ab/g; s/1/10/g; s/ab/01/g' >coded
mentions 1 "a line code alone can cause that${NL}Manchester" from coded crc find --bits

# Damage in a constant header is no reason to skip the header.
frames 20 modbus 0103 | sed '3s/^01/41/; 7s/^0103/0107/; 11s/^01/00/' >capture
mentions 0 "MODBUS\" order=little skip=0${NL}# lines 3, 7, 11." from capture crc find
sed 's/$/0000000000/' capture >padded
mentions 0 "MODBUS\" order=little skip=0 tail=0 pad=0x00${NL}# lines 3, 7, 11." from padded crc find

# A nibble that never changes is no counter, and constant bits beside a CRC are no part of a digest.
frames 12 'CRC-8/NRSC-5 hidden=0x93' 9120 >capture
mentions 0 'Evidence: strong' from capture crc find
frames 30 XOR-8 | sed 's/...$/c0/; s/^\(......\)./\1/' | while read -r data; do
    crc append -m 'CRC-6/GSM bitorder=msb' --hex "$data"
done >capture 2>replaced
crc find <capture | head -n 1 >line
mentions 0 'CRC-6/GSM' cat line

# A copy of a byte is no digest. With this damage it would excuse the most frames.
printf 'ff%s\n' ff2d002d 992d004b d12d0003 752d00a7 422f0090 b32d0061 6f2d00bd d32d0001 a12d0071 \
    072d00d5 242d00f6 8a2d0058 922d0040 ba2d0068 792d00ab 172d00c5 e82d803a f12c0023 >capture
crc find <capture >answer
holds grep -q XOR-8 answer
exits 1 '' grep gen=0x00 answer

# Advice promises no more than a frame can give.
frames 14 'sum=xor width=1 word=1 bitorder=msb' >capture 2>replaced
mentions 0 'More frames, in which more bits change, would confirm it' from capture crc find

# Files: a check behind a field that varies, with 4 KiB unused; padding; and a constant header.
for n in 1 2 3; do
    noise $((300 + n)) data
    { printf 'SAVE%s%-27s' $n '' && tail -c 300 data && printf '%4096s' ''; } |
        crc append -m 'CRC-32 at=12 skip=32 tail=4096' >slot$n
    { printf 'SAVE%-28s' '' && tail -c 300 data; } | crc append -m 'CRC-32 skip=32 pad=0xff size=400' >page$n
done
mentions 0 'CRC-32/ISO-HDLC" order=little skip=32 tail=4096 at=12' crc find --files slot1 slot2 slot3
crc find --files page1 page2 page3 | head -n 1 >line
mentions 0 'CRC-32/ISO-HDLC" order=little skip=32 tail=64' cat line
crc stamp -m "$(cat line)" page1 -o stamped 2>replaced
holds cmp page1 stamped

# Files of one size, whose padding varies in length.
for n in 1 2 3 4; do
    noise $((300 + 37 * n)) data
    { printf 'FW01%-12s' '' && cat data; } >image$n
    crc append -m 'CRC-32 skip=16 pad=0xff size=600' image$n -o last$n
    crc append -m 'CRC-32 at=8 skip=16 pad=0xff size=600' image$n -o first$n
done
mentions 0 'CRC-32/ISO-HDLC" order=little skip=16 tail=0 pad=0xff size=600' crc find --files last1 last2 last3 last4
mentions 0 "CRC-32/ISO-HDLC\" order=little skip=16 tail=0 at=8 pad=0xff size=600${NL}12 of the 16 uncovered bytes" \
    crc find --files first1 first2 first3 first4
refuses 'give it only the data' crc stamp -m 'CRC-32 skip=16 pad=0xff size=600' last1 -o stamped
mentions 1 "shortest files to be undamaged${NL}leave it out" crc find --files --width 32 image1 image2 image3 image4

# Hints: a single escape, a long trailer, and no call for five frames where there are more.
frames 12 modbus | sed '5s/^\(..\)../\1f0b0/' >capture
mentions 0 "Frame 5 is 1 byte longer${NL}may hold an escape${NL}The frames that fit have one length" from capture crc find
frames 20 modbus | sed 's/$/0d0a000d0a/' | sed 's/^\(..\)../\1/' >capture
mentions 1 'try --tail 0-5' from capture crc find --width 16
cp .out answer
exits 1 '' grep 'five frames' answer

# A log with many identifiers.
awk 'BEGIN { for (i = 0; i < 66; i++) printf "%03x#%02x\n", i % 33, i }' >log
sed 's/^/123#/' good >>log
mentions 0 "Identifier 123, 15 frames${NL}MODBUS${NL}narrowed, because the log has over 32 identifiers" \
    from log crc find
