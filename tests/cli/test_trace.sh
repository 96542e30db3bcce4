#!/bin/sh
# crc trace --long.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

gives 'Generator:            1011 = x^3 + x + 1
Message:              0101 = x^2 + 1
Zeros appended:       0101000 = x^5 + x^3

          0100
     _________
1011 ) 0101000
       0000
       ----
        1010
        1011
        ----
         0010
         0000
         ----
          0100
          0000
          ----
           100

Quotient:             0100 = x^2
Remainder:            100 = x^2
CRC:                  100 (0x4)
Codeword:             0101100 = x^5 + x^3 + x^2' crc trace --long -g X3+X+1 --bits 0101

mentions 0 'Quotient:             1101010110 = x^9 + x^8 + x^6 + x^4 + x^2 + x
Remainder:            01110 = x^3 + x^2 + x
Codeword:             101000110101110 = ' crc trace --long -g 110101 --bits 1010001101
mentions 0 "Quotient:             0${NL}Codeword:             000 = 0" crc trace --long -g 1101 --bits ''
for message in '(1,0,1,1)' '[1 0 1 1]' 'M = 1011.' '1011₂' 'x³ + x + 1' '1011 = x^3 + x + 1'; do
    mentions 0 'Codeword:             1011100 = ' crc trace --long -g 1101 --bits "$message"
done
refuses '-g GENERATOR --bits MESSAGE' crc trace --long 100100 1101

ending() {
    "$@" | tail -n 4
}
gives 'Remainder:            000 = 0
Received codeword:    100100001 = x^8 + x^5 + 1
The remainder is 0, so no error is detected.
OK' ending crc trace --long -g 1101 --bits 100100001 --received
mentions 1 "010 = x${NL}is damaged${NL}FAILED" crc trace --long -g 1101 --bits 100100011 --received

# value LABEL ARGUMENT...: the bits on that line.
value() {
    label=$1
    shift
    crc trace "$@" | awk -v label="$label" '$1 == label { print $2 }'
}
for model in CRC-5/USB CRC-12/UMTS CRC-16/GENIBUS CRC-32 CRC-82/DARC; do
    gives "$(value CRC: -m $model --text Hi)" value CRC: --long -m $model --text Hi
    mentions 0 OK crc verify -m $model --bits "$(value Codeword: --long -m $model --text Hi)"
done
refuses 'differs from the value before it' crc trace -g 1101 --bits '0x^2 = ,'

# Checksums. docs/chapter.md shows a whole page.
for model in ONES-2 ONES-4 ONES-13 ONES-32 INTERNET XOR-8 SUM-16 LRC FLETCHER-32 UBX ADLER-32 \
    'sum=add width=4 init=9 negate=true xorout=5' 'sum=xor width=5 word=7 init=3 refin=true' \
    'sum=ones width=4 word=16 endian=little refout=true init=2' 'sum=add width=32 word=32 swap=2' \
    'sum=fletcher width=8 word=32 modulus=13 init=0xfe' 'sum=ones width=8 refout=true xorout=0xff'; do
    for bytes in '' ff00 fffe8001 e34f2396442799f3c0de; do
        sum=$(crc sum -m "$model" --hex "$bytes")
        crc trace -m "$model" --hex "$bytes" >working
        gives "$sum" sed -n 's/^Checksum:.*(0x\(.*\) =.*/\1/p' working
        holds test -z "$(grep damaged working)"
    done
    frame=$(crc append -m "$model" --hex e34f2396)
    mentions 0 "no error is detected${NL}OK" crc trace -m "$model" --received --hex "$frame"
    mentions 1 "damaged${NL}FAILED" crc trace -m "$model" --received --hex "e2${frame#e3}"
done
gives 'Message:              1111000100011
The words have 8 bits. Add them, and drop any carry out of the top bit.
The last word is 3 bits short, so it is filled up with zeros.

Word 1:                  11110001  (0xf1 = 241)
Word 2:               +  00011000  (0x18 = 24)
                        ---------
Sum:                    100001001  (0x109 = 265)
Drop the carry:          00001001  (0x09 = 9)

Checksum:                00001001  (0x09 = 9)
Codeword:             111100010001100001001

The receiver repeats these steps, and compares the result with the checksum.' \
    crc trace -m SUM-8 --long --bits 1111000100011
mentions 0 'Word 3    195 + 99 = 294 -> 39      37 + 39 = 76
B, then A:               0100110000100111' crc trace -m FLETCHER-16 --text abc
mentions 0 "XOR  00000011${NL}The result is 0" crc trace -m XOR-8 --hex f103
mentions 0 "Two's complement:        00001100${NL}The result is 0" crc trace -m LRC --hex f103
mentions 0 'its bytes are reversed' crc trace -m FLETCHER-32 --text ab
mentions 0 '(0xfefd =' crc trace -m ONES-16 --decimal 1 2
warned 'each decimal number is a byte'

# A list of words, typed as in a book, has the working of its bits.
as_words() {
    gives "$(crc trace -m "$1" --bits "$2")" crc trace -m "$1" "$3" "$4"
}
as_words ONES-4 01111011110000000110 --decimal '(7, 11, 12, 0, 6).'
warned 'each number is read as a word of 4 bits'
as_words ONES-4 01111011110000000110 --hex '7 B C 0 6'
as_words ONES-5 1111100001 --decimal '31₁₀ and 1₁₀'
as_words ONES-12 0xABC123 --hex 'ABC₁₆, 123₁₆'
as_words ONES-16 0x0001f20302bc --hex '0x1, 0xf203, and 0x2BC'
as_words ONES-16 0x0100ffff0001 --decimal '256 65535 1'
as_words ONES-32 0xffffffff00000001 --decimal '4294967295 1'
as_words ONES-8 0101001101100110 --bits '01010011₂ + 01100110₂'
holds test ! -s .err
mentions 0 OK crc trace -m ONES-4 --received --decimal 7 11 12 0 6 9
refuses 'not a decimal byte' crc trace -m ONES-16 --decimal 65536 1
refuses 'not a decimal byte' crc trace -m ONES-32 --decimal 18446744073709551617 256
refuses 'odd number of hex digits' crc trace -m FLETCHER-32 --hex 'ABC 123'
refuses 'limit of 4096 bits' crc trace -m ONES-32 --decimal "$(awk 'BEGIN { while (i++ < 129) printf "256 " }')"
# What can be bytes stays bytes.
for bytes in '4500 0073 0a' '45 0 73'; do
    mentions 0 "Checksum:${NL}(0x$(crc sum -m INTERNET --hex "$bytes") =" crc trace -m INTERNET --hex "$bytes"
    holds test ! -s .err
done
mentions 0 'Message:              0001000000000001' crc trace -m ONES-4 --decimal 16 1
warned 'each decimal number is a byte'
mentions 0 'Word 1:                  10100111' crc trace -m ONES-8 --bits '1010011 1100110'
warned 'joined, and then cut into words of 8 bits'
mentions 0 '(0x12ee =' crc trace -m ONES-16 --hex '3456 12 EEEE'
warned 'write its leading zeros'
refuses "write --bits '1010 0011'" crc trace -m ONES-4 1010 0011
# One's complement has two zeros, and verify takes both too.
mentions 0 OK crc trace -m ONES-4 --received --bits '1111 1111'
mentions 0 OK crc verify -m ONES-4 --bits '1111 1111'
mentions 1 FAILED crc trace -m ONES-4 --received --bits '0000 0000'
exits 1 FAILED crc trace -m ONES-4 --received --hex 7bc069
warned 'give the codeword after --bits'
exits 1 FAILED crc trace -m INTERNET --received --hex 01
warned 'too short to hold this checksum'
