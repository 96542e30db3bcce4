#!/bin/sh
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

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

mentions 0 '49 passed, 0 failed' grade "$BIN"

student 'loose style' crc_decoder <<'END'
crc_decoder "$@" 2>&1 || exit 255
read -r codewords damaged <"$3"
printf ' %s\t%s\r\n' "$codewords" "$damaged" >"$3"
END
mentions 0 '49 passed, 0 failed' grade 'loose style'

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
48 passed, 1 failed' grade back

student unstable crc_encoder <<'END'
case ${3:-}:${4:-} in
11:4) exec sleep 100 ;;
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
44 passed, 5 failed" grade unstable --timeout 2

mkdir nothing
mentions 1 '0 passed, 49 failed' grade nothing
refuses 'not a directory' grade missing
refuses 'whole number' grade --timeout soon nothing
mentions 0 'usage: crc_grade' grade --help
mentions 0 'crc_grade (crckit)' grade --version
