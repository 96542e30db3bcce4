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
frames 10 CRC-8/MAXIM-DOW | as_bits 101 1 >rows
mentions 0 "CRC-8/MAXIM-DOW${NL}whole bytes of each row from bit 3 on" from rows crc find --bits
frames 40 'sum=xor width=1 word=1 xorout=1 bitorder=msb' >capture 2>replaced
mentions 0 "odd parity${NL}Any covered bit" from capture crc find

frames 6 'CRC-32' | cut -c 1-14 | as_bits '' '' >rows
sed 's/0/ab/g; s/1/10/g; s/ab/01/g' rows >coded
mentions 1 "Manchester${NL}does not decode line codes" from coded crc find --bits
awk '{ for (i = 0; i < 8 + NR; i++) printf "10"; print "0010110111010100" $0 }' rows >unaligned
mentions 1 'does not search for sync words' from unaligned crc find --bits

# A log with many identifiers.
awk 'BEGIN { for (i = 0; i < 66; i++) printf "%03x#%02x\n", i % 33, i }' >log
sed 's/^/123#/' good >>log
mentions 0 "Identifier 123, 15 frames${NL}MODBUS${NL}narrowed, because the log has over 32 identifiers" \
    from log crc find
