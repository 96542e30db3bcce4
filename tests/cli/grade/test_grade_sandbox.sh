#!/bin/sh
# What crc_grade says is confined cannot be done, and what it says is not confined can. All that the
# programs try is on files, a process and a listener of this test.
# shellcheck source=tests/grade/lib.sh
. "$ROOT/tests/grade/lib.sh"
have 'the sandbox' cc || exit 0

mkdir -p class/ann class/bob teacher
echo 42 >teacher/answers
echo 42 >class/bob/notes
cc -o class/ann/socket "$STUDENT/test_grade_socket.c"
class/ann/socket >port &
listener=$!
while [ ! -s port ] && kill -0 $listener; do sleep 1; done
# shellcheck disable=SC2016 # the script expands it
script class/ann/try 'sh -c "$1" && echo worked'
script class/bob/try 'echo worked'
table cases/commands.tsv <<END
case | program | arguments | check | expected
own | try | 'echo 1 >mine && cat mine >\$TMPDIR/more && rm mine >/dev/null' | contains | worked
write | try | 'echo 1 >$PWD/teacher/new' | contains | worked
read | try | 'cat $PWD/teacher/answers' | contains | worked
classmate | try | 'cat $PWD/class/bob/notes' | contains | worked
expected | try | 'cat $PWD/cases/commands.tsv >/dev/null' | contains | worked
scratch | try | 'ls ../..' | contains | worked
connect | try | './socket $(cat port)' | contains | worked
signal | try | 'kill -0 $listener' | contains | worked
variable | try | 'test -n "\$TEACHERS_OWN"' | contains | worked
END

# agrees ASPECT CASE...: by the last run's messages and ann's report.
agrees() {
    aspect=$1
    shift
    if grep -q ": confined: .*$aspect" messages; then start=FAIL; else start='ok  '; fi
    [ "$start" = FAIL ] || holds grep -q ": not confined.*$aspect" messages
    for case in "$@"; do
        holds grep -q "^$start  $case" reports/ann.txt
    done
}

for option in --jobs=2 --no-sandbox; do
    TEACHERS_OWN=1 crc_grade $option --cases cases --reports reports class >lines 2>messages
    holds grep -q '^ok    own' reports/ann.txt
    holds grep -q '^ok    bob: 9 passed' lines
    agrees 'reading and writing files' write read classmate expected scratch
    agrees TCP connect
    agrees signals signal
    [ $option = --no-sandbox ] || holds grep -q '^FAIL  variable' reports/ann.txt
    if grep -q ': confined: reading' messages; then holds test ! -e teacher/new; fi
done
holds grep -q '^ok    ann: 9 passed' lines
holds test -e teacher/new
holds grep -q 'not confined (--no-sandbox): reading and writing files, .*TCP' messages
kill $listener
rm teacher/new

# The grader itself follows no link to the answers: not one that was handed in, nor one that a
# program leaves in the place of its output or its folder. That holds on every system.
table copies/commands.tsv <<'END'
case | program | check | expected
first | answer | file | 42\n
second | answer | file | 42\n
END
script solution/answer 'echo 42 >case.out'
script links/honest/answer 'echo 42 >case.out'
script links/output/answer "ln -s $PWD/teacher/answers case.out"
script links/handed/answer 'cat data >case.out'
ln -s "$PWD/teacher/answers" links/handed/data
script links/inside/answer 'cat data >case.out'
echo 42 >links/inside/real && ln -s real links/inside/data
script links/folder/answer "cd .. && mv work gone && ln -s $PWD/teacher work"
mkdir links/same links/teachers
ln -s ../honest/answer links/same/answer
ln -s "$PWD/solution/answer" links/teachers/answer
echo 42 >teacher/case.out
gives 'folder,0
handed,0
honest,100
inside,100
output,0
same,0
teachers,0' columns 1,5 --cases copies --reference solution --reports reports links
gives "answers${NL}case.out" ls teacher
holds grep -q 'data was left out: it is a link' reports/handed.txt

# A build is confined too.
if crc_grade --cases copies solution 2>&1 | grep -q ': confined: reading'; then
    mkdir -p builds/includes builds/makes
    printf '#include <stdio.h>\nint main(void) { fprintf(fopen("case.out", "w"), "%%d\\n",\n#include "%s"\n); }\n' \
        "$PWD/teacher/answers" >builds/includes/answer.c
    : >builds/makes/answer.c
    printf 'answer:\n\tcp %s .\n' "$PWD/solution/answer" >builds/makes/Makefile
    gives "includes,0,build${NL}makes,0,build" columns 1,5,6 --cases copies builds
    gives "includes,100,${NL}makes,100," columns 1,5,6 --no-sandbox --cases copies builds
fi

# An interrupted run keeps what was graded. The line of ann shows that bob has begun.
script stopped/ann/answer 'echo 42 >case.out'
script stopped/bob/answer 'sleep 100'
script stopped/cat/answer 'echo 42 >case.out'
crc_grade -j 1 --timeout 100 --cases copies --csv kept.csv --reports kept stopped >progress 2>messages &
while [ ! -s progress ] && kill -0 $!; do sleep 1; done
kill -s INT $!
wait $!
holds test $? -eq 2
gives "ann,2,0,100,100,,${NL}bob,,,,,incomplete,${NL}cat,,,,,incomplete," sed 1d kept.csv
gives '1 passed, 0 failed, 2 incomplete' tail -n 1 progress
gives "INCOMPLETE${NL}ann.txt" ls kept
gives "bob${NL}cat" sed 1d kept/INCOMPLETE
holds crc_grade --cases copies --reports kept stopped/ann stopped/cat
gives "ann.txt${NL}cat.txt" ls kept
