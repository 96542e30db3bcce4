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
refuses "to divide these bits, use 'crc trace -g 0xC599 --bits'" crc15 --file 1101
keeps_input AB 'crc15 --append --file AB'
keeps_input AB 'crc15 --hex <AB'

# Pasted bytes. A dump is one message, and each frame of a log is another.
printf 'Hello World! And one more row.' >text
gives "$(crc15 --file text)" crc15 --hex "$(od -Ax -tx1 text)"
gives "$(crc15 --file text)" piped "$(od -Ax -tx1 text)" crc15 --hex
warned 'left out'
gives "0x54FB${NL}0xD59" piped 'can0 123 [2] 41 42\ncan0 123 [3] 41 42 43\n' crc15 --hex
gives 0x54FB crc15 --hex "b'AB'"
gives "0x54FB${NL}0xD59" piped '65, 66\n[65, 66, 67]\n' crc15 --decimal
gives 0x54FB crc15 --decimal '65 66'
mentions 0 'Message: 0x41,0x42 (LSF)' piped '0x41,0x42\n' crc15 --hex --steps
mentions 0 'Message: 48 65 6c' crc15 --hex --steps "$(od -Ax -tx1 text)"
refuses 'not a whole number of bytes' piped '[00] {12} 41 40\n' crc15 --hex

hello='48 65 6c 6c 6f 20 57 6f 72 6c 64 21'
gives "$hello d0 ac" crc15 --append 'Hello World!'
gives "$hello 73 35" crc15 --append --spec --hex "$hello"
gives "$hello c4 f0" piped 'Hello World!\n' crc15 --append --can
gives '41 42 2a df' crc15 --append --file AB
gives '00 00' crc15 --append ''
gives "$(cat "$VECTORS/crc15-steps-default.txt")${NL}41 42 2a df" crc15 --append --steps AB
# What is sent is a multiple of the generator, in every reading.
for reading in --hex --spec --can; do
    gives 0x0 crc15 $reading --hex "$(crc15 $reading --append --hex 46617263)"
done
zeros 1048577 large
refuses '--append takes at most 1048576 bytes' crc15 --append --file large
refuses together crc15 --append --check 0 AB

rows crc16file.tsv | while read -r bytes encoded; do
    unhex "$bytes" >data
    gives '' crc16file data encoded
    gives "$encoded" hex encoded
    gives 'File OK' crc16file encoded
    gives 'File OK' crc16file --extract encoded back
    holds cmp data back
done
# Any one bit of the data or of either CRC byte is enough.
printf A | crc16file - encoded
for bit in 1 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23; do
    linksim --spare 0 --flip $bit encoded damaged 0 0
    exits 1 'Data corrupted' crc16file damaged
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
