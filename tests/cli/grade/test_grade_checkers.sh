#!/bin/sh
# A checker that tests only a part of its check fails, in each handout.
# shellcheck source=tests/grade/lib.sh
. "$ROOT/tests/grade/lib.sh"
have 'partial checkers' cc || exit 0

cc -o checker "$STUDENT/checker.c" || exit 2
# catches ASSIGNMENT PROGRAM MASK...: only the first mask passes, in either way of checking.
catches() {
    assignment=$1 program=$2
    shift 2
    for way in compare divide; do
        for mask in "$@"; do
            mkdir -p "$assignment/$way-$mask" && ln checker "$assignment/$way-$mask/$program"
            echo "$assignment $way $mask" >"$assignment/$way-$mask/settings"
        done
    done
    columns 1,3 --assignment "$assignment" "$assignment" >rows 2>.err
    gives "compare-$1,0${NL}divide-$1,0" grep ',0$' rows
    holds test "$(wc -l <rows)" -eq $((2 * $#))
}
# The mask 0 stands for a test of the parity of all the bits.
catches crc16file crc16file ffff 00ff ff00 7fff fffe 0
catches crc8 crc8_tool ff 7f fe ef 0
catches layer2 layer2_codec ff 7f fe ef 0
catches hamming74 hamming74 7 3 5 6
catches crc15 crc15 7fff 3fff 7ffe
