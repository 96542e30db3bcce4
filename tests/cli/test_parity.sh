#!/bin/sh
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

lines() {
    printf '%s\n' "$@"
}

# Single words.
gives "$(lines 10111 10010 11)" parity encode 1011 '10 01' 0b1
gives "$(lines 10110 10011)" parity encode --odd 1011 'x^3+1'
holds test ! -s .err
gives 11000011 parity encode --parity-first 1000011
gives '1000011 (no error)' parity decode --parity-first 11000011
exits 1 "$(lines '1011 (no error)' 'ERROR!!' '0 (no error)')" parity decode 10111 10011 00
exits 1 "$(lines 'ERROR!!' 1001)" parity decode --odd --plain 10111 10011
exits 2 "$(lines 10111 000100100)" piped '1011\r\n# note\n12\n0x12\n' parity encode
warned "line 3, column 2: '2' is not a bit"
gives 000100100 piped '12\n' parity encode --hex -
gives "$(lines 11 00)" parity encode 1 0
warned 'each argument is a word of its own'
for list in 1011,1100 '1011, 1100' '10 11; 11 00' '{1011, and 1100}.' '0xb, 0xc'; do
    gives "$(lines 10111 11000)" parity encode "$list"
    gives "$(lines 10111 11000)" piped "$list" parity encode
done
exits 1 "$(lines 'ERROR!!' 'ERROR!!')" parity decode '10011, 10011'
gives "$(lines 10111 11000)" parity encode b,c
for vector in 1,0,1,1 '(1, 0, 1, 1)_2'; do
    gives 10111 parity encode "$vector"
done
gives "$(parity encode --grid 10 11 01 11)" parity encode --grid 10,11 01,11
refuses "word 2, column 1: '?'" parity encode '1011, ?, 1100'
exits 2 10111 piped '1011, 12\n' parity encode
warned "line 1: '2' is not a bit"
refuses 'word 2: a received word has at least 2 bits' parity decode 11 1
refuses 'at least one bit' parity encode ''
refuses 'expected encode or decode' parity 1011
refuses 'expected encode or decode' parity
refuses '--odd-columns needs --grid' parity encode --odd-columns 1011
refuses '--even-columns needs --grid' parity encode --even-columns 1011
for options in '--odd --even' '--odd-columns --even-columns' --parity-first; do
    # shellcheck disable=SC2086 # they are several
    refuses together parity encode --grid $options 11 01
done
gives 'The number of ones is 3, which is odd. The parity bit must make it even,
so that bit is 1. The codeword is:
10111

The number of ones is 2, which is even. The parity bit must make it even,
so that bit is 0. The codeword is:
110' parity encode --explain 1011 11
mentions 1 'is 3, which is odd. It should be even
no error is detected
an odd number of bits is wrong' parity decode --explain 1011 11

# Hex needs no 0x where the words cannot be anything else.
coded=$(lines 01100010110000111 01110100111011111 01010111011010101 01010011010001011 \
    01011000110001101 01001010110001011)
gives "$coded" parity encode --grid 62C3 74EF 576A 5345 58C6
warned 'read as hex'
gives "$coded" parity encode --grid 0x62C3 0x74EF 0x576A 0x5345 0x58C6
holds test ! -s .err
gives "$coded" parity encode --grid '62c3, 74ef, 576a, 5345, 58c6.'
gives "$coded" piped '\0357\0273\027762 C3\r\n74:EF\r\n576A\r\n5345\r\n0x58C6' parity encode --grid
gives "$(lines 000100001 101000011)" parity encode 10 A1
gives 000100001 parity encode --hex 10
holds test ! -s .err
gives 10111 parity encode 1011b
refuses "word 2, column 3: '2' is not a bit (hex needs 0x" parity encode --grid 1011 1021
refuses "'g' is not a hex digit" parity encode --hex 1g

# Grids. docs/chapter.md shows the working.
gives "$(lines 10101 11110 01110 '(no error)')" parity decode --grid 101011 111100 011101 001010
gives "$(lines 10101 11110 01110 '(row 2, column 3 corrected: 111100)')" \
    parity decode --grid 101011 110100 011101 001010
gives "$(lines 10101 11110 01110)" parity decode --grid --plain 101011 111100 011101 001011
holds test ! -s .err
exits 1 "$(lines 'ERROR!!' '(failed rows: 1, 4; failed columns: 1, 6)')" \
    parity decode --grid 001011 111100 011101 001011
exits 1 "$(lines 'ERROR!!' '(failed rows: none; failed columns: 1, 2)')" \
    parity decode --grid 011011 111100 011101 001010
mentions 1 "fails      ^ | ^${NL}cannot be repaired" parity decode --grid --explain 011 000
mentions 0 'Every check holds' parity decode --grid --explain 011 011
gives "$(lines 1011 1000 0011)" parity encode --grid --odd --even-columns 101 100
gives "$(lines 101 110 100)" parity encode --grid --odd-columns 10 11
warned 'last column odd parity and the last row even parity'
gives "$(lines 100 111 100)" parity encode --grid --odd 10 11
holds test ! -s .err
mentions 0 'make it odd in the last row' parity decode --grid --odd-columns --explain 101 110 100
holds test ! -s .err
mentions 0 'row 3, column 3 corrected' parity decode --grid --odd-columns 101 110 101
warned 'If your book chooses it for the row'
for options in --even --odd --odd-columns '--odd --even-columns'; do
    gives "$(lines 1011 0001 1110)" \
        sh -c "parity encode --grid $options 1011 0001 1110 | parity decode --grid --plain $options"
done
gives "$(lines 1010 1010)" parity encode --grid '1 0 1'
warned 'only one row'
refuses 'word 3 has 3 bits, but the first has 2' parity encode --grid 10 11 101
refuses 'line 3 has 1 bit, but' piped '10\n\n1\n' parity encode --grid
refuses 'at least 2 rows of 2 bits' parity decode --grid 1010
refuses 'at least 2 rows of 2 bits' parity decode --grid 1 1
gives "$(lines 10 11 '(no error)')" piped '1 0 | 1\n1 1 | 0\n----+--\n0 1 | 1\n' parity decode --grid
refuses 'expected the rows' piped '' parity encode --grid
refuses 'the limit is 4096' parity encode --grid "$(repeat 1 4097)"
{ echo 1 && repeat 1 65537; } >wide
refuses 'line 2 is too long' from wide parity encode --grid
repeat '1\n' 4096 >tall
gives "$(cat tall)" sh -c 'parity encode --grid <tall | parity decode --grid --plain'
echo 1 >>tall
refuses 'limit of 4096 words' from tall parity encode --grid
