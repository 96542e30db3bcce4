#!/bin/sh
# crc's inputs, and sum, append, verify, trace, list and show.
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

check() {
    crc sum --text 123456789 "$@"
}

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
gives "$(crc sum --bits 110010)" crc sum --bits 'x^5+x^4+x'
gives 100100001 crc append -g 1101 --bits 'X5 + X2'
gives OK crc verify -g 1101 --bits 'x⁸ + x⁵ + 1'
for command in sum append verify trace; do
    refuses "write --bits '100100'" crc $command -g 1101 100100
done
refuses "write --bits '1001 00'" crc append -g 1101 1001 00
refuses "write --bits 'x^5+x^2'" crc verify -g 1101 x^5+x^2

# Dumps and decimal bytes.
dump='00000000: 3132 3334 3536 3738  12345678
00000008: 39                   9'
echo "$dump" >dump
echo 49, 50, 51, 52, 53, 54, 55, 56, 57 >decimal
gives cbf43926 crc sum --hex "$dump"
warned 'left out 2 offsets'
gives cbf43926 crc sum --hex-file dump
gives cbf43926 from dump crc sum --hex-file -
gives cbf43926 crc sum --decimal 49 50 51 52 53 54 55 56 57
gives cbf43926 crc sum --decimal --hex "$(cat decimal)"
gives cbf43926 crc sum --decimal decimal
gives cbf43926 from decimal crc sum --decimal
gives '31 32 33 34 35 36 37 38 39 37 4b' crc append -m modbus --hex "$dump"
gives '1, 3, 0, 32, 240' crc append -m modbus --decimal 1,3,0
gives OK crc verify -m modbus --decimal 1 3 0 32 240
mentions 0 '(0xcbf43926)' crc trace --hex "$dump"
refuses '--decimal, column' crc sum --decimal 1 256
refuses together crc sum --decimal --text 1

# Several threads, and several chunks of a pipe, against the system's cksum.
noise 17000003 large
for file in large digits /dev/null; do
    gives "$(cksum "$file")" crc sum --cksum "$file"
    gives "$(cksum <"$file")" from "$file" crc sum --cksum
done
for model in CRC-5/USB CRC-12/UMTS CRC-32C CRC-64/WE CRC-82/DARC INTERNET ADLER-32; do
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

# An output that is the input.
echo 01 02 >own
for command in 'own' '<own' 'own -o /dev/stdout' '--hex-file own' '-m "XOR-8 at=0" own'; do
    keeps_input own "crc append $command"
done
gives '' crc append own -o own
gives OK crc verify own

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
