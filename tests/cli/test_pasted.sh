#!/bin/sh
# Pasted frames, through each command that takes them. tests/unit has the other layouts.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"
PASTED=$VECTORS/pasted

shown() {
    shown_file=$1
    shift
    crc find --show-frames "$@" <"$shown_file"
}

# The samples, and the same saved as people do.
rows pasted.tsv | while IFS=$TAB read -r name frames _; do
    file=$PASTED/$name
    [ "$frames" != refused ] || continue
    lines=$(echo "$frames" | tr ' ' '\n')
    gives "$lines" shown "$file"
    awk '{ printf "%s\r\n\r\n", $0 }' "$file" >"crlf-$name"
    gives "$lines" shown "crlf-$name"
    { printf '\357\273\277Capture 2 of the meter\n\n' && cat "$file"; } >"titled-$name"
    gives "$lines" shown "titled-$name"
    { printf '\377\376' && unhex "$(hex "$file" | sed 's/../&00/g')"; } >"utf16-$name"
    gives "$lines" shown "utf16-$name"
    [ "$name" != python-bytes.txt ] || continue
    tr '[:lower:]' '[:upper:]' <"$file" >"upper-$name"
    gives "$lines" shown "upper-$name"
    tr '[:upper:]' '[:lower:]' <"$file" >"lower-$name"
    gives "$lines" shown "lower-$name"

    # One message is all the frames.
    [ "$name" != rtl433-bits.txt ] || continue
    unhex "$(echo "$frames" | tr -d ' ')" >bytes
    gives "$(crc sum <bytes | cut -d ' ' -f 1)" crc sum --hex "$(cat "$file")"
done
refuses 'hexdump -C' shown "$PASTED/hexdump-words.txt"
refuses '--decimal' shown "$PASTED/decimal.txt"
gives 01030000000ac5cd shown "$PASTED/decimal.txt" --decimal

# One line says what was left out, and bare frames have none.
capture shown "$PASTED/labels-and-notes.txt"
cp .err told
gives "crc find: left out 1 line with no frame (line 1: 'Captured frames'), 3 prefixes (line 2: 'TX:'), 3 notes (line 2: '// power on')" cat told
capture shown "$PASTED/message-and-check.txt"
cp .err told
gives '' cat told
capture crc sum --hex "$(cat "$PASTED/candump.txt")"
warned 'took 3 frames as one message'

# A refusal has the line and the way out.
refuses "line 2, column 1: '\\x02AB' may be hex, or text" piped '01 02\n\\x02AB\\x03\n' crc find --show-frames
warned "write b'...' around the frame"
refuses 'line 2: ' crc sum --hex "01 02${NL}03 0g"
refuses "'h' is not a hex digit" crc sum --hex hello
refuses "'#' is not a hex digit" crc sum --hex '#AB CD'
refuses 'no frame' crc sum --hex "some${NL}words"
refuses 'not a whole number of bytes' crc sum --hex '{12}463'
gives "$(crc sum --hex 050607)" crc sum --hex "5${NL}6${NL}7"

# The other commands read the same.
gives "$(crc15 --hex 4633d03ba3)" crc15 --hex 'TX: 46 33 D0 3B A3 // on'
gives OK crc verify -m modbus --hex '00000000: 0103 0000 000a c5cd  ........'
printf 'Log\n10:15:20 -> 01 03 00 00 00 0A C5 CD\n10:15:21 -> 01 03 00 00 00 0B C5 CD\n' >log
mentions 1 'line 3' crc verify -m modbus --lines log
# shellcheck disable=SC2016 # the inner shell appends
refuses 'log' sh -c 'crc verify -m modbus --lines log >>log'

# The limits.
printf '00000000  00 00 00 00 00 00 00 00  00 00 00 00 00 00 00 00\n*\nfffffff0\n' >huge
refuses 'limit of 1 MiB' shown huge
{ echo 'uint8_t frame[] = {' && repeat "$(repeat '0x00, ' 200)\\n" 900 && echo '};'; } >huge
refuses 'limit of 1 MiB' shown huge

# A label never takes a byte, and a list may end in "and".
gives cdc5 crc sum -m modbus --hex 'Serial port: 01 03 00 00 00 0A'
gives "$(crc15 ABCD)" crc15 --hex 'port: 41 42 43 44'
gives "$(crc15 A)" crc15 --hex 'port: 41'
gives 2e32 crc sum -m internet --hex '0x3456, 0xABCC, 0x02BC, and 0xEEEE'
refuses "'15' may be a frame or a number" crc sum --hex "01 03${NL}Reply: 15"
zeros 64 empty
refuses 'again with -v' crc sum --hex "$(od -An -tx1 empty)"
gives "$(crc sum <empty | cut -d ' ' -f 1)" crc sum --hex "$(od -An -v -tx1 empty)"

# With no printable byte, xxd and xxd -e -g2 print dumps that cannot be told apart.
gives cdc5 crc sum -m modbus --hex '00000000: 0103 0000 000a  ......'
warned 'xxd -e'
capture crc sum --hex '00000000: 3132 3334  1234'
holds test "$(grep -c 'xxd -e' .err)" = 0

# After a word for a transfer, a first byte that looks like a number is data.
for label in 'Sent ' 'Received ' 'reply ' hex=; do
    gives 8776 crc sum -m modbus --hex "${label}11 03 00 6B 00 03"
done
refuses "'11' may or may not" crc sum -m modbus --hex 'port 11 03 00 6B 00 03'

# A value that is unlike the others is data, with a warning.
while IFS='|' read -r unlike line bytes; do
    gives "$(crc sum --hex "$bytes")" crc sum --hex "$line"
    warned "took '$unlike' as data"
done <<'END'
3ffb4280|3ffb4280 01 02 03 04|3ffb428001020304
aa:bb:cc:dd:ee:ff|aa:bb:cc:dd:ee:ff 01 02|aabbccddeeff0102
1|1,0x85, 0xd6|0185d6
20240102 030405|20240102 030405: 42 d1 39 40|2024010203040542d13940
-67dB|01 02 03 -67dB|01020367db
10.15.20|10.15.20 01 03 00|101520010300
12.34|12.34 00 83 -67|1234008367
21.55|97, 37 21.55|97372155
- 22|01 03 0A - 22|01030a22
Feed|Feed 01 03|feed0103
21.5 C|01 03 0A 21.5 C|01030a21050c
1500|01 03 0A  1500|01030a1500
END
for line in '01 03 0000 000a' '01030000000a c5 cd' '0x01, 0x03, 0x00' '01: 02: 03: 04: 05: 06'; do
    capture crc sum --hex "$line"
    holds test "$(grep -c . .err)" = 0
done

# No field of a message is dropped as a title, whether it is typed or in a file.
refuses "'01' may or may not" crc sum --hex "01 address${NL}00 0a count"
refuses "'0x01' may or may not" crc sum --hex "Address 0x01${NL}Count 0x00 0x0A"
refuses "'101110' may or may not" crc sum --bits 'D = 101110, G = 1001'
refuses "'10011001' may or may not" crc sum --bits '10011001 and 00110011'
refuses 'the numbers of the columns' crc sum --hex "Byte: 1 2 3 4${NL}Data: 01 03 00 0A"
refuses "'1' may or may not" crc sum --hex "RX: 1${NL}RX: C5"
capture crc sum --hex "01 03 00 0A${NL}2024-01-05"
warned "took '2024-01-05' as data"
refuses "'AA' may or may not" crc sum --hex 'SOF=AA LEN=02 DATA=01 02'
refuses "'0x01' may or may not" crc sum --hex 'addr=0x01 data=00 00 00 0A'
gives cdc5 crc sum -m modbus --hex "Memory at 0x0400:${NL}len=0x06 data=01 03 00 00 00 0A"
refuses "'15' may be a frame or a number" piped '01 03\nReply: 15\n' crc sum --hex-file -
refuses "write --hex '01 03 c5'" crc verify 01 03 c5
