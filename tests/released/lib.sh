# shellcheck shell=sh
# What a release wrote still opens, and what was written for it still works. The files in
# tests/released were made by the release that names their directory, and are never made again.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

# same FILE COMMAND...: it prints just that file.
same() {
    released=$1
    shift
    "$@" >printed && cmp printed "$released"
}

# program NAME: runs one that was built from tests/released. On Windows its lines end in CRLF.
program() {
    # shellcheck disable=SC2086 # the emulator may come with arguments
    $EMULATOR "$BUILD/tests/released/$1$EXE" | tr -d '\r'
}

# check_release VERSION: copies its files here, and checks what every release has.
check_release() {
    cp "$ROOT/tests/released/$1"/* .
    holds same program.txt program "program_$(echo "$1" | tr . _)"
    gives "$(grep -c -e ^function -e ^object symbols.tsv) symbols" program "$1/symbols"
    while IFS=$TAB read -r frame model; do
        gives OK crc verify -m "$model" --hex "$frame"
    done <models.tsv
}
