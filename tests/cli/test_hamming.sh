#!/bin/sh
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

# Prints the last line, and any that is too wide for the page.
ending() {
    "$@" | awk 'NR > 1 && length(last) > 80 { print last } { last = $0 } END { print last }'
}

rows hamming-any.tsv | while IFS=$TAB read -r arguments bits output verdict _; do
    # shellcheck disable=SC2086 # they are several
    exits "$verdict" "$output" hamming $arguments $bits
    # shellcheck disable=SC2086
    gives "$output" ending piped "$bits\r\n" hamming --explain $arguments
done

gives 10101111 hamming decode --plain 0xE4F
exits 1 'ERROR!!' hamming decode --plain 011110111010
gives 0110011 hamming encode --even 'm = (1, 0, 1, 1)'
refuses together hamming encode --even --odd 1011
gives 0110011 hamming encode x^3 + x + 1
gives 0110011 hamming encode '1011 (bit 1 corrected: 0110011)'
exits 2 "111${NL}0110011" piped '1\n\n# note\n12\n1 011\n' hamming encode
warned "line 4, column 2: '2' is not a bit"
exits 1 "ERROR!!${NL}1011 (no error)" piped '10100110\n01100110\n' hamming decode --secded

longest=$(repeat 1101 1024)
gives "$longest" hamming decode --secded --plain "$(hamming encode --secded "$longest")"
gives "$(hamming encode "$longest")" ending hamming encode --explain "$longest"
gives "$longest" ending hamming decode --explain --plain "$(hamming encode "$longest")"

says 'hamming: no Hamming code has 8 bits; the nearest have 7 and 9 (or add --secded for an overall parity bit)' \
    hamming decode 0110 0110
refuses 'no SECDED code has 17 bits; the nearest have 16 and 18' hamming decode --secded "$(repeat 0 17)"
refuses 'expected 3 to 4109 bits, got 2' hamming decode 11
refuses 'expected 4 to 4110 bits, got 4111' hamming decode --secded "$(repeat 0 4111)"
refuses 'expected 1 to 4096 bits, got 4097' hamming encode "${longest}0"
refuses 'got 0' hamming encode ''
refuses 'expected encode or decode' hamming 1011
refuses 'needs --secded' hamming encode --parity-first 1011

# The working. docs/homework.md shows two whole pages of it.
mentions 0 'r = 4 is too few: 16 < 21
the code is (21,16)
p16    positions 17 18 19 20 21
1+1+0+1+1 = 4, which is even, so p16 = 1' hamming encode --odd --explain 1101100100011011
mentions 0 'position  7  6  5  4  3  2  1  0
role      d  d  d  p  d  p  p  P
1+0+1+0+1+0+1 = 4, which is even, so P = 0' \
    hamming encode --secded --parity-first --from-right --explain 1011
mentions 0 'the overall check fails
P itself is wrong. Flip bit 8' hamming decode --secded --explain 01100111
mentions 1 'c4 c2 c1 = 011 in binary, which is 3
Two errors are detected' hamming decode --secded --explain 10100110
mentions 1 'no position 13' hamming decode --explain 011110111010
mentions 0 'nothing to repair' hamming decode --explain 111

# Several words.
gives '1011110011 (bit 12 corrected: 01100110110011)' hamming decode 0110011 0110111
warned 'the 2 words are joined into one word of 14 bits; --each'
gives "1011 (no error)${NL}1011 (bit 5 corrected: 0110011)" hamming decode --each 0110011 0110111
holds test ! -s .err
for list in '0110011, 0110111' 0110011,0110111 '0110011 0110111' '0110 011, 0110 111'; do
    gives "1011${NL}1011" hamming decode --plain --each "$list"
    holds test ! -s .err
    gives "1011${NL}1011" piped "$list" hamming decode --plain --each
    gives 1011110011 hamming decode --plain "$list"
    warned 'the 2 words are joined into one word of 14 bits; --each'
    gives "1011110011${NL}1011110011" piped "$list$NL$list" hamming decode --plain
    holds test "$(grep -c joined .err)" -eq 1
done
gives 1011 hamming decode --plain '011, 0011'
warned 'joined into one word of 7 bits'
for single in '011 0011' '(0, 1, 1, 0, 0, 1, 1)' '0x^6 + x^5 + x^4 + x + 1'; do
    gives 1011 hamming decode --plain --each "$single"
    gives 1011 hamming decode --plain "$single"
    holds test ! -s .err
done
exits 2 1 hamming decode --each --plain 11 111
warned 'word 1: expected 3 to'
for arguments in 'decode 0011 0111 0101' 'decode 011 0011' 'decode 111' 'encode 1 0 1' 'encode 10 101'; do
    # shellcheck disable=SC2086 # they are several
    mentions 0 1 hamming $arguments
    holds test ! -s .err
done
gives 0110011 hamming encode 10 11
warned --each

# The distance of a code.
report='distance 3
closest pair: 00000 and 01011 (words 1 and 2)
detects 2 errors
corrects 1 error
linear: the XOR of any two words is in the list'
gives "$report" hamming distance 00000 01011 10101 11110
gives "$report" hamming distance '{00000,' 01011, 10101, '11110}'
gives "$report" hamming distance 'C = {00000, 01011; 10101 11110}.'
gives "$report" hamming distance 00000,01011,10101,11110
holds test ! -s .err
gives "$report" piped '00000\r\n(0,1,0,1,1)\r\n\r\n1 0 1 0 1\r\nx^{4} + x^3 + x^2 + x' hamming distance
holds test ! -s .err
gives 'distance 2
closest pair: 10111 and 11110 (words 3 and 4)
detects 1 error
corrects 0 errors
not linear: 01011 XOR 10111 = 11100, which is not in the list' hamming distance 00000 01011 10111 11110
mentions 0 'distance 4
corrects 1 error
not linear: 0000 is not in the list, and every linear code has the word of all zeros' hamming distance 1100 0011
mentions 0 "distance 0${NL}are equal${NL}detects 0 errors${NL}corrects 0 errors" hamming distance 11 00 11
gives "$report" hamming distance 00000, 01011, 10101, and 11110.
gives 'distance 2' hamming distance --plain 'd(10101, 10000)'
gives 'distance 8' hamming distance --plain 0F F0
gives 'distance 8' hamming distance --plain '0000 1111, 1111 0000'
gives "$report" hamming distance '00000, 01011' '10101, 11110'
gives "$report" piped '00000, 01011,\n10101, 11110\n' hamming distance
gives "$report" piped '00000 01011 10101 11110\n' hamming distance
gives 'distance 2' hamming distance --plain --hex 10 01
gives 'distance 3' piped '00 000\n01 011\n' hamming distance --plain
warned 'joined into one word of 5 bits'
mentions 0 '  011 XOR 110 = 101  distance 2
The smallest is d = 2.
rounded down' hamming distance --explain 000 011 110
awk 'BEGIN { for (i = 0; i < 2048; i++) { for (bit = 1; bit < 2048; bit *= 2) printf "%d", int(i / bit) % 2; print "" } }' >data
hamming encode --secded <data >codewords
mentions 0 "distance 4${NL}linear: the XOR" from codewords hamming distance
refuses 'at most 64 words' from codewords hamming distance --explain
cat codewords codewords data >many
refuses 'limit of 4096 words' from many hamming distance
refuses 'at least two words' hamming distance 101
refuses 'word 2 has 2 bits, but the first has 3' hamming distance 101 11
refuses '--odd is for encode and decode' hamming distance --odd 101 110
refuses '--hex is for distance' hamming encode --hex 10
