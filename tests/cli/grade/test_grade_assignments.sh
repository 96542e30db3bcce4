#!/bin/sh
# The other handouts, and assignments that a teacher writes or changes.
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

    # Its files say the same as the built-in one, and a seed gives other cases.
    crc_grade --assignment "$assignment" --export "$assignment.cases"
    crc_grade --cases "$assignment.cases" --export "$assignment.again"
    holds diff -r "$assignment.cases" "$assignment.again"
    mentions 0 ' 0 failed' crc_grade --assignment "$assignment" --seed 5 --export fresh "$assignment/0"
    holds test "$(cat fresh/commands.tsv)" != "$(cat "$assignment.cases/commands.tsv")"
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
refuses 'hamming74' crc_grade --assignment hamming 0
refuses 'two numbers' crc_grade --assignment crc8 --weights 1,2,3 crc8/0

# The teacher's own solution decides.
gives "0,0${NL}2,100" columns 1,5 --assignment crc15 --reference crc15/2 crc15/0 crc15/2
warned 'the reference differs from the assignment on'
for assignment in crc16file crc8 hamming74 layer2; do
    mentions 1 "FAIL  0:${NL}ok    2:" crc_grade --assignment $assignment --reference $assignment/2 $assignment/0 $assignment/2
done
mkdir nothing
refuses 'the reference: no executable or source of crc15' crc_grade --assignment crc15 --reference nothing crc15/0
script silent/crc15 true
refuses "the reference gives no result for the case 'crc AB'" crc_grade --assignment crc15 --reference silent crc15/0

# A pipeline with other words: fewer cases, another message, another result file.
mkdir ours && cp "$BIN/crc_encoder" "$BIN/crc_decoder" ours
script theirs/crc_encoder 'crc_encoder "$@" 2>&1 | sed "s/input file open error/no input/"'
script theirs/crc_decoder 'crc_decoder "$@" && sed "s/ /,/" "$3" >new && mv new "$3"'
crc_grade --export cases
sed -n '1p;/^0[24]/p' cases/cases.tsv >rows && mv rows cases/cases.tsv
gives "ours,15,0,100${NL}theirs,10,5,39" columns 1-3,8 --cases cases ours theirs
gives "ours,10,5${NL}theirs,15,0" columns 1-3 --cases cases --reference theirs ours theirs
crc_grade --cases cases --reference theirs --export changed 2>.err
gives 84,23 cat changed/04-text/result.txt
gives "ours,10,5,message other${NL}theirs,15,0," columns 1-3,9 --cases changed ours theirs
warned 'the expected files of 04-text differ from the handout'

# Missing files are computed. Tables may be saved by a spreadsheet.
mkdir cases/mine && printf Hello >cases/mine/datastream.tx
printf '\357\273\277"Case"\tgenerator\tdataword_size\terror_ratio\tseed\r\n"mine"\t10011 \t8\t5%%\t7\t\r\n\t\t\r\n' >cases/cases.tsv
printf 'case\nmine\n' >cases/round_trips.tsv
printf 'part\tweight\nencoder\t1\ndecoder\t0\nround_trip\t0\nmessages\t0\n' >cases/parts.tsv
mentions 0 "ok    round trip 10011 8, mine, ratio 0.05${NL}12 passed" crc_grade --cases cases ours
gives theirs,100 columns 1,8 --cases cases theirs
printf x >cases/mine/codedstream.tx
refuses 'some files of mine differ' crc_grade --cases cases ours
printf 'case\tgenerator\tdataword_size\terror_ratio\tseed\nmine\t1.0E+32\t8\t0\t7\n' >cases/cases.tsv
refuses 'cases.tsv, line 2: the generator must be' crc_grade --cases cases ours

# A new assignment, with each kind of check.
table new/commands.tsv <<'END'
# What a student's "echo" must do.
case | program | arguments | stdin | input | check | expected | forbidden
spaces | say | 'a  b' |  |  | text | a\tb\n
typed | say |  | x\x41\n |  | message | xA
file | say | case.in |  | @data | file | @data
part | say | "it's" |  |  | contains | t' | no
bits | say | 0b10_11 |  |  | bits | 00|1 011
hex | say | ff |  |  | hex | 0xFF
END
noise 300 new/data
script right/say 'echo "$@"; cat; cp case.in case.out'
script wrong/say 'echo "no $*0" | tr -d b; echo >case.out'
gives "right,6,0,100,100,,${NL}wrong,0,6,0,0,message other," columns 1- --cases new right wrong

# refuses_row CAUSE HEADING ROW
refuses_row() {
    printf '%s\n' "$2" "$3" | table bad/commands.tsv
    refuses "$1" crc_grade --cases bad right
}
refuses_row "line 1: 'expect' is not a column" 'case | expect' 'a | b'
refuses_row "line 2: the column 'program' needs a value" 'case | expected' 'a | b'
refuses_row "the column 'expected' needs a value" 'case | program' 'a | say'
refuses_row 'more cells than the heading' 'case | program' 'a | say | b'
refuses_row 'the check must be' 'case | program | check' 'a | say | same'
refuses_row 'must be 0s and 1s' 'case | program | check | expected' 'a | say | bits | 12'
refuses_row 'a number in hex' 'case | program | check | expected' 'a | say | hex | 0xg'
refuses_row 'a backslash must start' 'case | program | expected' 'a | say | \q'
refuses_row 'there is no file bad/gone' 'case | program | expected' 'a | say | @gone'
refuses_row 'a quote in the arguments' 'case | program | arguments | expected' "a | say | 'a | b"
refuses_row 'cannot be the name of a program' 'case | program | expected' 'a | ../say | b'
refuses 'has no cases' crc_grade --cases nothing right
refuses 'together' crc_grade --cases new --seed 1 right

# Gradescope. A name stays a string.
printf 'case\tprogram\targuments\texpected\nsay "a\\b"\tsay\t1\t1\nb\tsay\t1\t2\n' >bad/commands.tsv
mentions 1 '  "score": 50,
    {"name": "say \"a\\b\"", "status": "passed", "score": 50.0000, "max_score": 50.0000},
    {"name": "b", "status": "failed", "score": 0.0000, "max_score": 50.0000, "output": "expected
"output": "other:\n' crc_grade --cases bad --json - right
refuses 'is for one student' crc_grade --cases bad --json results.json right wrong

# A tool that is missing is said once, and costs nobody a score.
mkdir -p python/ann python/bob && cp -R right python/cy
echo 'print(1)' | tee python/ann/say.py >python/bob/say.py
exits 2 "----  ann: not graded
----  bob: not graded
ok    cy: 6 passed, 0 failed, score 100
1 passed, 0 failed, 2 not graded" env PYTHON=no-such-python crc_grade --cases new --csv scores.csv python
holds test "$(grep -c "2 not graded: each needs the interpreter 'no-such-python'" .err)" -eq 1
gives 'ann,,,,,not-graded,' grep ann scores.csv
