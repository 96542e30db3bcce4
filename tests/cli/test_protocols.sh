#!/bin/sh
# Protocols by name. unit/test_protocols.c verifies the frame of each.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

for name in ethernet dsmr pix mode-s floppy sent smbus ltc68xx nmea sd-command dnp3 mavlink lin \
    1-wire crsf png; do
    mentions 0 "name=\"$name\"" crc list $name
done
# shellcheck disable=SC2016 # the quotes are Markdown
crc list --protocols | sed 's/.* name="\([^"]*\)".*/| `\1`/' >names
mentions 0 "$(cat names)" cat "$ROOT/docs/protocols.md"

# The names of checks keep their meaning: no byte is skipped.
while read -r name frame; do
    gives "$frame" crc append -m "$name" --hex 313233343536373839
done <<'END'
modbus 313233343536373839374b
ubx 313233343536373839dd15
xmodem 31323334353637383931c3
END

# More published frames, for the short checks and for what one frame cannot show.
while read -r name frame; do
    gives OK crc verify -m "$name" --hex "$frame"
done <<'END'
sent 04ac4aca
sent 078f78f5
sent 091d91d6
sent f0000005
crsf ee042800ea54
sd-command 400000000095
sd-command 770000000065
usb-token 690010
ltc68xx 00022b0a
png 0000000049454e44ae426082
floppy a1a1a1fe00000202 9f3c
hart 0280000082
END

gives 07487483 crc append -m sent --hex 07487480
warned 'replaces the last 4 bits'
gives OK crc verify -m sent --bits '0000 0111 0100 1000 0111 0100 1000 0011'

# What a name cannot do alone is said.
exits 1 FAILED crc verify -m mavlink --hex 'fe 09 4e 01 01 18 00 00 00 00 02 03 51 04 03 1c 7f'
warned 'for mavlink, a frame is a MAVLink 1 or 2 packet'
warned 'note on mavlink: hidden=0x32 is the CRC_EXTRA of HEARTBEAT'
mentions 1 '1 failed' piped '4a5593e5e7\n' crc verify --lines -m lin
warned 'need lin-classic'
capture crc append -m mavlink --hex fe0000010100
warned 'note on mavlink'
capture crc append -m 'mavlink hidden=0x7c' --hex fe0000010100
holds test ! -s .err
gives 6f91 crc sum -m mavlink --text 123456789
warned "not the model's hidden bytes"
gives 31 crc sum -m nmea --text 123456789
warned 'sum covers all of its input'
gives 29b1 crc sum -m pix --text 123456789
holds test ! -s .err
gives 1eb7 crc sum -m ltc68xx --hex 0001
warned '--format bytes prints those'
gives '3d 6e' crc sum -m ltc68xx --hex 0001 --format bytes
holds test ! -s .err
gives 95 crc sum -m sd-command --hex 4000000000 --format bytes

# append refuses a frame that shows that the name is not enough.
while read -r name option frame; do
    exits 2 '' crc append -m "$name" "$option" "$frame"
    warned "note on $name"
    warned 'would give this frame a wrong check'
done <<'END'
lin --hex 3c 01 02
lin --hex 7d 01 02
lin --bits 00111100 00000001
mavlink --hex fe 00 00 01 01 18
mavlink --hex fd 00 00 00 00 01 01 18 00 00
mavlink --hex fd 00 00 00 00 01 01 00 01 00
mavlink --hex fd 00 00 00 00 01 01 00 00 01
mode-s --hex 20 00 18 38
modbus-ascii --text :010300000001
modbus-ascii --text 010300000001
intel-hex --text :00000001
END
exits 2 '' piped ':010300000001\r\n' crc append -m modbus-ascii
exits 2 '4a 55 93 e5 e6' piped '3c 01 02\n4a 55 93 e5\n' crc append --lines -m lin
warned 'line 1: -m lin would give'
gives '3c 01 02 fc' crc append -m lin-classic --hex '3c 01 02'
gives '3c 01 02 fc' crc append -m 'lin skip=1' --hex '3c 01 02'
gives '3a 03 00 00 00 01 c2' crc append -m modbus-ascii --hex '3a 03 00 00 00 01'
gives '01 03 00 00 00 01 fb' piped ':010300000001\n' crc append --lines -m modbus-ascii
holds crc append -m mavlink --hex 'fd 01 00 00 00 01 01 00 00 00 07'
holds crc append -m 'mavlink hidden=0x18' --hex 'fe 00 00 01 01 18'
holds crc append -m mode-s --hex '90 48 40 d6 20 2c c3 71 c3 2c e0'
refuses 'a wrong check' piped ':010300000001\n' crc append --lines --text -m modbus-ascii
