#!/bin/sh
# Rare inputs, and the exact words of totals and reports.
# shellcheck source=tests/grade/lib.sh
. "$ROOT/tests/grade/lib.sh"

printf 'case | program | expected\none | say | 1\n' | table one/commands.tsv

# A zip with both sizes and the offset in its zip64 field. It holds a script that prints 1.
entry=504b03042d000000000000002100d5bc370911000000110000000300000073617923212f62696e2f73680a6563686f20310a
directory=504b01022d032d000000000000002100d5bc3709ffffffffffffffff03001c000000000000000000ed81ffffffff736179
zip64_field=01001800110000000000000011000000000000000000000000000000
unhex "$entry$directory${zip64_field}504b050600000000010001004d000000320000000000" >wide.zip
gives 100 columns 5 --cases one wide.zip

mkdir -p python/ann && echo 'print(1)' >python/ann/say.py && script python/bob/say 'echo 1'
mentions 2 '1 passed, 0 failed, 1 not graded' env PYTHON=no-such-python crc_grade --cases one python

have 'rare mistakes' cc || exit 0
crc_grade --export cases
sed -n '1,16p' cases/cases.tsv >rows && mv rows cases/cases.tsv

# Two programs with one owner raise no doubt.
sources owned/kim _20200001.c none && sources owned/lee _20200002.c none
gives "100${NL}100" columns 5 --cases cases owned
exits 1 0 sh -c 'crc_grade --cases cases owned/kim 2>&1 | grep -c "graded as one student"'

built partial checks-3
gives remainder columns 9 partial

# The pad count, too, is written as eight digits.
cat >spell <<'END'
{ for (i = 1; i <= NF; i++) for (bit = 128; bit >= 1; bit /= 2) printf "%d", int($i / bit) % 2 }
END
script spelled/crc_encoder 'crc_encoder "$@" || exit' \
    "digits=\$(od -An -v -tu1 \"\$2\" | awk '$(cat spell)') && printf %s \"\$digits\" >\"\$2\""
cp "$BIN/crc_decoder" spelled
gives unpacked columns 9 --cases cases spelled

script tiny/crc_encoder 'crc_encoder "$@" || exit' "[ \${#3} -lt 3 ] || echo >\"\$2\""
cp "$BIN/crc_decoder" tiny
mentions 1 'those up to degree 1 do not' crc_grade tiny
