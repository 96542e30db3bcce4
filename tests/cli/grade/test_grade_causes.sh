#!/bin/sh
# Each cause is named for a mistake that has it. Their variants are in tests/slow.
# shellcheck source=tests/grade/lib.sh
. "$ROOT/tests/grade/lib.sh"
have 'causes' cc || exit 0

# Half of the cases are enough: those with 4 bits and without the longest, and the one that hangs.
crc_grade --export cases
sed -n '1,16p;/^24/p;/^37/p' cases/cases.tsv >rows && mv rows cases/cases.tsv
mkdir -p class/build
echo build,build >wanted
while read -r cause mistake; do
    built "class/${cause#-}_" "$mistake"
    echo "${cause#-}_,${cause#-}" >>wanted
done <<END
$ONE_OF_EACH
END
columns 1,9 --class --cases cases --timeout 1 --reports reports class 2>.err | sort >found
gives "$(sort wanted)" cat found

# The list above leaves out no cause.
crc_grade --allow none class 2>&1 | sed 's/.*there are: //' | tr ' ' '\n' | sort >known
gives "$(cat known)" sh -c 'cut -d, -f2 found | grep . | sort'

# Each report has commands that end in the failing case.
for report in reports/*[a-z0-9]_.txt; do
    holds grep -q '^    \./crc_[a-z]*coder' "$report"
done
mentions 0 'Only generators of degree 80 and up fail in this way; those up to degree 32 do not.' \
    cat reports/crash_.txt
holds grep -Eq '^    \./crc_[a-z]*coder [a-z. ]* [01]{81} ' reports/crash_.txt
gives '' sed -n '/Only generators/p' reports/count_.txt reports/pad-8_.txt reports/timeout_.txt

# A generator that no case has. An example shows its own cause, and the lowest degree that fails.
built fixed/both always-11001 && built fixed/decoder d:always-11001 && built fixed/long always-ccitt
gives "fixed-generator${NL}fixed-generator${NL}fixed-generator" columns 9 --cases cases fixed
built twice 'd:line-end one-more-damaged'
crc_grade --cases cases twice >report 2>.err
mentions 0 'What happened: result: expected' sed -n '/^count:/,/^$/p' report
script narrow/crc_encoder 'crc_encoder "$@" || exit' "[ \${#3} -lt 33 ] || echo >\"\$2\""
cp "$BIN/crc_decoder" narrow
mentions 1 'Only generators of degree 32 and up
case.out 100000100110000010001110110110111 4' crc_grade --cases cases narrow

built short array-of-200
mentions 0 '93 passed, 0 failed' crc_grade --max-degree 199 short
mentions 1 'hold a generator of 201 bits' crc_grade --max-degree 200 short
built negative returns-minus-100
mentions 0 ' 0 failed' crc_grade --cases cases negative

# The first stops at a zero, but not in other cases. The second writes nothing, however much is due.
script chance/crc_encoder 'crc_encoder "$@" || exit' \
    "[ \"\$(wc -c <\"\$1\")\" -ne 256 ] || printf '\\000' >\"\$2\""
cp "$BIN/crc_decoder" chance
gives other columns 9 --cases cases chance
script blank/crc_encoder "crc_encoder \"\$@\" && : >\"\$2\""
cp "$BIN/crc_decoder" blank
gives other columns 9 blank
