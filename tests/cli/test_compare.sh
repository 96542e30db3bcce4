#!/bin/sh
# crc compare, and the demo that shows it.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

refuses 'as in: crc compare -g 1101 --dataword 4' crc compare sent received 1101 4

compare() {
    crc compare -g 1101 --dataword 4 "$@"
}

# The stream of "Hi" has 4 bits of padding after its first byte, so its codewords begin at bit 12.
# The flips in codeword 2 are the generator itself.
printf Hi >data
crc_encoder data sent 1101 4
linksim --flip 9,12,26,27,29,33,39 sent received 0 0
report='4 codewords: 3 damaged, 2 caught, 1 missed
6 of their 28 bits flipped: a bit error rate of 0.2143
1 of the padding bits flipped too, which harms no codeword

flips  damaged   caught   missed
    1        1        1        0
    2        1        1        0
    3        1        0        1

miss rate                  observed    theory
of all codewords           2.5000e-01  3.3430e-02
of the damaged codewords   3.3333e-01  4.1012e-02
Theory expects 0.13 missed, if bits flip independently at the rate 0.2143.'
listed="$report

codeword 0: sent 0100011, received [1]100011, remainder 110, caught
codeword 2: sent 0110100, received [1][0]1[1]100, remainder 000, MISSED
codeword 3: sent 1001011, received [0]00101[0], remainder 111, caught"
gives "$report" compare sent received
holds test ! -s .err
gives "$report" from sent compare - received
gives "$listed" compare --list sent received
gives "$listed" from received compare --list sent -
gives '4 codewords: 0 damaged, 0 caught, 0 missed
0 of their 28 bits flipped: a bit error rate of 0' compare --list sent sent
# 7 p^3 q^4 + 7 p^4 q^3 + p^7
mentions 0 "0.0000e+00  5.1031e-03${NL}-           9.7816e-03" compare --ber 10% sent sent
mentions 0 'under 1e-300' compare --ber 1e-200 sent received
: >empty
crc_encoder empty nothing 1101 4
mentions 0 '0 codewords: 0 damaged' compare --ber 0.1 nothing nothing

# On files of several reads, the caught are the decoder's, and the flips are the link's.
caught() {
    crc compare "$@" | awk 'NR == 1 { print $1, $5 }'
}
listed_as_caught() {
    crc compare --list "$@" | awk '/, caught$/ { print "error in codeword", $2 + 0 }'
}
seed=0
while read -r size generator bits ratio; do
    seed=$((seed + 1))
    noise "$size" data
    crc_encoder data tx "$generator" "$bits"
    linksim tx rx "$ratio" $seed
    crc_decoder --log rx out result "$generator" "$bits" 2>log
    gives "$(cat result)" caught -g "$generator" --dataword "$bits" tx rx
    gives "$(cat result)" from rx caught -g "$generator" --dataword "$bits" tx -
    gives "$(cat log)" listed_as_caught -g "$generator" --dataword "$bits" tx rx
done <<END
200001 1101 4 0.001
1001 11 4 0.5
131071 100000111 8 0.001
70003 0x805 8 0.002
30001 0x104c11db7 4 0.001
701 x^4096+x^7+1 4 0.0001
END

# Large files are shared among threads, and a pipe is not. Both give the same report.
while read -r size generator bits; do
    noise "$size" data
    crc_encoder data large "$generator" "$bits"
    linksim --independent large noisy 0.1 "$size"
    through_pipe=$(dd if=noisy 2>/dev/null | crc compare -g "$generator" --dataword "$bits" large -)
    gives "$through_pipe" crc compare -g "$generator" --dataword "$bits" large noisy
    linksim --flip 16000000 large noisy 0 0
    refuses 'remainder other than 0' crc compare -g "$generator" --dataword "$bits" noisy large
done <<END
1500001 1101 4
1300003 100000111 8
150005 x^65+x+1 4
END

# What cannot be compared is explained.
linksim --spare 0 --flip 6 received bad_pad 0 0
gives "$report" compare sent bad_pad
warned '4 was sent, and 6 arrived'
refuses 'sent has 5 bytes, but tx has' compare sent tx
refuses "standard input has $(($(wc -c <tx))). A link only flips" from tx compare sent -
refuses 'standard input has 0 bytes, but sent has 5' from empty compare - sent
refuses 'the file is empty' compare empty empty
refuses 'the file is empty' from empty compare - empty
refuses 'remainder other than 0' compare received sent
refuses 'remainder other than 0' crc compare -g 1011 --dataword 4 sent received
refuses 'do not fit whole codewords' crc compare -g 1101 --dataword 8 sent received
refuses 'do not fit whole codewords' from sent crc compare -g 1101 --dataword 8 - received
printf Hi >text
refuses 'too large for a pad count' compare text text
refuses 'only one of the two' compare - -
refuses 'expected two files' compare sent
refuses 'No such file' compare sent missing
refuses 'say how the file was coded' crc compare -g 1101 sent received
refuses 'say how the file was coded' crc compare --dataword 4 sent received
refuses '--dataword takes 4 or 8' crc compare -g 1101 --dataword 5 sent received
refuses 'generator' crc compare -g 1 --dataword 4 sent received
refuses '--ber' compare --ber 2 sent received
keeps_input received 'crc compare -g 1101 --dataword 4 sent received'

mentions 0 'So the CRC caught damage in
of the damaged codewords
no protection
frames failed' sh -c "cd '$ROOT' && sh tools/package/demo.sh '$BIN' '$PWD/demo'"
