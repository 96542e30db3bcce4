#!/bin/sh
# Each handout gives 100 to our tool and to a solution in another style, and catches three mistakes.
# shellcheck source=tests/grade/lib.sh
# shellcheck disable=SC2016 # the students' scripts expand their own arguments
. "$ROOT/tests/grade/lib.sh"

# planted ASSIGNMENT PROGRAM LINE...: the first line is right, and the others have a mistake.
planted() {
    assignment=$1 program=$2 n=0
    shift 2
    for line in "$@"; do
        n=$((n + 1))
        script "$assignment/$n/$program" "$line"
    done
    mkdir "$assignment/0" && cp "$BIN/$program" "$assignment/0"
    crc_grade --assignment "$assignment" --reports "reports/$assignment" "$assignment" >lines 2>.err
    warned 'only the values that a program prints are judged'
    gives 'ok ok FAIL FAIL FAIL' sh -c "sed '\$d' lines | cut -c1-4 | xargs"
}
planted crc16file crc16file 'echo Working; crc16file "$@"' \
    '[ $# = 2 ] && exec crc16file "$@"; echo File OK' \
    '[ $# = 1 ] && exec crc16file "$@"; crc append -m CRC-16/ARC "$1" >"$2"' \
    'crc16file "$@"; [ $# = 2 ] || echo Data corrupted'
planted crc15 crc15 'printf "Message: "; IFS= read -r m; crc15 "$m" | cut -c3- | tr A-F a-f' \
    'crc15 --spec "$1"' 'crc15 --can "$1"' 'read -r word _; crc15 "$word"'
planted crc8 crc8_tool 'read -r w; echo "Input: $w"; crc8_tool "$w" | cut -d" " -f2- | sed "s/^error/No &/"' \
    '[ ${#1} = 16 ] && exec crc8_tool "$1"; echo No error' \
    'crc8_tool "$1" | sed "s/ 1/ 0/"' 'crc8_tool "$1" | sed "s/No error/ERROR!!/"'
planted hamming74 hamming74 'printf "Enter 4 or 7 bits: "; hamming74 --plain | sed "s/./&, /g"' \
    'hamming74 --positional "$1"' '[ ${#1} = 4 ] && exec hamming74 "$1"; echo "${1%???}"' \
    'hamming74 "$1"; echo "0000; 0000000"'
planted layer2 layer2_codec 'layer2_codec --plain | sed s/!!/!/' \
    'layer2_codec "$1" | sed s/ERROR!!/0000000000000000/' 'layer2_codec "$1"; echo ERROR!!' \
    'layer2_codec "$1" | sed "s/ .*//"'
mentions 0 "Only the values that were printed are judged
printf '0001\\n' | ./hamming74 0001  # should print: 0001011" cat reports/hamming74/2.txt
mentions 0 'Hint: Bytes go in low bit first' cat reports/crc15/2.txt

# A mistake is right if the teacher makes it too.
for assignment in crc16file crc8 hamming74 layer2; do
    mentions 1 "FAIL  0:${NL}ok    2:" crc_grade --assignment $assignment --reference $assignment/2 $assignment/0 $assignment/2
done
