#!/bin/sh
# crc's models and inputs, and sum, append, verify, trace, list and show.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

rows field-cases.tsv | grep -v '^find' | while IFS=$TAB read -r arguments words _; do
    eval "set -- $arguments"
    if [ "$1" = sum ]; then
        gives "$words" crc "$@"
    else
        mentions 0 "$(echo "$words" | tr ' ' '\n')" crc "$@"
    fi
done

# Models.
check() {
    crc sum --text 123456789 "$@"
}
gives cbf43926 check
gives 4b37 check -m crc16modbus
gives 4b37 check -m 'CRC-16 Modbus'
gives 4b37 check --model='ARC init=0xFFFF'
gives 4b37 check -m 'Width = 16, Reversed=0xa001, Init=0xffff, RefIn=True, RefOut=1 check=0x4b37'
gives 4b37 crc -m modbus sum --text 123456789
gives 31c3 check -g 'x^16+x^12+x^5+1'
gives 1 check -m 'width=1 poly=1'
gives 00000000000000313233343536373839 check -g 'x^128+1'
check --all >all
gives "$(rows catalogue.tsv | awk '{ print substr($2, 3) "  " $1 }')" head -n 113 all
crc list >models
gives 113 awk '!/^width/ { print NR - 1; exit }' models
gives cbf43926 check -m "$(grep ISO-HDLC models | tail -n 1)"
mentions 0 'name="CRC-16/KERMIT"
name="CRC-16/IBM-3740"' crc list ccitt
exits 1 '' crc list nothing

while IFS='|' read -r model cause; do
    refuses "$cause" check -m "$model"
done <<'END'
modbuss|the nearest: CRC-16/MODBUS
|a name, or a width
width=129 poly=0x1|width from 1 to 128
width=99999999999999999999 poly=0x1|width from 1 to 128
width=16|one of poly=
width=16 poly=0x1021 reversed=0x8408|one of poly=
width=16 poly=0x21021|column 10: poly has more bits than the width, 16
width=16 poly=1021|with 0x in front
width=16 poly=0x10z1|column 19: 'z' is not part of the value
width=16 poly=|expected a hex digit
width=x|not a digit
width=128 poly=0x100000000000000000000000000000000|more than 128 bits
width=8 koopman=0x6a|Koopman's form
width=8 poly=7 width=8|width is given twice
width=8 poly=7 refin=maybe|refin is true or false
width=8 poly=7 order=middle|big or little
width=8 poly=7 colour=red|unknown key 'colour'
width=8 poly=7 check=0x00|give check=0xf4, not 0x00
CRC-32 residue=0|give residue=0xdebb20e3
CRC-32 width=8|more bits than the width
CRC-32 skip=1025|limit of 1024
END
refuses 'limit of 128' check -g 'x^129+1'
refuses together check -m modbus -g 11

# Inputs and formats.
printf 123456789 >digits
gives cbf43926 from digits crc sum
gives 'cbf43926  -' from digits crc sum -
gives 3421780262 check --format dec
gives '26 39 f4 cb' check --format bytes
gives 'cb f4 39 26' check --format bytes --order big
gives 749237524598872659187218 check -m CRC-82/DARC --format dec
exits 2 "cbf43926  digits${NL}cbf43926  digits" crc sum digits missing . digits
warned 'missing: No such file'
refuses 'hex, dec, base64, bits or bytes' check --format octal
refuses '--hex, column 1: an odd number' crc sum --hex abc
refuses "--bits, column 2: '2'" crc sum --bits 12
refuses 'put quotes' crc sum --text two words
refuses 'whole number of 4-byte words' crc sum --swap 4 digits
gives "$(crc sum --text 321654987)  digits" crc sum --swap 3 digits

# Several threads, and several chunks of a pipe, against the system's cksum.
noise 17000003 large
for file in large digits /dev/null; do
    gives "$(cksum "$file")" crc sum --cksum "$file"
    gives "$(cksum <"$file")" from "$file" crc sum --cksum
done
for model in CRC-5/USB CRC-12/UMTS CRC-32C CRC-64/WE CRC-82/DARC; do
    gives "$(from large env CODEC_CPU=portable crc sum -m $model)  large" crc sum -m $model large
done

# append and verify.
gives '01 03 00 00 00 0a c5 cd' crc append -m modbus --hex '01 03 00 00 00 0A'
gives 01030000000acdc5 crc append -m modbus --hex 01030000000a --order big
gives 100100001 crc append -g 1101 --bits 100100
gives 1001000010001101 crc append -m CRC-5/USB --bits 10010000100
gives OK crc verify -m CRC-5/USB --bits 1001000010001101
gives '' crc append --text 123456789 -m CRC-12/UMTS -o framed
gives 313233343536373839af0d hex framed
gives OK crc verify -m CRC-12/UMTS framed
exits 1 FAILED crc verify -m modbus --hex 01030000000acdc5
warned 'try --order big'
crc append digits >framed
echo >>framed
exits 1 FAILED crc verify framed
warned 'without the final newline'
exits 1 FAILED crc verify --hex 000000
warned 'too short'
exits 1 FAILED crc verify -g 1101 --bits 100100011
warned 'gives 0x1, but it carries 0x3'

framing='KERMIT skip=1 tail=1'
gives f00500020100348af3 crc append -m "$framing" --hex f00500020100f3
gives OK crc verify -m "$framing" --hex f00500020100348af3
refuses 'shorter than' crc append -m "$framing" --hex f0
for model in CRC-32 "$framing" 'CRC-82/DARC skip=1024 tail=1024'; do
    gives '' crc append -m "$model" large -o framed
    gives OK crc verify -m "$model" framed
    gives OK from framed crc verify -m "$model"
done
gives c2a507f4b5e8b5cd crc append -m CRC-32/MPEG-2 --swap 4 --hex c2a507f4
unhex c2a507f4b5e8b5cd >framed
gives OK crc verify -m CRC-32/MPEG-2 --swap 4 framed
echo old >framed
refuses 'No such file' crc append missing -o framed
refuses 'whole number' crc append --swap 2 digits -o framed
gives old cat framed

# trace ends in the same CRC as sum, by way of the long division.
gives 'Generator:            x^3 + x^2 + 1
Message:              1001
Zeros appended:       1001000

 Before: 1001 000
         1101
  step0  0100 000
          110 1
  step1   010 100
           11 01
  step2    01 110
            1 101
  step3     0 011

Remainder:            011 (0x3)
CRC:                  011 (0x3)' crc trace -g 1101 --bits 1001
traced() {
    crc trace "$@" | sed -n 's/^CRC:.*(0x\(.*\))/\1/p'
}
for model in CRC-3/GSM CRC-12/UMTS CRC-24/BLE CRC-32 CRC-82/DARC; do
    gives "$(check -m $model)" traced -m $model digits
    gives "$(crc sum -m $model --bits 1)" traced -m $model --bits 1
    mentions 0 OK crc trace -m $model --received --hex "$(crc append -m $model --hex 3132)"
done
gives b5e8b5cd traced -m CRC-32/MPEG-2 --swap 4 --hex c2a507f4
mentions 1 "(0x2)${NL}FAILED" crc trace -g 1101 --bits 100100011 --received
refuses 'limit of 4096 bits' crc trace --bits "$(repeat 1 4097)"
refuses 'limit of 512 bytes' crc trace large

mentions 0 'name: CRC-32/ISO-HDLC
full: 0x104c11db7
koopman: 0x82608edb
residue: 0xdebb20e3
non-direct init: 0x46af6449' crc show
mentions 0 "full: 0x100000000000000000000000000000002${NL}koopman: none${NL}algebraic: x^128 + x" crc show -g 'x^128+x'
refuses 'one model' crc show modbus -m kermit

mentions 0 'Commands' crc
mentions 0 'usage: crc sum' crc help sum
refuses "unknown command 'summ'" crc summ

# trace and verify agree on a frame that cannot hold its CRC.
for frame in 31ff ''; do
    exits 1 FAILED crc verify -m CRC-5/USB --hex "$frame"
    exits 1 FAILED crc trace --received -m CRC-5/USB --hex "$frame"
done
exits 1 FAILED crc trace --received --hex 00
warned 'too short'
for generator in 1101 0x1021 x^3+x+1; do
    refuses 'a generator goes after -g' crc show $generator
done
mentions 0 'order=big skip=1 tail=0' crc gen -m 'modbus skip=1 order=big'
refuses 'expected one input' crc verify one two
refuses 'whole number of 4-byte words' crc trace --swap 4 --hex 0102
exits 1 FAILED crc verify -m CRC-8 --swap 4 --hex 010203
warned 'whole number of 4-byte words'
mentions 0 'non-direct init: none' crc show 'width=8 poly=0x06 init=1'
