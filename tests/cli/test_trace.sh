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
