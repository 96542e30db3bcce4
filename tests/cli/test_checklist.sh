#!/bin/sh
# Lists from crc sum, and SFV files, through crc check.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

set -- plain 'two words' ' padded ' 'back\slash' "new${NL}line" '*star' '#1' ';semi' cafebabe
for name; do
    printf 123456789 >"$name"
done
gives '\cbf43926  back\\slash
\cbf43926  new\nline' crc sum "$4" "$5"
report='plain: OK
two words: OK
 padded : OK
back\slash: OK
\new\nline: OK
*star: OK
#1: OK
;semi: OK
cafebabe: OK'
for model in CRC-32 CRC-3/GSM CRC-82/DARC; do
    crc sum -m $model "$@" >list
    gives "$report" crc check -m $model list
done
refuses 'list: line 1: the CRC has 21 digits' crc check list

exits 2 'plain CBF43926
two words CBF43926
./ padded  CBF43926
back\slash CBF43926
*star CBF43926
./#1 CBF43926
./;semi CBF43926
cafebabe CBF43926' crc sum --sfv "$@"
warned 'cannot hold a name with a line end'
cp .out list.sfv
holds test "$(crc check list.sfv | grep -c ': OK$')" -eq 8
refuses 'CRC-32 and no other' crc sum --sfv -m modbus plain
refuses 'files with names' crc sum --sfv

mkdir -p album/disc
cp plain 'album/disc/track 1'
cp plain 'album/#2'
printf '\357\273\277; made elsewhere\r\n\r\ndisc\\track 1    cbf43926 \r\n#2\tCBF43926\r\n' >album/all.SFV
gives 'disc\track 1: OK
#2: OK' crc check album/all.SFV

gives 'plain: OK' piped '# note\nCBF43926 *plain\r\n' crc check
exits 1 "plain: FAILED${NL}cafebabe: OK" piped '00000000  plain\ncbf43926  cafebabe\n' crc check
exits 2 "missing: FAILED${NL}plain: OK" piped 'cbf43926  missing\ncbf43926  plain\n' crc check
warned 'missing: No such file'
exits 2 'plain: OK' piped 'nonsense\ncbf43926  plain\n' crc check
warned "line 1: expected 'CRC  NAME'"
refuses 'backslash' piped '\\cbf43926  a\\b\n' crc check
refuses 'no checksums' piped '; nothing\n' crc check
refuses 'No such file' crc check missing

# Blanks after a name count only if a file has them.
printf 123456789 >padded
gives 'padded: OK' piped 'cbf43926  padded \t\n' crc check
printf other >'padded '
exits 1 'padded : FAILED' piped 'cbf43926  padded \n' crc check
