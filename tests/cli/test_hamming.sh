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
