#!/bin/sh
# crc8_tool, hamming74 and layer2_codec.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

last_line() {
    "$@" | tail -n 1
}

rows typed.tsv | while IFS=$TAB read -r tool direction input output; do
    verdict=0
    [ "$output" != 'ERROR!!' ] || verdict=1
    exits $verdict "$output" "$tool" "$direction" "$input"
    # shellcheck disable=SC2086 # as pasted without quotes
    exits $verdict "$output" "$tool" $input
    exits $verdict "$output" piped "$input\n" "$tool"
done
for tool in crc8_tool hamming74 layer2_codec; do
    rows typed.tsv | grep "^$tool${TAB}encode" >cases
    cut -f 3 cases >words
    gives "$(cut -f 4 cases)" from words "$tool" encode
done
rows hamming74-explain.tsv | while IFS=$TAB read -r input line; do
    gives "$line" last_line hamming74 --explain "$input"
done

gives 111110110010110101000000 crc8_tool --plain 0xFB2D
gives 'No error' crc8_tool '1111101100101101 01000000 (FB2D 40)'
gives "0001011${NL}0011" hamming74 0001 0011000 --plain
gives 111111110110010010111110100001001100000000 layer2_codec --plain 0xFB2D
gives 0110011 hamming74 --positional 1011
gives '1011 (z=110)' hamming74 --positional 0110001
gives 'z=001 (r1 corrected)' last_line hamming74 --positional --explain 1110011
mentions 0 's1 = s3+s5+s7 = 1+0+1 = 0' hamming74 --positional --explain 1011
mentions 0 'z1 = r1+r2+r3+r5 = 0+0+1+0 = 1
0011[0]00 -> 0011[1]00' hamming74 --explain 0011000
mentions 0 ' Before: 1111101100101101 00000000
The remainder is 01000000' crc8_tool --explain 0xFB2D
mentions 1 'The remainder is 00000001' crc8_tool --explain 0xFB2D41
mentions 0 'block 1: 1111 -> 1111111
block 5: 0100 -> 0100110
block 6: 0000 -> 0000000' layer2_codec --explain 0xFB2D
mentions 1 'block 1: 0000000   -> 0000  z=000 (no error corrected)
block 3: 110[0]000 -> 1101  z=011 (r4 corrected)
block 6: 0000000   -> 0000  z=000 (no error corrected)
errors at r1 and r2 of block 3 would fit: they point at r4' \
    layer2_codec --explain 0000000 0000000 1100000 0000000 0000000 0000000

# A polynomial gets the leading zeros that it cannot show.
gives '0101 101' hamming74 x^2 + 1
gives '0011 (z=100)' hamming74 'x^4+x^3'
gives '0000 (z=001)' hamming74 decode x^0
gives "$(crc8_tool 0x0009)" crc8_tool X3+1
refuses 'got 8' hamming74 x^7

# What may be a word of another Hamming code.
says "hamming74: word 1: expected 4 or 7 bits, got 5; for other lengths, see 'hamming --help'" hamming74 10110
refuses "got 12; for other lengths, see 'hamming --help'" piped '0011 0111 0101\n' hamming74
gives "1000011${NL}0001111${NL}0100101" hamming74 --positional 0011 0111 0101
holds test ! -s .err

# A bad line names its place, and the rest go on.
exits 2 "0001 011${NL}0101 101" piped '0001\n01x1\n010110\n0101\n' hamming74
holds test "$(cat .err)" = "hamming74: line 2, column 3: 'x' is not a bit
hamming74: line 3: expected 4 or 7 bits, got 6"
exits 2 'ERROR!!' piped 'q\n0xFB2D41\n' crc8_tool
exits 2 '0001 011' hamming74 encode 0001 011
warned 'word 2: expected 4 bits, got 3'
says 'layer2_codec: word 1: expected 42 bits, got 16' layer2_codec decode 0xFB2D
refuses 'hex needs 0x' crc8_tool FB2D

# Lines, as editors save them.
both="0001 011${NL}0101 101"
for text in '0001\r\n0101\r\n' '0001\r0101\r' '0001\n0101' '\n \t\n0001\n\n  # note\n0101\n\n' \
    '\0357\0273\02770001\n0101\n' '\0357\0273\0277# note\r\n0001\r\n0101'; do
    gives "$both" piped "$text" hamming74
done
unhex fffe30003000300031000d000a00300011ff30003100 >little
unhex feff00300030003000310020002800e9d83dde000029000a0030003100300031 >big
gives "$both" from little hamming74
gives "$both" from big hamming74 -
unhex 3000300030003100 >unmarked
refuses 'UTF-16 without a byte-order mark' from unmarked hamming74
gives '' piped '' hamming74
{ repeat ' ' 1048572 && echo 0001 && repeat ' ' 1048573 && echo 0001 && echo 0101; } >long
exits 2 "$both" from long hamming74
warned 'line 2: the line is longer than the limit of 1 MiB'

# Files.
printf A >data
gives '' hamming74 encode-file data coded
gives 02130b hex coded
gives '' layer2_codec encode-file data coded
# 0x4100 and its CRC 0x4E, after six bits of padding.
gives 860130b0001374 hex coded
# With 299593 and 599186 bytes, the last read of the coded file is of one byte.
for size in 0 1 2 3 299593 599186 300001 300002; do
    rm -f data && noise $size data
    for tool in hamming74 'hamming74 --positional' layer2_codec; do
        holds sh -c "cat data | $tool encode-file - coded && $tool decode-file coded back && cmp data back"
    done
done

hamming74 encode-file data coded
linksim --flip 20,30,4000000 coded coded 0 0
gives '600004 3' hamming74 decode-file coded back -
holds cmp data back
gives '' hamming74 decode-file coded back
warned '600004 codewords, 3 corrected'
layer2_codec encode-file data coded
linksim --flip 20,30,4000000 coded coded 0 0
gives '150001 2 0' layer2_codec decode-file coded back -
holds cmp data back
linksim --flip 19 coded coded 0 0
exits 1 '' layer2_codec decode-file coded back result
gives '150001 1 1' cat result
holds test "$(cmp -l data back | wc -l)" -eq 1

refuses 'cut short' piped '\0206\01\02' layer2_codec decode-file - back
refuses 'pad count is 134' piped '\0206\0\0\0\0\0\0' hamming74 decode-file - back
gives '1 0 0' piped '\0377\0\0\0\0\0\0\0' layer2_codec decode-file --pad 6 - back -
refuses 'missing: No such file' hamming74 encode-file missing coded
refuses 'IN OUT' hamming74 encode-file data
refuses 'same file' hamming74 decode-file coded back back
keeps_input data 'hamming74 encode-file data -'
refuses 'for decode-file' hamming74 --pad 1 0001
refuses 'not for files' hamming74 --explain encode-file data coded
