#!/bin/sh
# Whole classes: each student gets just the causes of the mistakes that were made.
# shellcheck source=tests/grade/lib.sh
. "$ROOT/tests/grade/lib.sh"
have 'classes' cc || exit 0

# Each variant of each mistake, and pairs of them, on the standard cases and on fresh ones.
sed 1d "$STUDENT/mistakes.tsv" >mistakes
while IFS=$TAB read -r _ _ words; do
    built "variants/$words" "$words"
done <mistakes
for seed in '' --seed=2026; do
    columns 1,6,9 --timeout 3 ${seed:+"$seed"} variants 2>.err |
        awk -F, -v OFS="$TAB" '{ print $3 == "" ? "-" : $3, $2 == 100 ? "whole" : "broken", $1 }' >found
    while IFS= read -r line; do
        holds grep -Fx -e "$line" found
    done <mistakes
done

# hand_in WAY NUMBER MISTAKE
hand_in() {
    case $1 in
    programs) built "$1/$2" "$3" ;;
    folders) sources "$1/$2/과제 3/src" .c "$3" ;;
    loose) sources "$1" "_$2.cc" "$3" ;;
    zips) sources "$1/$2/hw3" "_$2.cpp" "$3" && zipped "$1/$2" "$1/hw3_$2.zip" ;;
    esac
}

# grade_each_cause WAY: the last student's encoder does not build.
grade_each_cause() {
    number=20200000
    : >wanted
    while read -r cause mistake; do
        number=$((number + 1))
        hand_in "$1" $number "$mistake"
        echo "$number,${cause#-}" >>wanted
    done <<END
$ONE_OF_EACH
build " stray "
END
    rm -f "programs/$number/crc_encoder"
    find "$1" -type f -exec cksum {} + | sort >before
    columns 1,9 --timeout 3 "$1" 2>.err | sed 's/^hw3_//' >found
    holds diff wanted found
    find "$1" -type f -exec cksum {} + | sort >after
    holds cmp before after
}

grade_each_cause programs
grade_each_cause folders
have 'loose C++ sources' c++ && grade_each_cause loose
have 'a folder of zips' c++ zip && grade_each_cause zips

# A project of several files, and a class in one zip.
sources project/src .c 'pads-8'
mkdir project/include && mv project/src/student.h project/include
echo 'int shared(void) { return 0; }' >project/src/common.c
echo 'int main(void) { return 0; }' >project/src/linksim.c
echo 'int shared(void); int uses(void) { return shared(); }' >>project/src/crc_encoder.c
gives project,pad-8 columns 1,9 project
if have 'a zip of zips' zip; then
    built download/kim none && zipped download/kim download/kim.zip
    built download/lee feof && zipped download/lee download/lee.zip
    zipped download download.zip
    gives "kim,${NL}lee,extra-byte" columns 1,9 download.zip
fi

# wrapped NAME: a right solution whose programs first run the script on stdin.
wrapped() {
    built "$1" none
    cat >"$1/first"
    for program in crc_encoder crc_decoder; do
        mv "$1/$program" "$1/real_$program"
        printf '#!/bin/sh\n. ./first\nexec ./real_%s "$@"\n' $program >"$1/$program"
    done
}

wrapped slow <<'END'
[ ! -f "${1:-}" ] || sleep $(($(wc -c <"$1") / 10000))
END
mentions 0 '101 passed, 0 failed' crc_grade --timeout 1 slow

wrapped greedy <<'END'
case $#:${3:-}:${4:-} in
4:11:8) exec yes ;;
4:1100010110011001:4) sleep 100 & ;;
4:1100010110011001:8) exec awk 'BEGIN { for (s = "x"; length(s) < 1e6; ) s = s s; for (; n < 3000; ) a[n++] = s n; while (1) ; }' ;;
esac
END
mentions 1 'crc_encoder 11 8, text: stopped after printing 256 MiB
99 passed, 2 failed' crc_grade --timeout 30 greedy
cp .out report
[ ! -r /proc/self/stat ] || holds grep -q 'one-byte: stopped at 1024 MiB of memory' report
