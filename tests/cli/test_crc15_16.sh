#!/bin/sh
# crc15 and crc16file.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

rows crc15.tsv | while IFS=$TAB read -r message default spec can; do
    gives "$default" crc15 "$message"
    gives "$spec" piped "$message\r\n" crc15 --spec
    printf %s "$message" >message
    gives "$can" crc15 --can --file message
    gives "$default" crc15 --hex "$(hex message)"
    gives 'The data is OK' crc15 --check "$default" "$message"
done
gives "$(cat "$VECTORS/crc15-steps-default.txt")" crc15 --steps AB
gives "$(cat "$VECTORS/crc15-steps-spec.txt")" crc15 --steps --spec AB
printf AB >AB
gives "$(cat "$VECTORS/crc15-steps-default.txt")" crc15 --steps --file AB
mentions 0 "(MSF)$NL= 0x654D" crc15 --steps --can AB
mentions 0 '= 0x0' crc15 --steps ''
mentions 0 'step1000' crc15 --steps "$(repeat A 512)"
refuses 'at most 512 bytes' crc15 --steps "$(repeat A 513)"

gives "0x54FB${NL}0xD59${NL}0x0" crc15 AB ABC ''
gives "$(crc15 ' AB ' '# AB' q)" piped ' AB \n\n# AB\nq' crc15
gives "$(crc15 --hex 410042)" piped 'A\0B' crc15
unhex fffee900ac203dd800de >utf16
gives "$(crc15 --hex c3a9e282acf09f9880)" from utf16 crc15
gives 0x54FB from AB crc15 --file
exits 2 0x54FB piped '4x\n41 42\n' crc15 --hex
warned "line 1, column 2: 'x' is not a hex digit"
exits 2 0x54FB crc15 --file missing AB
warned 'missing: No such file'
exits 1 'The data is not OK' crc15 --check 48b1 --file AB
warned 'would fit with --spec'
exits 1 'The data is not OK' crc15 --check 0x1234 AB
holds test ! -s .err
refuses 'at most 0x7FFF' crc15 --check 0x8000 AB
refuses 'not a hex digit' crc15 --check zz AB
refuses together crc15 --spec --can AB

rows crc16file.tsv | while read -r bytes encoded; do
    unhex "$bytes" >data
    gives '' crc16file data encoded
    gives "$encoded" hex encoded
    gives 'File OK' crc16file encoded
    gives 'File OK' crc16file --extract encoded back
    holds cmp data back
done
exits 1 'Data corrupted' piped '' crc16file -
exits 1 'Data corrupted' piped '\0' crc16file -

noise 9000001 data
cp data encoded
crc16file encoded encoded
gives 'File OK' crc16file encoded
holds sh -c 'cat encoded | crc16file --extract - - | cmp - data'
linksim --flip 40000000 encoded encoded 0 0
echo old >back
exits 1 'Data corrupted' crc16file encoded
exits 1 'Data corrupted' crc16file --extract encoded back
exits 1 '' crc16file --extract encoded -
gives old cat back
holds no_temporary_files
refuses 'Is a directory' crc16file .
refuses 'one file or two' crc16file
refuses 'ENCODED and OUT' crc16file --extract encoded
