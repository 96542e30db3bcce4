#!/bin/sh
# Whole classes, with every kind of mistake, are in tests/slow/test_grade_class.sh.
# shellcheck source=tests/grade/lib.sh
. "$ROOT/tests/grade/lib.sh"

grade() {
    CRCKIT_BIN=$BIN sh "$ROOT/tools/grade.sh" "$@"
}

# student NAME PROGRAM: a submission whose PROGRAM is the script on stdin, and whose other is ours.
student() {
    mkdir "$1"
    for program in crc_encoder crc_decoder; do
        [ "$program" = "$2" ] || ln -s "$BIN/$program" "$1/$program"
    done
    { echo '#!/bin/sh' && cat; } >"$1/$2"
    chmod +x "$1/$2"
}

mentions 0 '101 passed, 0 failed' grade "$BIN"

student 'loose style' crc_decoder <<'END'
crc_decoder "$@" 2>&1 || exit 255
read -r codewords damaged <"$3"
printf ' %s\t%s\r\n' "$codewords" "$damaged" >"$3"
END
mentions 0 '101 passed, 0 failed' grade 'loose style'

student miscount crc_decoder <<'END'
crc_decoder "$@" || exit
read -r codewords damaged <"$3"
echo "$codewords $((damaged > 0 ? damaged + 1 : 0))" >"$3"
END
mentions 1 "text, ratio 0.05: result: expected '84 23', got '84 24'
ok    crc_encoder 1101 4, text" grade miscount

student back crc_encoder <<'END'
crc_encoder "$@" || exit
[ "$3 $4 $(cat "$1")" != '1101 4 A' ] || printf '\002\106\064' >"$2"
END
mentions 1 'one-byte: coded stream, byte 1: expected 11, got 46
99 passed, 2 failed' grade back

student unstable crc_encoder <<'END'
case ${3:-}:${4:-} in
11:4) [ "$(wc -c <"$1")" -gt 100 ] || exec sleep 100 ;;
11:8) kill -s SEGV $$ ;;
1100:4) exit ;;
1100:8) crc_encoder "$@"; echo >>"$2"; exit ;;
*:5) echo 'bad size'; exit 1 ;;
esac
exec crc_encoder "$@"
END
mentions 1 "crc_encoder 11 4, text: hung for 2 s
crc_encoder 11 8, text: crashed
crc_encoder 1100 4, text: wrote no coded stream
crc_encoder 1100 8, text: coded stream: expected 59 bytes, got 60
expected 'dataword size must be 4 or 8.', got 'bad size'
94 passed, 7 failed" grade unstable --timeout 2

mkdir nothing
mentions 1 '0 passed, 101 failed' grade nothing
refuses 'not a directory' grade missing
refuses 'whole number' grade --timeout soon nothing
mentions 0 'usage: crc_grade' grade --help
mentions 0 'crc_grade (crckit)' grade --version
refuses "'pad-9' is not a cause" grade --allow pad-8,pad-9 nothing
refuses 'four numbers' grade --weights 1,2,3 nothing
refuses 'above 0' grade --weights 0,0,0,0 nothing
refuses 'expected a directory' grade --csv scores.csv
refuses 'no/scores.csv' grade --csv no/scores.csv nothing

# The exported files are those that our tools make, and a seed changes all but the empty ones.
gives '' crc_grade --export cases
gives '' crc_grade --export fresh --seed 7
gives '' crc_grade --export again --seed 7
holds diff -r fresh again
holds test "$(cat cases/04-text/datastream.tx)" != "$(cat fresh/04-text/datastream.tx)"
gives '66000 66000' cat cases/38-past-65535/result.txt
grep -e ^13 -e ^36 fresh/cases.tsv | while read -r name generator size ratio seed; do
    crc_encoder "fresh/$name/datastream.tx" codedstream.tx "$generator" "$size"
    linksim codedstream.tx codedstream.rx "$ratio" "$seed"
    crc_decoder codedstream.rx datastream.rx result.txt "$generator" "$size"
    for file in codedstream.tx codedstream.rx datastream.rx result.txt; do
        holds cmp "$file" "fresh/$name/$file"
    done
done

# Names stay names in a spreadsheet.
mkdir names names/=1+1 names/-x 'names/a, "b"' names/홍길동
gives "$(printf '\357\273\277')submission,passed,failed,encoder,decoder,round_trip,messages,score,causes,student
'-x,0,101,0,0,0,0,0,build,
'=1+1,0,101,0,0,0,0,0,build,
\"a, \"\"b\"\"\",0,101,0,0,0,0,0,build,
홍길동,0,101,0,0,0,0,0,build," sh -c 'crc_grade names/* --csv scores.csv >/dev/null; cat scores.csv'
# Korean as Windows saves it is converted, or spelled out where the C library cannot.
if mkdir "$(printf '\261\350')" 2>/dev/null; then
    columns 1 "$(printf '\261\350')" >name 2>.err
    holds grep -Fx -e 김 -e %B1%E8 name
fi

# Who is a student. These programs are empty, so they cost no time.
hand_in() {
    for file in "$@"; do
        mkdir -p "$(dirname "$file")" && printf '\0' >"$file"
    done
}
hand_in a/crc_encoder_20200001 a/crc_decoder_20200001 a/crc_encoder_20200002 a/kim/crc_decoder
hand_in b/kim/x/crc_encoder b/kim/x/crc_decoder b/lee/crc_encoder b/lee/crc_decoder b/park/a.pdf
hand_in c/bin/crc_encoder c/bin/crc_decoder c/old/crc_encoder c/old/crc_decoder
hand_in d/crc_encoder_20200001 d/crc_decoder_20200010 d/__MACOSX/crc_encoder_20209999
gives "20200001${NL}20200002${NL}kim${NL}c${NL}d" columns 1 a c d
hand_in e_20200002/crc_encoder_20200001 e_20200002/x/crc_encoder_20200002
for name in kim lee park; do
    hand_in "f_20261001/$name/crc_encoder" "f_20261001/$name/crc_decoder"
done
gives "e_20200002${NL}kim${NL}lee${NL}park" columns 1 e_20200002 f_20261001
gives "b/kim${NL}lee${NL}park${NL}a/kim" columns 1 b a/kim

# A program finds nothing but its input, and what it leaves running ends with its case. These
# programs report through files of the test, which the sandbox would forbid.
student nosy crc_encoder <<END
case \${3:-}:\${4:-} in
1100010110011001:8) find .. -type f | sort >"$PWD/found" ;;
1100010110011001:4) (sleep 2 && : >"$PWD/outlived") & ;;
1100:4) exec yes >"\$2" ;;
esac
exec crc_encoder "\$@"
END
mentions 1 'crc_encoder 1100 4, text: stopped at a file of 32 MiB [crash]
99 passed, 2 failed' crc_grade --no-sandbox nosy
gives "../work/case.in${NL}../work/crc_decoder${NL}../work/crc_encoder" cat found
gives "crc_decoder${NL}crc_encoder" ls nosy

student stuck crc_encoder <<END
(sleep 2 && : >"$PWD/outlived") &
: >"$PWD/started"
wait
END
mkdir scratch
TMPDIR=scratch crc_grade --no-sandbox --csv scratch/scores.csv stuck >.out 2>.err &
while [ ! -e started ] && kill -0 $!; do sleep 1; done
kill -s INT $!
wait $!
holds test $? -eq 2
gives '' ls -A scratch

if have 'causes' cc; then
    built pads/reads pads-8
    built pads/misreads 'pads-8 three-bit-count'
    built pads/wraps 'pads-8 in-a-char'
    exits 1 'FAIL  misreads: 73 passed, 28 failed, score 69 [pad-8]
FAIL  reads: 81 passed, 20 failed, score 84 [pad-8]
FAIL  wraps: 75 passed, 26 failed, score 77 [pad-8 count-wraps]
0 passed, 3 failed' crc_grade pads --reports reports
    gives "misreads,100,100,50,100,75,pad-8${NL}reads,100,100,100,100,100," \
        columns 1,4-9 --allow pad-8 --weights 1,0,1,0 pads/misreads pads/reads

    # The report's commands show the mistake.
    sed -n '/^count-wraps:/,$s/^    //p' reports/wraps.txt >commands
    mentions 0 '# should be 282 282' cat commands
    mentions 0 '282 26' sh -c 'cd pads/wraps && sh ../../commands'

    sources flat _20200001.c behind
    sources flat _20200002.c none
    echo 'not C' >>flat/crc_decoder_20200002.c
    cp .crc_decoder flat/crc_decoder_20200002
    gives "20200001,pad-behind${NL}20200002,build" columns 1,9 flat --reports reports
    gives 'FAIL  build, 59 cases: crc_decoder_20200002.c does not compile [build]' \
        grep ^FAIL reports/20200002.txt
    holds grep -q 'crc_decoder_20200002.c:.*error' reports/20200002.txt
    # Programs that are built in place are graded, even if we cannot build them.
    built made none
    echo 'not C' >made/crc_encoder.c
    mentions 0 'crc_encoder.c does not compile here, so the executable was graded' crc_grade made
    refuses "needs the compiler 'no-such-cc'" env CC=no-such-cc crc_grade flat
fi

if have 'C++ in a zip' c++ zip; then
    sources 'zip/숙제 3/src' _20190001.cpp low-first
    hand_in zip/__MACOSX/._crc_encoder_20190001.cpp 'zip/숙제 3/src/._crc_decoder_20190001.cpp'
    mkdir zips && zipped zip 'zips/[hw3] 20190001.zip'
    echo 'no zip' >zips/hw3_20190002.zip
    gives "[hw3] 20190001,bit-order${NL}hw3_20190002,build" columns 1,9 zips
    warned 'cannot open zips/hw3_20190002.zip: it is damaged'
fi

sleep 2
holds test ! -e outlived
