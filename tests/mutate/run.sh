#!/bin/sh
# `make mutate`: puts one small fault at a time into a copy of the source, and lists the faults that
# `make test` does not notice. Needs gcc, gcov and GNU coreutils.
# Arguments: the seed, the number of mutants, and any folders or files to choose them from.
set -u
here=tests/mutate
seed=$1 wanted=$2
shift 2

# A mutant may write or remove the wrong file, so it never runs as root. For the same reason the
# code that calls the operating system is left alone.
work=$(mktemp -d "${TMPDIR:-/tmp}/crckit-mutate.XXXXXX") || exit 2
trap 'rm -rf "$work"' EXIT
trap 'kill 0' HUP INT TERM
as_user=
[ "$(id -u)" -ne 0 ] || as_user='setpriv --reuid=65534 --regid=65534 --clear-groups'
unset MAKEFLAGS
[ $# -gt 0 ] || set -- src include tools
find "$@" -name '*.[ch]' ! -path 'tools/cli/os/*' | LC_ALL=C sort >"$work/sources"
mkdir "$work/source" "$work/taken" && cp -R Makefile README.md src include tests tools docs "$work/source"
cd "$work" && chmod 755 . || exit 2

# copy FROM TO
copy() {
    cp -Rp "$1" "$2" && { [ -z "$as_user" ] || chown -R 65534:65534 "$2"; }
}

# in_tree TREE SECONDS MAKE_ARGUMENT...
in_tree() {
    tree=$1 limit=$2
    shift 2
    # shellcheck disable=SC2086 # a command and its arguments
    $as_user timeout -k 1 "$limit" prlimit --as=$((16 << 30)) \
        make -s -C "$tree" CC=gcc "$@" >"$tree.log" 2>&1
}

# Prints "MILLISECONDS TEST FILE LINE COUNT" for each test and each line of code that it could run.
# A test may fail here, because a program that the grader confines cannot write its counts.
measure_coverage() {
    flags='-O2 --coverage -fprofile-update=single'
    copy source coverage
    in_tree coverage 3600 -j"$(nproc)" CFLAGS="$flags" test-programs || return
    for name in $(cd source && find tests/core tests/unit tests/cli -name 'test_*' |
        sed 's|.*/test_||; s|\..*||' | sort -u); do
        find coverage/build -name '*.gcda' -delete
        start=$(date +%s%3N)
        in_tree coverage 3600 CFLAGS="$flags" test ONLY="$name" EXCEPT=slow
        (cd coverage && find build -name '*.gcda' -exec gcov --stdout {} + 2>/dev/null) |
            awk -F: -v test="$(($(date +%s%3N) - start)) $name" '
                $3 == "Source" && $2 == 0 { file = $4 }
                $1 ~ /[0-9#]/ && $2 > 0 && $1 ~ /^ *[0-9#*]+$/ { print test, file, $2 + 0, $1 + 0 }'
    done
}

# tests_of FILE LINE: "MILLISECONDS TEST" for the tests that can notice a change there, the quickest
# first. A line of data has no count, so any test that runs its file may notice.
tests_of() {
    grep -F " $1 " lines | awk -v line="$2" '
        $4 == line { is_code = 1 }
        $5 > 0 { in_file[$1 " " $2]; if ($4 == line) on_line[$1 " " $2] }
        END {
            for (test in in_file) if (!is_code || test in on_line) print test
            exit NR == 0
        }' >"$tree.tests" || cp tests "$tree.tests"
    sort -n "$tree.tests"
}

machine_code() {
    find "$1/build/src" "$1/build/tools" -name '*.o' | sort | xargs cat | cksum
}

# judge TREE FILE LINE: what became of the mutant that is in the tree.
judge() {
    in_tree "$1" 600 all && [ "$(machine_code "$1")" != "$unchanged" ] || return
    tests_of "$2" "$3" | {
        while read -r milliseconds name; do
            in_tree "$1" $((15 + milliseconds / 200)) test ONLY="$name" EXCEPT=slow </dev/null
            case $? in
            0) ;;
            124 | 137) echo "caught by $name, which did not end" && exit ;;
            *) echo "caught by $name" && exit ;;
            esac
        done
        echo SURVIVED
    }
}

# A mutant belongs to the worker that makes its directory. One that does not compile, or compiles to
# the same machine code, is not counted.
take_mutants() {
    copy plain "$1"
    while IFS=: read -r number file line text; do
        [ "$(wc -l <results)" -lt "$wanted" ] || break
        mkdir "taken/$number" 2>/dev/null || continue
        TEXT=$text awk -v line="$line" '{ print NR == line ? ENVIRON["TEXT"] : $0 }' \
            "source/$file" >"$1/$file"
        verdict=$(judge "$1" "$file" "$line") &&
            printf '%s: %s:%s: %s\n' "$verdict" "$file" "$line" "${text#"${text%%[! ]*}"}" |
            tee -a results
        cat "source/$file" >"$1/$file"
    done <mutants
}

echo 'Finding the tests that run each line. This takes a few minutes.'
copy source plain
in_tree plain 3600 test &
measure_coverage >lines || { cat coverage.log && exit 2; }
wait $! || { cat plain.log && echo 'The tests must pass before any fault is put in.' && exit 2; }
cut -d' ' -f1,2 lines | uniq >tests
unchanged=$(machine_code plain)
(cd source && xargs awk -v seed="$seed" -f $here/mutants.awk <../sources) >mutants

: >results
for worker in $(seq "$(nproc)"); do
    take_mutants "worker$worker" &
done
wait
echo "$(wc -l <results) mutants: $(grep -c ^caught results) caught, $(grep -c ^SURVIVED results) survived"
