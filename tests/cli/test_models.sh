#!/bin/sh
# Model lines: names, parameters as people spell them, checksums and swapped words.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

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
CRC-32 skip=32769|limit of 32768
CRC-32 at=32769|limit of 32768
CRC-32 swap=65|limit of 64
CRC-32 sum=add|does not go with a CRC's name
CRC-32 word=16|needs sum=
CRC-32 zeroed=true|needs at=
CRC-32 at=0 mark=*|for a check at the end
CRC-32 hidden=0x123|1 to 4 bytes
CRC-32 mark=12345|1 to 4 bytes
CRC-32 escape=cobs|none, hdlc, ppp or slip
CRC-7/MMC below=2|the 1 that the check leaves
width=8 poly=x^16+1|degree 16, but the width is 8
poly=0x07 (x8 + x5 + x4 + 1)|not the same polynomial
sum=times|xor, add, ones or fletcher
sum=add width=33|limit of 32
sum=add modulus=255|for sum=fletcher
sum=add word=12 endian=little|whole bytes
sum=xor negate=true|for sum=add
sum=fletcher width=9|even width
sum=fletcher modulus=257|limit of 256
SUM-8 poly=7|is for a CRC
SUM-8 init=0x100|more bits than the width
SUM-8 check=0x00|give check=0xdd
fletcher|the nearest: FLETCHER-16, FLETCHER-32
END
refuses 'limit of 128' check -g 'x^129+1'
refuses together check -m modbus -g 11

# Other spellings.
rows model-spellings.tsv | while IFS=$TAB read -r model value _; do
    gives "$value" check -m "$model"
done
gives 4b37 check -m 'Algorithm { width: 16, poly: 0x8005, init: 0xffff, refin: true, refout: true, xorout: 0x0000 }'
gives 29b1 check -m '{"width": 16, "poly": "0x1021", "init": "0xFFFF"}'
gives f7 check -m 'Polynomial=x^8+x^5+x^4+1 (0x131), init=0xff'
gives f7 check -m 'Name: CRC-8
Width: 8 bit
Polynomial: 0x31 (x8 + x5 + x4 + 1)
Initialization: 0xFF
Reflect input: False
Final XOR: 0x00'
for model in '16,0x1021,0xffff,false,false,0' 'CRC16(poly 0x1021, init 0xffff)' \
    'mkCrcFun(0x11021, initCrc=0, rev=False)' '--width 16 --poly 0x8005'; do
    refuses "'width=16 poly=0x1021 init=0xffff" check -m "$model"
    mv .err message
    exits 1 0 grep -c nearest message
done

# Checksums.
rows checksums.tsv | while IFS=$TAB read -r model bytes value; do
    gives "$value" crc sum -m "$model" --hex "${bytes#-}"
done
gives 88 check -m 'SUM-8 xorout=0x55'
gives ed check -m 'sum=add init=0x10'
gives 8 check -m 'sum=add width=4 word=4'
gives 2af6 check -m 'INTERNET endian=little'
gives 1 crc sum -m 'sum=xor width=1 word=1' --bits 10101
gives 31323334353637383915dd crc append -m 'sum=fletcher modulus=256' --hex 313233343536373839
gives 313233343536373839dd15 crc append -m ubx --hex 313233343536373839
mentions 0 "091e01de  ADLER-32${NL}31  XOR-8" sed 1,113d all
sed 1,113d models | grep -v STM32 | while read -r line; do
    name=${line#*name=\"}
    gives "$(check -m "${name%%\"*}" --format bytes 2>/dev/null)" check -m "$line" --format bytes
done
gives 'name: ADLER-32
aliases: ADLER
model: sum=fletcher width=32 modulus=65521 init=0x00000001
frame: order=big skip=0 tail=0
terms: 8 bits each
start: a = 1, b = 0
each term: a = (a + term) mod 65521, b = (b + a) mod 65521
result: b * 2^16 + a
check: 0x091e01de' crc show adler32
mentions 0 "name: LRC${NL}a = (a - term) mod 2^8" crc show 'sum=add negate=true'
mentions 0 "carry out of 16 bits${NL}result: a, XOR 0xffff" crc show internet
for command in gen analyze; do
    refuses "needs a CRC's polynomial, and LRC is a checksum" crc "$command" -m lrc
done

# Swapped words.
gives b5e8b5cd crc sum -m stm32 --hex c2a507f4
gives b5e8b5cd crc sum -m 'CRC-32/MPEG-2 swap=4' --hex c2a507f4
gives c2a507f4cdb5e8b5 crc append -m stm32 --hex c2a507f4
gives c2a507f4cdb5e8b5 crc append -m "$(crc list stm32)" --hex c2a507f4
gives OK crc verify -m STM32 --hex c2a507f4cdb5e8b5
gives 0376e6e7 check -m 'stm32 swap=1'
mentions 0 "name: STM32${NL}swap=4${NL}order=little" crc show 'CRC-32/MPEG-2 swap=4 order=little'
refuses 'swap=4 needs a whole number of 4-byte words' check -m stm32
refuses 'needs bytes' crc sum -m stm32 --bits 1
