#!/bin/sh
# No student is lost, merged or invented.
# shellcheck source=tests/grade/lib.sh
. "$ROOT/tests/grade/lib.sh"

# An assignment in which the score tells whose file was graded: "solution N" scores N, up to 31.
table cases/parts.tsv <<'END'
part | weight
p1 | 1
p2 | 2
p4 | 4
p8 | 8
p16 | 16
rest | 69
END
{
    echo 'case | part | program | arguments | expected'
    for bit in 1 2 4 8 16; do echo "$bit | p$bit | answer | $bit | $bit"; done
    echo 'rest | rest | answer | 0 | 1'
} | table cases/commands.tsv
solution() {
    script "$2" "echo \$((\$1 & $1))"
}
scores() {
    columns 1,10,12 --cases cases "$@"
}

# One class in three layouts and two encodings. The first two students have the same name.
# tests/slow/test_grade_downloads.sh sets a larger size.
size=${CLASS_SIZE:-10}
utf8='김 이 박 최 정 민 서 지 현 수 우'
cp949='\261\350 \300\314 \271\332 \303\326 \301\244 \271\316 \274\255 \301\366 \307\366 \274\366 \277\354'
# name_of SYLLABLES NUMBER
name_of() {
    number=$(($2 > 1 ? $2 : 2))
    # shellcheck disable=SC2059 # the escapes are the point
    printf "$(printf '%s\n' "$1" | cut -d ' ' -f $((number % 5 + 1)),$((number % 6 + 6)) | tr -d ' ')"
}
# make_class FOLDER SYLLABLES
make_class() {
    mkdir -p "$1/moodle" "$1/canvas" "$1/blackboard" || return
    for n in $(seq "$size"); do
        name=$(name_of "$2" "$n") id=$((7100 + n)) late=
        [ $((n % 7)) -ne 0 ] || late=LATE_
        attempt="$1/blackboard/HW_3_${id}_attempt_2026-10-02-09-00-$((10 + n))"
        solution "$n" "$1/moodle/${name}_${id}_assignsubmission_file_/answer" || return
        solution "$n" "$1/canvas/${name}_$late${id}_9$id""_answer"
        solution "$n" "${attempt}_answer"
        printf 'Name: %s (%s)\r\nAssignment: HW_3\r\n' "$name" $id >"$attempt.txt"
        [ $((n % 10)) -eq 0 ] || continue
        mkdir "$1/moodle/${name}_${id}_assignsubmission_onlinetext_"
        : >"$1/moodle/${name}_${id}_assignsubmission_onlinetext_/onlinetext.html"
        mv "$1/canvas/${name}_${id}_9${id}_answer" "$1/canvas/${name}_${id}_10${id}_answer-1"
        solution 0 "$1/canvas/${name}_${id}_9${id}_answer"
        solution 0 "$1/blackboard/HW_3_${id}_attempt_2026-10-01-23-59-59_answer"
    done
}
for n in $(seq "$size"); do
    name=$(name_of "$utf8" "$n")
    [ "$n" -gt 2 ] || name="$name ($((7100 + n)))"
    echo "$name,$n,$((7100 + n))"
done | sort >class.rows
sorted_scores() {
    scores "$@" | sort
}
make_class utf8 "$utf8"
for layout in moodle canvas blackboard; do
    gives "$(cat class.rows)" sorted_scores utf8/$layout
    files=$(($(find utf8/$layout -type f | wc -l)))
    warned "$files files: $files assigned to $size students, 0 unassigned"
done
warned '(7110) handed in more than once; the latest upload is graded, and 1 earlier file is not'
gives "$(cat class.rows)" sorted_scores utf8/canvas/*

# Some disks take no names but UTF-8, and some C libraries know no Korean.
mkdir "$(name_of "$cp949" 2)" 2>/dev/null && scores "$(name_of "$cp949" 2)" >known 2>.err
if have 'zips' zip && grep -qs "$(name_of "$utf8" 2)" known; then
    make_class cp949 "$cp949"
    for download in utf8/moodle utf8/canvas utf8/blackboard cp949/moodle cp949/canvas cp949/blackboard; do
        zipped $download $download.zip
        gives "$(cat class.rows)" sorted_scores $download.zip
    done
    scores cp949/moodle.zip >.out 2>.err
    warned 'read in code page 949 (Korean)'

    # Names that cannot be read stay different names.
    solution 1 "$(printf 'west/M\201ller/answer')" && solution 2 "$(printf 'west/M\224ller/answer')"
    zipped west west.zip
    gives "Möller,2,${NL}Müller,1," scores west.zip
    solution 1 "$(printf 'east/\225\134\216\246/answer')" && solution 2 "$(printf 'east/\377\376/answer')"
    zipped east east.zip
    gives "%95%5C%8E%A6,1,${NL}%FF%FE,2," scores east.zip
    warned 'give --code-page'
    mentions 0 '表示,1,' scores --code-page 932 east.zip
    solution 1 "$(printf 'cut/\216R \225\134_11_assignsubmission_file_/answer')" && zipped cut cut.zip
    gives '%8ER %95%5C,1,11' scores cut.zip
fi
refuses 'does not know the code page 7' crc_grade --code-page 7 cases
solution 3 "$(printf '\341\204\200\341\205\265\341\206\267\341\204\211\341\205\256')/answer"
gives '김수,3,' scores "$(printf '\341\204\200\341\205\265\341\206\267\341\204\211\341\205\256')"

# Other forms of the three layouts, and files that are nobody's.
solution 1 'flat/Ann Lee_11_assignsubmission_file_answer'
solution 2 'flat/Bob_O_Neil_12_assignsubmission_file/deep/answer'
mkdir flat/Cy_13_assignsubmission_onlinetext_ flat/__MACOSX
: >flat/Cy_13_assignsubmission_onlinetext_/onlinetext.html
: >flat/grades.csv
: >flat/__MACOSX/._x
gives "Ann Lee,1,11${NL}Bob_O_Neil,2,12${NL}Cy,0,13" scores flat
warned 'unassigned: flat/grades.csv'
warned 'unassigned: flat/__MACOSX, a folder of 1 file'
warned '5 files: 3 assigned to 3 students, 2 unassigned'
solution 1 wrapped/download/HW_1_a_lee_시도_2026-10-01-10-00-00_answer
solution 2 wrapped/download/HW_1_b_lee_시도_2026-10-01-10-00-00_answer
gives "a_lee,1,a_lee${NL}b_lee,2,b_lee" scores wrapped
warned "has no receipt, so the assignment is taken to be 'HW_1' and the user 'a_lee'"
solution 1 'dots/. Priya_17_assignsubmission_file/answer' && solution 2 'dots/._ Ravi_16_assignsubmission_file/answer'
gives ". Priya,1,17${NL}._ Ravi,2,16" scores dots
solution 1 typed/leeann_1_5_answer && : >typed/kimbob_2_text.html && : >typed/choicy_late_3_6_a.pdf
gives "choicy,0,3${NL}kimbob,0,2${NL}leeann,1,1" scores typed
solution 1 nameless/_1_5_answer && solution 2 nameless/_LATE_2_6_answer
gives "1,1,1${NL}2,2,2" scores nameless
mkdir report && echo 'int main() {}' >report/HW_ann_attempt_2026-10-01-10-00-00_answer.c
: >report/HW_ann_attempt_2026-10-01-10-05-00_report.pdf && solution 2 report/HW_bob_attempt_2026-10-01-10-00-00_answer
gives "ann,0,ann${NL}bob,2,bob" scores report
warned 'ann (ann) has programs only in an earlier upload'
warned 'ann: Not every program was found among the files: report.pdf.'
: >report/HW_cy_attempt_2026-10-01-10-00-00.txt && scores report >.out 2>.err
warned 'among the files: HW_cy_attempt_2026-10-01-10-00-00.txt.'
solution 5 own/answer && : >own/run_1_2_input.txt
gives 'own,5,' scores own
: >own/kim_20200001_2_util.c
gives 'own,5,' scores own

# Folders that no platform named. These programs are empty, so they cost no time.
hand_in() {
    for file in "$@"; do
        mkdir -p "$(dirname "$file")" && printf '\0' >"$file"
    done
}
names() {
    columns 1 "$@" | xargs
}
hand_in half/ann/crc_encoder half/ann/crc_decoder half/bob/crc_encoder
hand_in none/ann/crc_encoder none/ann/crc_decoder none/bob/report.pdf
hand_in docs/hw/crc_encoder docs/hw/crc_decoder docs/report/report.pdf docs/v2/crc_encoder
hand_in split/encoder/crc_encoder split/decoder/crc_decoder
hand_in top/crc_encoder top/ann/crc_encoder top/bob/crc_encoder
hand_in unclear/ann/crc_encoder unclear/bob/crc_decoder
gives 'ann bob' names half
gives 'ann bob' names none
gives 'docs split' names docs split
holds test "$(grep -c 'as one student' .err)" -eq 0
gives 'ann bob no number' names top
gives unclear names unclear
warned 'unclear is graded as one student, but both ann and bob have programs'
gives 'ann bob' names --class unclear
gives half names --single half
hand_in twice/a_20200001/crc_encoder twice/b_20200001/crc_encoder twice/20200002/crc_encoder
gives '20200002 a_20200001 b_20200001' names twice
warned 'the rows a_20200001 and b_20200001 have the same student number'
hand_in Case/Kim/crc_encoder case2/kim/crc_encoder
crc_grade --reports reports Case/Kim case2/kim >.out 2>.err
gives "Kim.txt${NL}kim (2).txt" ls reports
refuses 'not a directory, an archive or a program' crc_grade flat/grades.csv
echo 'print(1)' >idle.py
refuses 'it is not named after crc_encoder, and it reads neither' crc_grade idle.py
hand_in sections/a/kim/crc_encoder sections/a/lee/crc_encoder sections/b/cho/crc_encoder
gives 'a b' names sections
warned 'grade it with --class sections/a'
gives 'kim lee' names --class sections/a

# Archives of every kind, beside loose files. The noise does not compress, and the text does.
long=$(repeat 'long name ' 9)x/$(repeat 'folder ' 9)x
solution 1 "work/$long/answer" && noise 70000 work/noise && cat "$ROOT"/docs/*.md >work/text
mkdir mixed
tar -cf mixed/ann.tar work
gzip -1 <mixed/ann.tar >mixed/bob.tar.gz
cp mixed/ann.tar named && gzip -9 named && mv named.gz mixed/cy.tgz
solution 2 mixed/answer_20200002
echo 7z >mixed/dee.7z
head -c 3000 mixed/bob.tar.gz >mixed/eve.tar.gz
gives 'ann,1,
20200002,2,20200002
bob,1,
cy,1,
dee,0,
eve,0,' scores mixed --reports reports
warned 'cannot open mixed/dee.7z: only zip, tar and tar.gz files are opened'
holds test "$(grep -c 'cannot open' reports/eve.txt)" -eq 1

have 'zips that are refused' zip || exit 0
# overwrite FILE BYTES_FROM_THE_END HEX
overwrite() {
    unhex "$3" | dd of="$1" bs=1 seek=$(($(wc -c <"$1") - $2)) conv=notrunc 2>/dev/null
}
mkdir zips && solution 3 small/answer && cd small || exit 2
zip -qX ../zips/good.zip answer && zip -q0 ../zips/stored.zip answer && zip -q -fz ../zips/zip64.zip answer
zip -q ../zips/outside.zip answer ../class.rows && zip -q -P word ../zips/locked.zip answer
cd .. && (cd work && zip -qr - . | cat) >zips/streamed.zip
cp zips/good.zip zips/large.zip && overwrite zips/large.zip 50 00000020
cp zips/good.zip zips/wrong.zip && overwrite zips/wrong.zip 58 00000000
gives 'good,3, large,0, locked,0, outside,0, stored,3, streamed,1, wrong,0, zip64,3,' \
    sh -c 'crc_grade --cases cases --csv - zips | sed 1d | cut -d, -f1,10,12 | xargs'
warned 'large.zip: it unpacks to more than 256 MiB'
warned 'locked.zip: it is locked with a password'
warned 'outside.zip: it would unpack ../class.rows outside its folder'
warned 'wrong.zip: it is damaged'

# Zips in a student's folder are not more students, unless they are named like students.
for name in ann/v1 ann/v2 group/bob group/cy; do
    mkdir -p "nested/${name%/*}" && cp zips/good.zip "nested/$name.zip"
done
gives "ann,3,${NL}bob,3,${NL}cy,3," scores nested
mkdir again && cp zips/good.zip again/ann_1_10_b.zip && cp zips/good.zip again/ann_1_9_c.zip
solution 4 later/answer && zipped later again/ann_1_11_d.zip
solution 5 again/bob_2_12_answer
gives "ann,4,1${NL}bob,5,2" scores --canvas again

# Names that only look like Canvas's.
# apart OPTION NAME...: each of these archives is a student.
apart() {
    option=$1
    shift
    rm -rf plain && mkdir plain
    for name in "$@"; do cp zips/good.zip "plain/$name.zip"; done
    gives "$*" names --cases cases "$option" plain
}
apart -j1 CSE_4175_20200001_hw1 CSE_4175_20200002_hw1 EE_2000_20200003_hw1
warned "are not read as Canvas's"
gives CSE_4175_20200001_hw1,3,20200001 scores plain/CSE_4175_20200001_hw1.zip
apart -j1 2026_1_20200001_kim 2026_1_20200002_lee
apart -j1 cs_101_1_kim cs_101_2_lee
apart -j1 cs_1_20200001_hw cs_1_20200002_hw cs_1_20200003_hw cs_1_20200004_hw-1
apart -j1 kim_2026_20200001_hw lee_2026_20200002_hw
apart -j1 cs_1_11_a cs_1_12_b cs_1_13_c ee_2_14_d ee_2_15_e
apart --class cs_1_11_kim cs_1_12_lee ee_2_13_cho
apart -j1 kim_01_20200001_hw1 kim_01_20200002_hw1 lee_02_20200003_hw1
apart -j1 kim_2020_1001_hw1 kim_2020_1002_hw1 lee_2021_1003_hw1
apart -j1 kim_20200001_1_hw lee_20200002_1_hw
apart -j1 kim_20260301_1030_hw1 kim_20260301_1145_hw1 lee_20260302_0900_hw1
apart -j1 kim_2020_1001_jiho kim_2020_1002_minsu lee_2021_1003_ann
warned 'if they are from Canvas, give --canvas'
gives 'kim lee' names --cases cases --canvas plain

# The name of the folder is enough to name rows, but not to join them.
mv plain submissions
gives 'kim_2020_1001_jiho kim_2020_1002_minsu lee_2021_1003_ann' names --cases cases submissions
rm submissions/*jiho.zip
gives 'kim lee' names --cases cases submissions
cp -R submissions renamed_download
gives "kim,3,2020${NL}lee,3,2021" scores renamed_download
warned "are read as Canvas's"
cp zips/good.zip plain.zip && mv submissions proved && cp plain.zip proved/lee_2021_1004_ann-1.zip
gives 'kim lee' names --cases cases proved

# Canvas's names with no name in front, and an archive beside its unpacked copy.
hand_in blank/4101_90011_crc_encoder blank/4101_90012_crc_decoder blank/lee_4102_90013_crc_encoder \
    blank/lee_4102_90014_crc_decoder
gives '4101 lee' names blank
warned "have no student's name"
mkdir year && for name in 2026_20200001_a 2026_20200002_b lee_LATE_1_2_c; do cp plain.zip year/$name.zip; done
gives 'lee 2026_20200001_a 2026_20200002_b' names --cases cases year
solution 3 copies/ann/answer && cp plain.zip copies/ann.zip && cp plain.zip copies/bob.zip
gives 'copies/ann copies/ann.zip bob' names --cases cases copies
warned 'the rows copies/ann and copies/ann.zip may be one student'

# Whatever the damage, each archive gets its row.
mkdir damaged && head -c 3000 work/text >small/text && tar -cf - small | gzip >whole.tgz && zipped small whole.zip
for seed in $(seq 40); do
    linksim whole.zip "damaged/z$seed.zip" 0.0003 "$seed"
    linksim whole.tgz "damaged/t$seed.tgz" 0.0003 "$seed"
done
holds test "$(scores damaged 2>.err | grep -c ',[03],$')" -eq 80

# On Canvas, -16 is part of a file's name if another of the student's sources uses that name.
mkdir dashes
printf '#include "bits-16.h"\nint main(int n, char **v) { return show(v[n - 1]); }\n' >dashes/ann_1_10_answer.c
printf '#include <stdio.h>\nstatic int show(const char *s) { return puts(s) < 0; }\n' >dashes/ann_1_11_bits-16.h
solution 3 dashes/bob_2_12_answer-1
gives "ann,31,1${NL}bob,3,2" scores dashes

# source_of N FILE: a source that scores N.
source_of() {
    mkdir -p "$(dirname "$2")" && printf '%s\n' '#include <stdio.h>' '#include <stdlib.h>' \
        "int main(int n, char **v) { printf(\"%d\", atoi(v[n - 1]) & $1); }" >"$2"
}

# A number that two people share is no student's. One person's versions stay together.
for file in 1:kim_20260301 2:lee_20260301 3:park_20260302 3:park_20260302_v2; do
    source_of "${file%:*}" "dated/${file#*:}.c"
done
gives "kim_20260301,1,20260301${NL}lee_20260301,2,20260301${NL}20260302,3,20260302" scores dated
warned 'have the same student number, 20260301'

# On Canvas the later upload wins, whatever its name, unless it may be a helper.
for file in 1:a_1_10_answer 2:a_1_11_answer_latest 1:b_2_12_answer '2:b_2_13_answer (1)' 1:c_3_14_answer \
    1:d_4_16_main 2:d_4_17_main_v2 2:e_5_18_answer 1:e_5_19_answer_test 2:f_6_20_answer 1:f_6_21_tool 2:g_7_23_answer2; do
    source_of "${file%:*}" "renamed/${file#*:}.c"
done
source_of 2 later/src/main.c && zipped later renamed/c_3_15_hw.zip && cp zips/good.zip renamed/g_7_22_hw.zip
gives 'a,2 b,2 c,2 d,2 e,2 f,2 g,2' sh -c 'crc_grade --cases cases --canvas --csv - renamed | sed 1d | cut -d, -f1,10 | xargs'
warned 'c (3) handed in more than once'
warned 'f (6) handed in tool.c after answer.c, and it is unclear'
printf 'case | program | expected\ne | crc_encoder | old\nd | crc_decoder | new\n' | table two/commands.tsv
script first/crc_encoder 'echo old' && script first/crc_decoder 'echo old' && mkdir part && zipped first part/a_LATE_1_10_hw.zip
script part/a_LATE_1_11_crc_decoder.out 'echo new'
gives a,2,0 columns 1-3 --cases two part
warned 'handed in a part of hw.zip again'
if have 'modules on Canvas' python3; then
    script module/a_1_10_answer.py 'import answer_lib; answer_lib.run() # argv'
    script module/a_1_11_answer_lib.py 'import sys' 'def run(): print(int(sys.argv[1]) & 6)'
    solution 1 module/b_2_12_answer
    gives "a,6,1${NL}b,1,2" scores --canvas module
fi
