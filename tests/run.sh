#!/bin/sh
# Runs the unit and shell tests, or only those named; `make test` sets the variables.
# Those in tests/slow run only when named. The name of a directory stands for all that are in it.
# A test file prints a line that starts with ok, FAIL or skip for each of its tests.
set -u
ROOT=$(pwd) EXE=${EXE:-}
BUILD=$(cd "${BUILD:-build}" && pwd) && built=$(cd "${BIN:-.}" && pwd) || exit 2
scratch=$(mktemp -d "${TMPDIR:-/tmp}/crckit-test.XXXXXX") || exit 2
trap 'rm -rf "$scratch"' EXIT
trap 'exit 2' HUP INT TERM

# The tests find the tools by name, through the emulator if there is one.
BIN=$scratch/bin
mkdir "$BIN"
for tool in $TOOLS; do
    if [ -n "${EMULATOR:=}" ]; then
        printf '#!/bin/sh\nexec %s "%s" "$@"\n' "$EMULATOR" "$built/$tool$EXE" >"$BIN/$tool"
        chmod +x "$BIN/$tool"
    else
        ln -s "$built/$tool$EXE" "$BIN/$tool"
    fi
done
PATH=$BIN:$PATH LC_ALL=C
export TOOLS ROOT BUILD BIN PATH EMULATOR EXE LC_ALL

run_file() {
    label=$1
    shift
    mkdir "$scratch/work"
    start=$(date +%s)
    (cd "$scratch/work" && "$@") </dev/null >"$scratch/log" 2>&1 ||
        echo "FAIL $label stopped with status $?" >>"$scratch/log"
    grep -q -e '^ok ' -e '^skip ' "$scratch/log" || echo "FAIL $label passed no test" >>"$scratch/log"
    # A loop that dies in a subshell leaves no other trace.
    if grep -qv -e '^ok ' -e '^skip ' -e '^FAIL ' -e '^    ' "$scratch/log"; then
        echo "FAIL $label printed more than verdicts" >>"$scratch/log"
    fi
    grep -v '^ok ' "$scratch/log"
    printf '%-28s %4d ok %4d s\n' "$label" "$(grep -c '^ok ' "$scratch/log")" $(($(date +%s) - start))
    cat "$scratch/log" >>"$scratch/all"
    rm -rf "$scratch/work"
}

FILES=$(for folder in core unit cli slow; do find "tests/$folder" -name 'test_*' | sort; done)

# is_among FILE NAME...: whether one of the names is that of the test file or of a folder above it.
is_among() {
    path=${1#tests}
    shift
    for name in "$@"; do
        case $path in */"$name"/* | */"test_$name".*) return 0 ;; esac
    done
    return 1
}

is_known() {
    for file in $FILES; do
        is_among "$file" "$1" && return
    done
    echo "no test file or folder is named '$1'" >&2
    return 1
}

for wanted in "$@" ${EXCEPT:-}; do
    is_known "$wanted" || exit 2
done

: >"$scratch/all"
for file in $FILES; do
    [ $# -gt 0 ] || ! is_among "$file" slow || continue
    [ $# -eq 0 ] || is_among "$file" "$@" || continue
    # shellcheck disable=SC2086 # EXCEPT is words
    is_among "$file" ${EXCEPT:-} && continue
    case " ${LEFT_OUT:-} " in *" $file "*) continue ;; esac
    label=$(echo "$file" | sed 's|^tests/||; s|test_||; s|\..*||')
    # shellcheck disable=SC2086 # the emulator and the shell may come with arguments
    case $file in
    *.c) run_file "$label" $EMULATOR "$BUILD/${file%.c}$EXE" ;;
    *) run_file "$label" ${TEST_SHELL:-sh} "$ROOT/$file" ;;
    esac
done

passed=$(grep -c '^ok ' "$scratch/all")
failed=$(grep -c '^FAIL ' "$scratch/all")
echo "$passed passed, $failed failed"
[ "$failed" -eq 0 ] && [ "$passed" -gt 0 ]
