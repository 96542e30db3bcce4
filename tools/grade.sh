#!/bin/sh
# Grades a student's crc_encoder and crc_decoder against ours. Installed as crc_grade.
set -u
LC_ALL=C
export LC_ALL

help() {
    cat <<'END'
usage: crc_grade [OPTION]... DIR

Grade the crc_encoder and crc_decoder in DIR against crckit's.

Each program runs on its own, on inputs that ours made. A case compares the
coded stream, or the data and the result file (whitespace aside), or one of the
handout's messages (on either stream). The exit status is 1 if any case failed.
The programs run with your rights: this is no sandbox.

Options:
      --timeout S         whole seconds for a case (default 5; 1 after a hang)
  -h, --help              show this help
      --version           show the version

Examples:
  crc_grade submissions/20261234
END
}

trouble() {
    printf 'crc_grade: %s\n' "$1" >&2
    exit 2
}

find_ours() {
    here=$(CDPATH='' cd -- "$(dirname -- "$0")" && pwd)
    for ours in "${CRCKIT_BIN:-$here}" "$here/.."; do
        [ -x "$ours/crc_encoder" ] && [ -x "$ours/linksim" ] && return
    done
    trouble "our own crc_encoder is not beside this script; run make first"
}

# Runs a student's program, and leaves what went wrong, if anything, in $fault.
run() {
    program=$1
    shift
    fault=
    rm -f "$work/out" "$work/result" "$work/late"
    if [ ! -f "$dir/$program" ] || [ ! -x "$dir/$program" ]; then
        fault="no executable $program"
        return
    fi
    (cd "$dir" && ulimit -f 20000 && exec "./$program" "$@") </dev/null >"$work/said" 2>&1 &
    child=$!
    (sleep "$seconds" && : >"$work/late" && kill_family "$child") </dev/null >/dev/null 2>&1 &
    watchdog=$!
    wait "$child" 2>/dev/null
    status=$?
    kill -s KILL "$watchdog" 2>/dev/null
    wait "$watchdog" 2>/dev/null
    child=
    # Above these are the statuses of programs that return -1 and the like.
    if [ "$status" -gt 128 ] && [ "$status" -le 192 ]; then
        fault="crashed with signal $((status - 128))"
    fi
    if [ -e "$work/late" ]; then
        fault="hung for $seconds s"
        seconds=$seconds_after_hang
    fi
}

kill_family() {
    for member in $(ps -A -o pid= -o ppid= | awk -v parent="$1" '$2 == parent { print $1 }'); do
        kill_family "$member"
    done
    kill -s KILL "$1"
}

compare_bytes() {
    [ -z "$fault" ] || return
    if [ ! -f "$work/out" ]; then
        fault="wrote no $1"
    elif ! cmp -s "$2" "$work/out"; then
        fault=$(cmp -l "$2" "$work/out" 2>/dev/null | {
            read -r place wanted got &&
                printf '%s, byte %d: expected %02X, got %02X' "$1" $((place - 1)) "0$wanted" "0$got"
        }) || fault="$1: expected $(($(wc -c <"$2"))) bytes, got $(($(wc -c <"$work/out")))"
    fi
}

# The start of a file as one line of printable words. Busybox's tr has no [:print:] or [x*].
words() {
    dd if="$1" bs=400 count=1 2>/dev/null | tr -s ' \t\n\r\v\f' '      ' | tr -c ' -~' '?' |
        sed 's/^ //; s/ $//'
}

compare_result() {
    [ -z "$fault" ] || return
    if [ ! -f "$work/result" ]; then
        fault="wrote no result file"
    elif [ "$(words "$work/result")" != "$(words "$work/counts")" ]; then
        fault="result: expected '$(words "$work/counts")', got '$(words "$work/result")'"
    fi
}

verdict() {
    if [ -z "$fault" ]; then
        passed=$((passed + 1))
        printf 'ok    %s\n' "$1"
    else
        failed=$((failed + 1))
        printf 'FAIL  %s: %s\n' "$1" "$fault"
    fi || trouble "cannot write to standard output"
}

# generator, dataword size, input, error ratio
grade_coding() {
    cp "$work/$3" "$work/in" &&
        "$ours/crc_encoder" "$work/in" "$work/sent" "$1" "$2" &&
        "$ours/linksim" "$work/sent" "$work/received" "$4" 1001 &&
        "$ours/crc_decoder" "$work/received" "$work/data" "$work/counts" "$1" "$2" ||
        exit 2
    run crc_encoder "$work/in" "$work/out" "$1" "$2"
    compare_bytes "coded stream" "$work/sent"
    verdict "crc_encoder $1 $2, $3"
    run crc_decoder "$work/received" "$work/out" "$work/result" "$1" "$2"
    compare_bytes data "$work/data"
    compare_result
    verdict "crc_decoder $1 $2, $3, ratio $4"
}

# The message that ours gives for these arguments is the one to expect.
grade_message() {
    what=$1 program=$2
    shift 2
    message=$("$ours/$program" "$@" 2>&1)
    run "$program" "$@"
    if [ -z "$fault" ] && ! tr -d '\r' <"$work/said" | sed 's/[[:blank:]]*$//' | grep -Fqx -- "$message"; then
        fault="expected '$message', got '$(words "$work/said")'"
    fi
    verdict "$program, $what"
}

make_inputs() {
    : >"$work/empty"
    printf A >"$work/one-byte"
    printf 'Hamming\n' >"$work/no-padding"
    printf 'Every bit counts,\r\nand some of them flip.\n' >"$work/text"
    for high in 0 1 2 3; do
        for middle in 0 1 2 3 4 5 6 7; do
            for low in 0 1 2 3 4 5 6 7; do
                printf '%b' "\\0$high$middle$low"
            done
        done
    done >"$work/all-bytes"
}

grade_all() {
    for size in 4 8; do
        grade_coding 1101 "$size" empty 0
        grade_coding 1101 "$size" one-byte 0
        grade_coding 1101 "$size" no-padding 0.05
        grade_coding 1101 "$size" text 0.05
        grade_coding 1101 "$size" all-bytes 0
        grade_coding 11 "$size" text 0.2
        grade_coding 1100 "$size" text 0.05
        grade_coding 100000111 "$size" all-bytes 0.01
        grade_coding 1100010110011001 "$size" one-byte 1
        grade_coding 100000100110000010001110110110111 "$size" all-bytes 0.01
    done
    nowhere=$work/no/such/file
    grade_message "no arguments" crc_encoder
    grade_message "missing input" crc_encoder "$nowhere" "$work/out" 1101 4
    grade_message "bad output" crc_encoder "$work/text" "$nowhere" 1101 4
    grade_message "dataword size 5" crc_encoder "$work/text" "$work/out" 1101 5
    grade_message "no arguments" crc_decoder
    grade_message "missing input" crc_decoder "$nowhere" "$work/out" "$work/result" 1101 4
    grade_message "bad output" crc_decoder "$work/sent" "$nowhere" "$work/result" 1101 4
    grade_message "bad result" crc_decoder "$work/sent" "$work/out" "$nowhere" 1101 4
    grade_message "dataword size 5" crc_decoder "$work/sent" "$work/out" "$work/result" 1101 5
}

dir='' seconds=5 seconds_after_hang=1 options=true child='' passed=0 failed=0
find_ours
while [ $# -gt 0 ]; do
    case $options:$1 in
    true:-h | true:--help) help || exit 2; exit ;;
    true:--version) "$ours/crc_encoder" --version | sed 's/^crc_encoder/crc_grade/' || exit 2; exit ;;
    true:--timeout=*) seconds=${1#*=} seconds_after_hang=${1#*=} ;;
    true:--timeout) seconds=${2:-} seconds_after_hang=${2:-}; [ $# -lt 2 ] || shift ;;
    true:--) options=false ;;
    true:-?*) trouble "unknown option '$1' (try 'crc_grade --help')" ;;
    *) [ -z "$dir" ] || trouble "expected one directory"; dir=$1 ;;
    esac
    shift
done
case $seconds in '' | 0* | *[!0-9]*) trouble "--timeout takes a whole number of seconds, from 1" ;; esac
[ -n "$dir" ] || trouble "expected a directory (try 'crc_grade --help')"
[ -d "$dir" ] || trouble "$dir: not a directory"
dir=$(CDPATH='' cd -- "$dir" && pwd) || exit 2

work=$(mktemp -d "${TMPDIR:-/tmp}/crc_grade.XXXXXX") && work=$(CDPATH='' cd -- "$work" && pwd) || exit 2
trap '[ -z "$child" ] || kill -s KILL "$watchdog" "$child" 2>/dev/null; rm -rf "$work"' EXIT
trap 'exit 2' HUP INT PIPE TERM
make_inputs
grade_all
echo "$passed passed, $failed failed" || exit 2
[ "$failed" -eq 0 ]
