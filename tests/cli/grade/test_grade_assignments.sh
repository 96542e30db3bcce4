#!/bin/sh
# The other handouts, and assignments that a teacher writes or changes.
# shellcheck source=tests/grade/lib.sh
# shellcheck disable=SC2016 # the students' scripts expand their own arguments
. "$ROOT/tests/grade/lib.sh"

# Our own tools pass. Planted mistakes are in tests/slow/test_grade_handouts.sh.
for pair in crc16file:crc16file:95 crc15:crc15:20 crc8:crc8_tool:84 hamming74:hamming74:64 layer2:layer2_codec:82; do
    assignment=${pair%%:*} program=${pair#*:}
    mkdir -p "$assignment/0" && cp "$BIN/${program%:*}" "$assignment/0"
    mentions 0 "${pair##*:} passed, 0 failed" crc_grade --assignment "$assignment" "$assignment/0"
    warned 'only the values that a program prints are judged'

    # Its files say the same as the built-in one, and a seed gives other cases.
    crc_grade --assignment "$assignment" --export "$assignment.cases"
    crc_grade --cases "$assignment.cases" --export "$assignment.again"
    holds diff -r "$assignment.cases" "$assignment.again"
    crc_grade --assignment "$assignment" --seed 5 --export fresh
    holds test "$(cat fresh/commands.tsv)" != "$(cat "$assignment.cases/commands.tsv")"
done
script crc15/2/crc15 'crc15 --spec "$1"'
mentions 1 "Only the values that were printed are judged
Hint: Bytes go in low bit first
printf 'k\\n' | ./crc15 k  # should print: 0x11D3" crc_grade --assignment crc15 crc15/2
refuses 'hamming74' crc_grade --assignment hamming 0
refuses 'two numbers' crc_grade --assignment crc8 --weights 1,2,3 crc8/0

# The teacher's own solution decides.
gives "0,0${NL}2,100" columns 1,5 --assignment crc15 --reference crc15/2 crc15/0 crc15/2
warned 'the reference differs from the assignment on'
mkdir nothing
refuses 'the reference: no executable or source of crc15' crc_grade --assignment crc15 --reference nothing crc15/0
script silent/crc15 true
refuses "the reference gives no result for the case 'crc AB'" crc_grade --assignment crc15 --reference silent crc15/0

# The teacher's prompt is no part of a verdict, and one verdict may hold the other.
verdicts='crc8_tool "$1" | sed "s/No error/valid/; s/ERROR!!/invalid/"'
script prompts/teacher/crc8_tool 'printf "Input: "' "$verdicts"
script prompts/other/crc8_tool 'printf "Type bits> "' "$verdicts"
script prompts/never/crc8_tool "$verdicts | sed s/^valid/invalid/"
gives "never,34${NL}other,0${NL}teacher,0" columns 1,3 --assignment crc8 --reference prompts/teacher prompts

# A line that the teacher prints in every case is no verdict.
script closing/crc8_tool 'printf "Input: "' "$verdicts" 'echo Bye'
gives "never,34${NL}other,0${NL}teacher,0" columns 1,3 --assignment crc8 --reference closing prompts

# The handout fixes the verdicts. The report says when the words are right.
script capitals/crc8_tool 'printf "Input: "; crc8_tool "$1" | sed "s/No error/No Error/; s/ERROR!!/Error!/"'
mentions 1 "got 'Input: No Error'; only capitals, spaces or punctuation differ
got 'Input: Error!'; only capitals" crc_grade --assignment crc8 capitals
script capitals/crc8_tool 'echo No Error'
mentions 1 "expected 'ERROR!', got 'No Error' [other]" crc_grade --assignment crc8 capitals

# A syndrome may follow the data, but an echo is no answer. A digit in a word is not a bit.
table pairs/commands.tsv <<'END'
case | program | arguments | stdin | check | expected
same | say | 0000 001 | 0000001 | bits | 0000
tab | say | '0001\t100' | 0001111 | bits | 0001
comma | say | 'Data, syndrome: 0001, 101' | 1001011 | bits | 0001
after | say | '데이터: 0001, 0번째 비트' |  | bits | 0001
before | say | '위치1 0001입니다' |  | bits | 0001
single | say | '0 0 0 1입니다' |  | bits | 0001
wrong | say | '값 1001 101 \xe2\x80\xae\x1b\xff' | 1001011 | bits | 0001
END
script repeats/say 'echo "$@"'
mentions 1 "got '값 1001 101 ?????'${NL}6 passed, 1 failed" crc_grade --cases pairs repeats
script repeats/say 'sed "s/..../& /"'
mentions 1 '0 passed, 7 failed' crc_grade --cases pairs repeats

# A prompt that comes again is no answer. In hex, the last value counts.
ask='printf "Give 4 or 7 bits (e.g. 1011)\nor 0000000 to end: "'
script loops/right/hamming74 'echo Welcome' "$ask" 'hamming74 "$1"' "$ask" 'echo Bye'
script loops/wrong/hamming74 "$ask" 'hamming74 "$1"' 'echo Data: 1011' "$ask"
gives "right,0${NL}wrong,45" columns 1,3 --assignment hamming74 loops
table hex/commands.tsv <<'END'
case | program | arguments | check | expected
suffix | say | 'CRC = 11D3h' | hex | 0x11D3
working | say | 'step 0A3F step 11D3 CRC 0x11D3' | hex | 0x11D3
remarks | say | '0x11D3 (poly 0x4599) = 4563, face 0x11 0xD3 0x6B11D3' | hex | 0x11D3
changed | say | 'step 11D3 CRC 0x6E2C' | hex | 0x11D3
bare | say | '0x11D3 6E2C' | hex | 0x11D3
END
script echoes/say 'echo "$@"'
mentions 1 "ok    suffix${NL}ok    working${NL}ok    remarks${NL}3 passed, 2 failed" crc_grade --cases hex echoes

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

# A value is the last of its length, and is whole. A verdict excludes its opposite.
table values/commands.tsv <<'END'
case | program | arguments | check | expected | forbidden
list | say | 'Data: [0, 1, 1, 0]' | bits | 0110
last | say | '0110 then 0111' | bits | 0110
longer | say | '0110 1' | bits | 0110
word | say | r0110 | bits | 0110
hex | say | 'crc=0b35.' | hex | B35
part | say | 0x1B35 | hex | B35
both | say | 'good bad' | contains | good | bad
END
mentions 1 "ok    list${NL}ok    hex${NL}expected no 'bad'${NL}2 passed, 5 failed" crc_grade --cases values right
crc_grade --cases values --reference right --export taken 2>.err
gives 'bits 0110 bits 0111 contains 0110 1 contains r0110 hex B35 hex 0x1B35 contains bad' \
    sh -c 'sed 1d taken/commands.tsv | cut -f7,8 | xargs'

# A count may follow a value. The trace of an exception is no answer, and spoils none.
table after/commands.tsv <<'END'
case | program | arguments | check | expected
count | say | '0110, 1 error fixed' | bits | 0110
parity | say | '0110 1 is sent' | bits | 01101
spaced | say | '0 1 1 0 1 is sent' | bits | 0110
group | say | '0110 11 is sent' | bits | 0110
END
mentions 1 "ok    count${NL}ok    parity${NL}2 passed, 2 failed" crc_grade --cases after right
table traces/commands.tsv <<'END'
case | program | arguments | check | expected
quoted | say | '' 'Traceback (most recent call last):' | contains | No error
python | say | 0 'Traceback (most recent call last):' | bits | 0
java | say | 0 'Exception in thread "main" Oops' | text | 0
END
script raises/say 'printf "%s\n" "$@" "  line 1: print(No error)" NameError' 'exit 1'
mentions 1 "it ended with NameError [crash]${NL}ok    python${NL}ok    java${NL}2 passed, 1 failed" \
    crc_grade --cases traces raises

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
refuses_row "'say' is also spelled 'Say'" 'case | program | expected' "a | say | b${NL}c | Say | d"
refuses 'has no cases' crc_grade --cases nothing right
refuses 'together' crc_grade --cases new --seed 1 right

# Gradescope. A name stays a string.
printf 'case\tprogram\targuments\texpected\nsay "a\\b"\tsay\t1\t1\nb\tsay\t1\t2\n' >bad/commands.tsv
mentions 1 '  "score": 50,
    {"name": "say \"a\\b\"", "status": "passed", "score": 50.0000, "max_score": 50.0000},
    {"name": "b", "status": "failed", "score": 0.0000, "max_score": 50.0000, "output": "expected
"output": "other:\n' crc_grade --cases bad --json - right
refuses 'is for one student' crc_grade --cases bad --json results.json right wrong
mkdir class && cp -R right wrong class
refuses 'is for one student' crc_grade --cases bad --json results.json class
holds test ! -e results.json
mentions 1 '"score": 50' crc_grade --cases bad --json - --single class

# Sources that only hint at their programs, and a main.py that leaves the input to a module.
if have 'programs that are hinted at' python3; then
    printf 'case | program | expected\ne | crc_encoder | e\nd | crc_decoder | d\n' | table two/commands.tsv
    for file in e:verbs/encode d:verbs/decode e:short/crc_enc d:short/CrcDec e:split/encoder/main \
        d:split/decoder/main e:mixed/crc_encoder d:mixed/decode x:mixed/encode x:neither/bench \
        x:neither/enc_dec; do
        script "hints/${file#*:}.py" "print('${file%:*}') # argv"
    done
    gives "mixed,100,${NL}neither,0,build${NL}short,100,${NL}split,100,${NL}verbs,100," \
        columns 1,5,6 --cases two hints
    warned 'neither: Not every program was found among the files: bench.py, enc_dec.py.'
    script module/main.py 'import codec; codec.run()' && script module/codec.py 'def run(): print(1) # argv'
    printf 'case | program | expected\none | say | 1\n' | table one/commands.tsv
    gives 'module,100' columns 1,5 --cases one module
fi

# A tool that is missing is said once, and costs nobody a score.
mkdir -p python/ann python/bob && cp -R right python/cy
echo 'print(1)' | tee python/ann/say.py >python/bob/say.py
exits 2 "----  ann: not graded
----  bob: not graded
ok    cy: 6 passed, 0 failed, score 100
1 passed, 0 failed, 2 not graded" env PYTHON=no-such-python crc_grade --cases new --csv scores.csv python
holds test "$(grep -c "2 not graded: each needs the interpreter 'no-such-python'" .err)" -eq 1
gives 'ann,,,,,not-graded,' grep ann scores.csv
