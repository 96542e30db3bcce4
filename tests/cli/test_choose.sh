#!/bin/sh
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

mentions 0 'width=8 poly=0xa7 init=0x00
# distance: 4 (in datawords of up to 64 bits, every error of up to 3 bits is caught)
# undetected patterns of 4 bits: 8178
exhaustive
# koopman: 0xd3
# reciprocal: 0xcb
8178  0xa7 0xcb
8178  0xa7  CRC-8/BLUETOOTH
8182  0x31  CRC-8/MAXIM-DOW, CRC-8/NRSC-5
274  0x1d  CRC-8/GSM-A, CRC-8/HITAG and 4 more' crc choose --width 8 --length 64
head -n 1 .out >model
holds test "$(grep -cv '^#' .out)" -eq 1
holds test "$(grep -c -e narrower -e 'least width' .out)" -eq 0
mentions 0 'w4: 8178' crc analyze -m "$(cat model)" --length 64

mentions 0 'width=16 poly=0x981f
patterns of 6 bits: 1547
1547  0x981f 0xf033
84  0x1021' crc choose --width 16 --length 48
mentions 0 'width=1 poly=0x1
up to 1 bit, every error of up to 1 bit is
reciprocal: the same
no model of width 1' crc choose --width 1 --length 1

# There are 16 primitive generators of degree 8, and 144 of degree 12.
mentions 0 '1  0x1d 0x2b 0x2d 0x4d 0x5f 0x63 0x65 0x69 and 8 more' crc choose --width 8 --length 248
mentions 0 'and 136 more' crc choose --width 12 --length 4084

mentions 0 '# distance: 4
try --width 12' crc choose --width 13 --length 53
mentions 0 'try --width 16' crc choose --width 17 --length 241

mentions 0 'width=8 poly
least width for distance 4 is 8' crc choose --hd 4 --length 119
mentions 0 'width=9 poly' crc choose --hd 4 --length 120
mentions 0 'width=1 poly' crc choose --hd 2 --length 1e9
mentions 0 'width=16 poly=0xffff' crc choose --hd 17 --length 1
mentions 0 'width=17 poly=0x1685b
At this length, no width up to 16 has distance
Among the known generators, the least width is 17
Nothing is proved
0x0e49d  Koopman
CRC-17/CAN-FD
Philip Koopman (CC BY 4.0)' crc choose --hd 6 --length 136
holds test "$(grep -c 'may be better' .out)" -eq 0
mentions 0 'width=40 poly
only 1 known generator was' crc choose --width 40 --length 16
holds test "$(grep -c Koopman .out)" -eq 0
mentions 0 'width=32 poly=0x32c00699
patterns of 6 bits: not counted
another of these may be better' crc choose --width 32 --length 30000 --seconds 0
mentions 0 '# distance: at least
# at least' crc choose --width 64 --length 30000 --seconds 0
mentions 0 'width=64' crc choose --hd 3 --length 5e9 --seconds 0

# --hd agrees with --width at distances that the published tables do not have.
least=$(crc choose --hd 18 --length 1 | sed -n 's/^width=\([0-9]*\) .*/\1/p')
width=16
while [ $((width += 1)) -le "$least" ]; do
    distance=$(crc choose --width "$width" --length 1 | sed -n 's/^# distance: \([0-9]*\) .*/\1/p')
    holds test $((distance >= 18)) -eq $((width == least))
done

exits 1 '' crc choose --width 33 --length 64
warned 'no generator of width 33 is known'
exits 1 '' crc choose --hd 100 --length 8
warned 'try a lower --hd'
refuses 'give --length' crc choose --width 8
refuses 'either --width or --hd' crc choose --length 8
refuses '--hd' crc choose --width 8 --hd 4 --length 8
refuses 'only options' crc choose 8 64
refuses 'at least 1' crc choose --width 0 --length 8
refuses 128 crc choose --width 129 --length 8
refuses 'at least 1' crc choose --width 8 --length 0
refuses 'at least 2' crc choose --hd 1 --length 8
