# shellcheck shell=sh
# What the tests of crc_grade share: students who make the mistakes that they are told to.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"
STUDENT=$ROOT/tests/grade

# The students' programs run on this machine, whichever one the tools were built for.
unset CC CXX

# have WHAT PROGRAM...: they are all installed, or else it says that WHAT is skipped.
have() {
    what=$1
    shift
    for program in "$@"; do
        command -v "$program" >/dev/null || { echo "skip $what: there is no $program" && return 1; }
    done
}

# built DIRECTORY MISTAKES: the two programs, ready to run.
built() {
    mkdir -p "$1"
    for program in crc_encoder crc_decoder; do
        [ -f ".$program" ] || cc -O1 -o ".$program" "$STUDENT/$program.c"
        ln ".$program" "$1/$program"
    done
    echo "$2" >"$1/mistakes"
}

# sources DIRECTORY ENDING MISTAKES: such as crc_encoder_20200001.cc, for the ending _20200001.cc.
sources() {
    mkdir -p "$1"
    cp "$STUDENT/student.h" "$1"
    for program in crc_encoder crc_decoder; do
        { echo "#define MISTAKES \"$3\"" && cat "$STUDENT/$program.c"; } >"$1/$program$2"
    done
}

# zipped DIRECTORY ZIP: the directory is gone afterwards.
zipped() {
    (cd "$1" && zip -qr - .) >"$2" && rm -r "$1"
}

# columns LIST ARGUMENT...: these columns of the spreadsheet, without the heading.
columns() {
    list=$1
    shift
    crc_grade --csv - "$@" | sed 1d | cut -d, -f"$list"
}

# table FILE: the lines on stdin, with a tab for each " | ".
table() {
    mkdir -p "$(dirname "$1")" && sed "s/ | /$TAB/g" >"$1"
}

# script FILE LINE...: a shell script.
script() {
    file=$1
    shift
    mkdir -p "$(dirname "$file")" && printf '%s\n' '#!/bin/sh' "$@" >"$file" && chmod +x "$file"
}

# A cause and a mistake that has it; "-" is the right solution.
export ONE_OF_EACH='- none
pad-8 pads-8
pad-behind behind
pad-count count-of-rest
bit-order low-first
unpacked digits
extra-byte feof
stops-early stop-ff
remainder no-zeros
count one-more-damaged
count-wraps in-a-char
message wording
crash aborts-from-80
timeout spins
pad-16 pads-16
pad-each-byte pads-each-byte
fixed-generator always-1101
not-closed never-closes
other e:garbles'
