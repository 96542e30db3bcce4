# shellcheck shell=sh
# What the shell tests share. Each starts in an empty directory of its own. After a check, the
# command's output is in the files .out and .err.
set -u
VECTORS=$ROOT/tests/vectors
TAB=$(printf '\t')
NL='
'
export TAB NL

# verdict STATUS NAME...
verdict() {
    if [ "$1" -eq 0 ]; then word=ok; else word=FAIL; fi
    shift
    printf '%s %.200s\n' "$word" "$(printf '%s' "$*" | tr '\n' ' ')"
    [ $word = ok ] || { echo "status $status" && cat .why .err; } | head -n 20 | cut -c 1-200 | sed 's/^/    /'
}

capture() {
    : >.why
    "$@" >.out 2>.err
    status=$?
}

# holds COMMAND...: it succeeds.
holds() {
    "$@" >.why 2>&1
    status=$?
    : >>.err
    verdict "$status" "$@"
}

# exits STATUS TEXT COMMAND...: it prints exactly the lines of TEXT, and exits with STATUS.
exits() {
    wanted_status=$1
    printf '%s' "${2:+$2$NL}" >.wanted
    shift 2
    capture "$@"
    diff .wanted .out >.why && [ "$status" -eq "$wanted_status" ]
    verdict $? "$@"
}

gives() {
    exits 0 "$@"
}

# mentions STATUS TEXT COMMAND...: each line of TEXT is somewhere in its stdout.
mentions() {
    wanted_status=$1 wanted=$2
    shift 2
    capture "$@"
    printf '%s\n' "$wanted" | while IFS= read -r part; do
        grep -Fq -e "$part" .out || { echo "missing: $part" && cat .out; }
    done >.why
    [ ! -s .why ] && [ "$status" -eq "$wanted_status" ]
    verdict $? "$@"
}

# refuses CAUSE COMMAND...: status 2, and stderr names the cause.
refuses() {
    wanted=$1
    shift
    capture "$@"
    [ "$status" -eq 2 ] && grep -Fq -e "$wanted" .err
    verdict $? "$@"
}

# says MESSAGE COMMAND...: status 2, and exactly this message and no other output.
says() {
    printf '%s\n' "$1" >.wanted
    shift
    capture "$@"
    diff .wanted .err >.why && [ "$status" -eq 2 ] && [ ! -s .out ]
    verdict $? "$@"
}

# keeps_input FILE COMMAND: with its output appended to FILE, which it reads, it is refused. Wine
# cannot identify a file that a Unix shell opened, so slow/test_windows.sh asks cmd.exe instead.
keeps_input() {
    [ -z "$EXE" ] || return 0
    cp "$1" .kept
    refuses 'same file as the input' sh -c "$2 >>$1"
    holds cmp .kept "$1"
}

# warned TEXT: the last command's stderr has it.
warned() {
    grep -Fq -e "$1" .err
    verdict $? "stderr has: $1"
}

# piped INPUT COMMAND...: runs it on a pipe that carries INPUT, with escapes as in printf's %b.
piped() {
    piped_input=$1
    shift
    printf '%b' "$piped_input" | "$@"
}

# from FILE COMMAND...: the same for a file.
from() {
    piped_file=$1
    shift
    # shellcheck disable=SC2002 # a pipe is the point
    cat "$piped_file" | "$@"
}

# A table of vectors without its heading.
rows() {
    sed 1d "$VECTORS/$1"
}

hex() {
    od -An -v -tx1 "$@" | tr -d ' \n'
    echo
}

# Writes the bytes that the hex digits stand for; - is none.
unhex() {
    printf '%b' "$(echo "$1" | awk '{
        for (i = 1; i < length($0); i += 2)
            printf "\\0%o", 16 * index("123456789abcdef", substr($0, i, 1)) + index("123456789abcdef", substr($0, i + 1, 1))
    }')"
}

# zeros SIZE FILE
zeros() {
    dd if=/dev/null of="$2" bs=1 seek="$1" 2>/dev/null
}

# noise SIZE FILE: seeded random bytes.
noise() {
    zeros "$1" "$2"
    linksim --spare 0 "$2" "$2" 0.5 "$1"
}

# repeat TEXT COUNT
repeat() {
    awk -v text="$1" -v count="$2" 'BEGIN { while (count-- > 0) printf "%s", text }'
}

no_temporary_files() {
    [ -z "$(find . -name '.crckit-*')" ]
}

# run_examples PAGE: each console block of the page prints what it shows, on either stream. They
# run in order in a directory of their own, where a C block is the file example.c.
run_examples() {
    page=$(basename "$1" .md)
    mkdir "$page" && cd "$page" || exit 2
    awk '/^```/ { kind = kind == "" ? $0 : ""; block = sprintf("block%02d", ++fences); next }
        kind == "```c" { print >"example.c" }
        kind != "```console" { next }
        /^[$>] / { print substr($0, 3) >(block ".sh"); printf "" >(block ".txt"); next }
        { print >(block ".txt") }' "$1"
    for script in block*.sh; do
        sh "$script" >.out 2>&1
        status=$?
        : >.err
        diff "${script%.sh}.txt" .out >.why
        verdict $? "$page: $(head -n 1 "$script")"
    done
    cd .. || exit 2
}
