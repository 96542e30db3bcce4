#!/bin/sh
# crcsim with parity, grids, checksums and several generators.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

fields() {
    wanted_fields=$1
    shift
    crcsim --csv --seed 1 "$@" | sed 1d | cut -d , -f "$wanted_fields"
}

gives 'crc:110101,32,37
crc:1011,32,35
crc:0x11021,32,48
crc:0x10000000000000003,32,96
CRC-8/SMBUS,32,40
parity,32,33
parity:7,7,8
grid:8x4,32,45
grid:4x7,28,40
ONES-4,32,36
INTERNET,32,48' fields 1-3 0 32 110101 0 \
    --code 'crc,1011,CRC:x^16+x^12+x^5+1,x^64+x+1, crc:crc-8,Parity,parity:7,grid,grid:4×7,ones4,rfc1071'

# A design has the same counts alone, in a list, and under another name.
alone=$(fields 2-13 1e4 20 110101 0.05)
gives "$alone" fields 2-13 --code crc:110101 1e4 20 0.05
gives "$(fields 2-13 1e4 20 11 0.05)$NL$alone" fields 2-13 --code parity,110101 1e4 20 0.05
gives "$(fields 1-9 --code grid,ONES-8,FLETCHER-16 1e4 36 0.02 2>.err)" \
    fields 1-9 --code grid,ONES-8,FLETCHER-16 1e4 36 0.02 --literal --threads 1

# With one data bit, parity sends it twice: both flip with 0.01, and neither with 0.81.
gives '1.8000000e-01,1.0000000e-02,,4.0500000e-01' fields 12-15 --code parity:1 --compare 0 0.1
gives '                       corrected             detected              undetected            throughput
code       k  n  ber   simulated exact       simulated exact       simulated exact       simulated exact
parity:1   1  2  0.1   -         0           -         1.800e-01   -         1.000e-02   -         0.405000
hamming:1  1  3  0.1   -         2.430e-01   -         0           -         2.800e-02   -         0.324000' \
    crcsim --code parity:1,hamming:1 0 0.1
gives '                      detected              undetected            throughput
code      k  n  ber   simulated exact       simulated exact       simulated exact
parity:1  1  2  1     0         0           1.000e+00 1.000e+00   0         0
parity:2  2  3  1     1.000e+00 1.000e+00   0         0           0         0' crcsim --code parity:1,parity:2 5 1
gives "5.0000000e-01,${NL}3.3333333e-01," fields 14-15 --code parity:1,hamming:1 9 0 --burst 2
mentions 0 'p_undetected,throughput,exact_throughput' crcsim --code crc,hamming --compare --csv 5 4 11 0.1
mentions 0 FLETCHER-16 crcsim --code parity,FLETCHER-16 10 16 0.1
warned 'out of reach'
holds test -z "$(grep analyze .err)"

# What is counted for one large CRC is not used for the next.
gives "$(fields 13 0 4000 CRC-32 1e-18)$NL$(fields 13 0 4000 CRC-32/AIXM 1e-18 2>.err)" \
    fields 13 --code CRC-32,CRC-32/AIXM 0 4000 1e-18
# The figure of `crc analyze -m CRC-32 --length 100 --ber 1e-6`.
gives 8.9993490e-42 fields 13 0 100 CRC-32 1e-6

# The words fit the code.
mentions 0 'that the code missed' crcsim --code hamming 5 0.1
mentions 0 'that the parity bit missed' crcsim --code parity 5 8 0.1
mentions 0 'wrong by the checksum' crcsim --code ONES-8 5 8 0.1
holds test -z "$(grep Corrected .out)"
mentions 0 'από τον κώδικα' crcsim --code hamming --greek 5 0.1
mentions 0 'από το CRC' crcsim --code layer2 --greek 5 0.1

# One message.
gives 'Desired length random binary string is (D): 1011
Sent data (T):      0110011
Received data (Tr): 1001100

Decoded data: 0100
The decoder accepted it, though this is not the data that was sent
7 bits flipped, so an error slipped through the code undetected' crcsim --code hamming:4 --message 1011 1
mentions 0 "Sent data (T):      $(hamming74 --plain 1011)${NL}Decoded data: 1011${NL}No error found" \
    crcsim --code hamming --message 1011 0
mentions 0 "$(layer2_codec --plain 0xfb2d)" crcsim --code layer2 --message 0xfb2d 0
mentions 0 "$(parity encode --grid 101 110 | tr -d '\n')" crcsim --code grid:2x3 --message 101110 0
mentions 0 'it cannot be corrected' crcsim --code grid:2x2 --message 1011 1
mentions 0 'FCS (F): 11010001' crcsim --code ONES-8 --message 0x536674 0
mentions 0 "No error found${NL}7 bits flipped, so an error slipped through the CRC" crcsim --message 0001 1011 1
mentions 0 'The data bits are right
counts as undetected' crcsim --code ONES-2 --message 0110 0.4 --seed 48
holds test -z "$(grep slipped .out)"
# The exact figure counts that too. The receiver accepts 0011, 0110, 1001, 1100 and 1111, so
# whatever is sent, 4 of the 16 words are accepted in its place.
gives 2.5000000e-01 fields 13 --code ONES-2 0 2 0.5
for seed in 1 2 3 4 5 6 7 8 9 10 11 12; do
    case $(crcsim --csv --code hamming 1 0.2 --seed $seed | sed 1d | cut -d , -f 7-9) in
    1,0,0) ending='Error found and corrected: 1 bit flipped' ;;
    0,0,1) ending='slipped through' ;;
    *) ending='No error found' ;;
    esac
    mentions 0 "$ending" crcsim --code hamming 1 0.2 --seed $seed
done
refuses '--message has 3 bits, but K is 4' crcsim --code hamming --message 101 0
refuses 'there must be one code' crcsim --code hamming,parity --message 1011 0

# The plot. docs/designs.svg is compared whole.
for arguments in '0 16 0.1' '5 16 1' '9 16 1e-3:0.1:3 --burst 2'; do
    # shellcheck disable=SC2086 # they are several
    mentions 0 "grid:4x4${NL}per bit sent${NL}</svg>" crcsim --code grid,FLETCHER-16 $arguments --svg -
    holds test -z "$(grep -i -w -e nan -e inf .out)"
done
mentions 0 'ONES-8, k = 16' crcsim --code ONES-8 0 16 1e-3:0.1:3 --svg -
mentions 0 "In the top panel:${NL}no line: exact value not known${NL}no points: the run counted 0" \
    crcsim --code parity,FLETCHER-32 100 32 1e-4:1e-3:2 --seed 1 --svg -
mentions 0 'no line: the exact value is 0' crcsim --code parity:2 0 1 --svg -
mentions 0 '</svg>' crcsim --code parity,ONES-2 1000 8 0.1:0.3:2 --seed 1 --svg -
holds test -z "$(grep -e 'no line' -e 'no points' .out)"
for name in p.png P.JPG p.svg.pdf; do
    refuses 'writes only SVG' crcsim 5 4 11 0.1 --svg $name
    holds test ! -e $name
done
mentions 0 Detected crcsim 5 4 11 0.1 --svg p.pngs

mentions 0 Detected crcsim 5 20 1101,1011 0.1
warned 'P is read as one generator'
mentions 0 Detected crcsim 5 20 1,0,1,1 0.1 --seed 1
holds test ! -s .err
refuses 'only MESSAGES, K and BER' crcsim --code parity 5 20 11 0.1
refuses 'listed twice' crcsim --code 1101,x^3+x^2+1 5 20 0.1
refuses 'listed twice' crcsim --code grid,grid:4x4 5 16 0.1
for shape in 4 4x 0x4 4x64 4097x1 4x4x4 99999999999999999999x1; do
    refuses 'as in grid:4x7' crcsim --code grid:$shape 5 0.1
done
refuses "'checksum' is not a known code" crcsim --code checksum 5 8 0.1
refuses 'fill no grid' crcsim --code grid 5 4099 0.1
refuses 'from 1 to 32' crcsim --code ONES-33 5 20 0.1
refuses 'over the limit of 64' crcsim --code CRC-82/DARC 5 20 0.1
refuses "in 'crc:0110', a leading 0" crcsim --code crc:0110 5 20 0.1
refuses '--greek' crcsim --greek --code parity,grid 5 20 0.1
