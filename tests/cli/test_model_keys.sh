#!/bin/sh
# ONES-N, digests, protocols by name, the keys for real captures, and crc append --lines.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

gives d1 crc sum -m ONES-8 --bits '01010011 01100110 01110100'
gives 1001 crc sum -m ones4 --bits '0111 1011 1100 0000 0110' --format bits
gives 2e32 crc sum -m 'Ones 16' --hex 3456abcc02bceeee
gives fffffffe crc sum -m ONES-32 --hex 00000001
mentions 0 "name: ONES-5${NL}word=5 xorout=0x1f" crc show ones-5
gives 'sum=ones width=8 xorout=0xff check=0x21 name="ONES-8"' crc list ones-8
gives 32 sh -c 'crc list ones | grep -c ONES-'

# By hand: the keys for the bits of a byte are 3e 1f 97 d3 f1 e0 70 38, and then 1c.
digest='digest=lfsr gen=0x98 key=0x3e'
gives 1a crc sum -m "$digest" --hex 8180
gives 1b crc sum -m "$digest backward=true xorout=1" --hex 8081
gives 3e crc sum -m "$digest refin=true" --hex 01
gives 68 crc sum -m "$digest shift=left" --hex 10
gives 'model: digest=lfsr width=8 gen=0x98 key=0x3e shift=right refin=false backward=false xorout=0x05
frame: order=big skip=0 tail=0
bits: from the first byte on, the highest bit of each first
start: a = 0, k = 0x3e
each bit: if it is 1, a = a XOR k; then k shifts right, and if a 1 is shifted out, k = k XOR 0x98
result: a, XOR 0x05' sh -c "crc show '$digest xorout=5' | sed '\$d'"
refuses 'the model is a digest' crc analyze -m "$digest"
noise 9000000 large
for order in false true; do
    model="digest=lfsr width=16 gen=0x8810 key=0x5412 backward=$order"
    gives "$(from large crc sum -m "$model")  large" crc sum -m "$model" large
done

# round_trip MODEL DATA FRAME
round_trip() {
    gives "$3" crc append -m "$1" --hex "$2"
    gives OK crc verify -m "$1" --hex "$3"
}
ids='ids=10,20,??,40,50,60,70,80,90,a0,b0,c0,d0,e0,f0,ff'
round_trip 'modbus pad=0 size=10' 01030000000a 01030000000ac5cd0000
round_trip 'SUM-8 preamble=55 skip=1' 5555d50102 5555d5010203
round_trip 'SUM-8 gap=1' 010280 01028003
round_trip 'sum=xor width=1 word=1 bitorder=msb at=0' 43 c3
round_trip 'sum=add width=4 word=4 bitorder=msb tail=4' 1207 1237
round_trip 'CRC-5/USB bitorder=lsb' 1507 15ef
round_trip "SUM-8 at=0 counter=1 $ids" 7301 b47301
round_trip 'SUM-8 escape=0x10 mask=0x80 escaped=0x0203 skip=1' 021003 021090108313
round_trip 'SUM-8 escape=0x10 mask=0x80 escaped=0x0203 skip=1 tail=2' 00410203 0041410203
round_trip 'SUM-8 escape=slip tail=2' 4101c0 414101c0
round_trip 'nmea skip=0' 41 412a3431
gives 1237 crc append -m 'sum=add width=4 word=4 bitorder=msb tail=4' --hex 1297
warned 'they are replaced'
gives 11000011 crc append -m 'sum=xor width=1 word=1 bitorder=msb at=0' --bits 1000011
exits 1 FAILED crc verify -m "SUM-8 at=0 counter=1 $ids" --hex 007201
warned 'its counter is 2'
exits 1 FAILED crc verify -m 'modbus pad=0 size=10' --hex 01030000000ac5cd
warned '10 bytes'
exits 1 FAILED crc verify -m 'XOR-8 escape=ppp' --hex 417e3f
warned 'flag byte 7e'
refuses 'no data ID' crc append -m "SUM-8 at=0 counter=1 $ids" --hex 7201
refuses 'longer than size=2' crc append -m 'modbus pad=0 size=2' --hex 01
refuses 'look like the padding' crc append -m 'SUM-8 pad=ff' --hex 02ffffff
refuses 'need bytes' crc verify -m 'SUM-8 pad=ff' --bits 1
for model in 'SUM-8 gap=1' 'SUM-8 preamble=55' 'SUM-8 pad=0' 'SUM-8 bitorder=lsb' "SUM-8 counter=0 ${ids%%,*}$(repeat ,01 15)"; do
    holds crc append -m "$model" large -o sealed
    gives OK crc verify -m "$model" sealed
done

while IFS='|' read -r model cause; do
    refuses "$cause" crc show "$model"
done <<END
ONES-33|from 1 to 32
ONES-N|as in ONES-8
ONES-8x|unknown name
digest=lfsr gen=1|needs gen= and key=
digest=md5|digest is lfsr
$digest width=33|limit of 32
$digest width=7|gen has more bits than the width, 7
$digest init=1|starts from key=
$digest refout=true|not for a digest
$digest poly=7|is for a CRC, and this is a digest
CRC-32 gen=1|is for a digest, which needs digest=
SUM-8 digest=lfsr|does not go with a checksum's name
SUM-8 size=8|needs pad=
SUM-8 pad=0 size=0|at least 1
SUM-8 pad=0 size=65537|limit of 65536
SUM-8 pad=0x0000|pad is one byte
SUM-8 gap=1 at=0|gap= is for a check at the end
SUM-8 bitorder=msb hex=upper|does not go with
CRC-7/MMC bitorder=msb below=1|does not go with
SUM-8 bitorder=msb skip=262145|limit of 262144
SUM-8 counter=1|needs ids=
SUM-8 nibble=high|needs ids=
SUM-8 $ids|needs counter=
SUM-8 counter=32769 $ids|limit of 32768
SUM-8 counter=1 ${ids%,*}|16 bytes
SUM-8 counter=1 $ids,00|16 bytes
SUM-8 counter=1 ids=$(repeat '??' 16)|at least one ID
SUM-8 escape=0x7d|needs a mask
SUM-8 escape=hdlc mask=0x20|needs an escape byte
SUM-8 escaped=0x7e|needs an escape byte
ethernett|the nearest: ethernet
END

# Protocols. Before all six parameters, the name of one is a title like any other word.
mentions 0 "protocol: nmea${NL}source: NMEA 0183${NL}name: XOR-8${NL}hex=upper mark=*" crc show nmea-0183
gives OK sh -c "$(crc show mavlink | sed -n 's/^example: //p')"
gives 31c3 crc sum --text 123456789 -m 'nmea width=16 poly=0x1021 init=0 refin=0 refout=0 xorout=0'
gives 412a3030 crc append -m "$(crc list nmea)" --hex 41
gives 1 sh -c 'crc list modb | grep -c ""'
gives 1 sh -c 'crc list modbus | grep -c ""'
mentions 0 'name="modbus-ascii"' crc list --protocols modbus
mentions 0 "name=\"STM32\"${NL}name=\"png\"" crc list

# stamp takes a raw file as one frame.
while IFS='|' read -r model before after told; do
    unhex "$before" >saved
    gives '' crc stamp -m "$model" saved -o saved
    warned "$told"
    gives "$after" hex saved
done <<'END'
SUM-8 skip=1|aa0102|aa010203|0x03; it is added
SUM-8 pad=ff size=4|0102|010203ff|0x03; it is added
SUM-8 skip=1 tail=2|aa0102770809|aa0102030809|0x03; it replaces
SUM-8 gap=1|01028077|01028003|replaces
SUM-16 at=1 preamble=55|555501777702|555501000302|replaces
SUM-8 at=1|0177|0101|replaces
sum=add width=4 word=4 bitorder=msb|127f|127a|replaces
END
refuses 'shorter than at=' crc stamp -m 'SUM-8 at=2' saved -o saved
refuses 'give crc append' crc stamp -m 'SUM-8 at=0 pad=0' saved -o saved
printf ':0100000001FE\n:00000001FF\n' >image.hex
refuses 'describes a frame' crc stamp -m 'SUM-8 skip=1' image.hex -o saved

# The help and the manual explain every key.
capture crc help model
mv .out help
sed -n 's/^  \([a-z]*\)=.*/\1/p' help >keys
gives 43 grep -c '' keys
mentions 0 "  escape=none|hdlc|ppp|slip|BYTE${NL}  pad=BYTE  ${NL}Keys for a CRC:" cat help
gives '' awk 'length > 80' help
cat "$ROOT/docs/models.md" "$ROOT/docs/frames.md" >manual
while read -r key; do
    grep -q "^|[^|]*\`$key\`" manual || echo "$key"
done <keys >missing
gives '' cat missing

# append --lines.
gives "01 02 03${NL}ff 02 01" piped '01 02\r\n\nff02\n' crc append --lines -m SUM-8
gives '1 200 201' piped '1, 200\n' crc append --lines -m SUM-8 --decimal
gives "100100001${NL}1101" piped '100100\n1\n' crc append --lines -g 1101 --bits
gives "!AB*03${NL}!C*43" piped '!AB\n!C*\n' crc append --lines -m nmea
gives '05 05' piped '123#04\n185#05\n' crc append --lines -m SUM-8 --id 185
exits 2 '01 02 02' piped '01\n01 02\n' crc append --lines -m 'SUM-8 skip=1 pad=0 size=3 gap=0 counter=1 ids=??,??,00,00,00,00,00,00,00,00,00,00,00,00,00,00'
warned 'line 1'
refuses 'add hex=upper' piped 'a\n' crc append --lines -m SUM-8 --text
refuses 'needs --lines' crc append -m SUM-8 --id 1 --hex 01
repeat '01 02 03 04 05 06\n' 20000 >log
keeps_input log 'crc append --lines log'
holds crc append --lines log -o sealed
gives '20000 frames: 20000 OK, 0 failed' crc verify --lines sealed
echo '01 02 # the only copy' >log
refuses 'write to another file' crc append --lines log -o log
refuses 'write to another file' crc append --lines --hex-file log -o ./log
gives '01 02 # the only copy' cat log
printf '01 02\n01\n' >log
refuses 'line 2' crc append --lines -m 'SUM-8 skip=2' log -o sealed
gives '20000 frames: 20000 OK, 0 failed' crc verify --lines sealed
