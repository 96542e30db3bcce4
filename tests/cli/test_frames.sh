#!/bin/sh
# The keys that describe a frame, in verify and append; and verify --lines.
# shellcheck source=tests/cli/lib.sh disable=SC2016 # NMEA sentences start with $
. "$ROOT/tests/cli/lib.sh"
CAPTURES=$VECTORS/captures

# Each capture's model, and its further frame without the check.
while IFS='|' read -r file model data; do
    frame=$(rows captures.tsv | grep "^$file" | cut -f 3)
    grep -v ^0180 "$CAPTURES/$file" >log
    count=$(($(wc -l <log)))
    gives "$count frames: $count OK, 0 failed" crc verify --lines -m "$model" log
    case $file in
    text-*) form=--text && gives "$frame" echo "$(crc append -m "$model" --text "$data")" ;;
    *) form=--hex && gives "$frame" crc append -m "$model" --hex "$data" ;;
    esac
    gives OK crc verify -m "$model" $form "$frame"
    exits 1 FAILED crc verify -m "$model" $form "$(echo "$frame" | sed 's/\(.......\)./\1e/')"
done <<'END'
check-first.txt|width=8 poly=0x1d xorout=0x8f at=0|0f00c0f0c1ffff
can-hidden-id.txt|CRC-16/IBM-3740 order=little at=0 hidden=0x85f9|2b7700001900
sum-xor-constant.txt|SUM-8 xorout=0x55|806fa30205b108
fletcher.txt|UBX skip=2|b562060103000107f9
stop-bit.txt|CRC-7/MMC below=1|7a00000000
stm32-words.txt|stm32 skip=1|03c2a20bc26662cb3a7a684c83b085fe49
stuffed.txt|X-25 skip=1 tail=1 escape=ppp|7eff03c0217e05027d00047e
internet.txt|INTERNET at=10|450041a252ed4000e911c0000201c633640d
check-inside.txt|CRC-32C at=8 zeroed=true|1388138964f10ec24dbf3fecf1b3341e18ea7422
text-sum.txt|SUM-16 negate=true skip=1 hex=upper|~25044647E00203
text-xor.txt|XOR-8 skip=1 hex=upper mark=*|$GPHDT,12.50,T
text-crc.txt|CRC-16/ARC hex=upper|/METER5 1-0:2.8.1(7.5*kWh)!
END

# What follows the check, or all the rest.
gives 01060204 crc append -m 'SUM-8 skip=1 at=1' --hex 010204
gives 01070204 crc append -m 'SUM-8 at=1' --hex 010204
gives 01001011 crc append -m 'sum=xor width=2 word=2 at=2' --bits 011011
refuses 'shorter than at=' crc append -m 'SUM-8 at=4' --hex 010204
exits 1 FAILED crc verify -m 'CRC-7/MMC below=1' --hex 400000000094
warned 'bits below it are not 0x1'

# Escapes.
slip='SUM-8 skip=1 tail=1 escape=slip'
gives c0dbdcdbdd25dbdcc0 crc append -m "$slip" --hex c0c0db25c0
gives c0dbdcdbdd25dbdcc0 crc append -m "$slip" --escaped --hex c0dbdcdbdd25c0
gives OK crc verify -m "$slip" --hex c0dbdcdbdd25dbdcc0
exits 1 FAILED crc verify -m "$slip" --hex c0db0101c0
warned 'an escape is cut short'
refuses 'an escape is cut short' crc append -m "$slip" --escaped --hex c0db01c0
refuses 'needs a model with escape=' crc append --escaped --hex 01
refuses 'need bytes' crc verify -m "$slip" --bits 1

# Text.
nmea='XOR-8 skip=1 hex=upper mark=*'
gives '$GPHDT,12.50,T*33' echo "$(crc append -m "$nmea" --text '$GPHDT,12.50,T*')"
gives '$GPHDT,12.50,T*33' piped '$GPHDT,12.50,T\n' crc append -m "$nmea tail=1"
gives OK piped '$GPHDT,12.50,T*33\r\n' crc verify -m "$nmea"
gives OK crc verify -m "$nmea" --text '$AK*0a'
exits 1 FAILED crc verify -m "$nmea" --text '$GPHDT,12.50,T33'
warned 'mark before the check is missing'
capture piped '$GPHDT\n' crc append -m "$nmea"
warned 'covers the final newline'

# A long frame streams if its layout allows, and gives what it does in one piece.
noise 9000004 large
for model in 'stm32 skip=4 hidden=0x01020304' 'ADLER-32 hex=lower mark=!! tail=2' 'INTERNET at=6' \
    'X-25 escape=hdlc'; do
    gives '' crc append -m "$model" large -o framed
    gives OK crc verify -m "$model" framed
    gives OK from framed crc verify -m "$model"
done
crc append -m 'stm32 hidden=0x01020304' large -o framed
gives "$({ cat large && unhex 01020304; } | crc sum -m stm32 --format bytes | tr -d ' ')" \
    hex -j 9000004 framed
zeros 67108865 huge
refuses 'limit of 64 MiB for a frame with at=' crc append -m 'SUM-8 at=0' huge
refuses 'limit of 64 MiB for a frame with escape=' crc verify -m 'SUM-8 escape=slip' huge

# Logs.
good='01 03 00 00 00 0a c5 cd'
printf '%s\n' '# Modbus' "12:00:01 TX: $good" '' '12:00:02 TX: 01 03 00 00 00 0b c5 cd' \
    "12:00:03 TX: $good" >log
report='line 4: FAILED: the data gives 0x0d04, but it carries 0xcdc5
3 frames: 2 OK, 1 failed'
exits 1 "$report" crc verify --lines -m modbus log
exits 1 "$report" from log crc verify -m modbus --hex --lines
awk '{ printf "%s\r\n", toupper($0) }' log >saved
exits 1 "$report" crc verify --lines -m modbus saved
exits 2 '2 frames: 2 OK, 0 failed' piped "$good\n0103abc\n$good\n" crc verify --lines -m modbus
warned 'line 2'
gives '1 frame: 1 OK, 0 failed' piped '1,3,0,32,240\n' crc verify --lines --decimal -m modbus
mentions 1 "line 2: FAILED${NL}1 OK" piped '100100001\n100100011\n' crc verify --lines --bits -g 1101
mentions 1 '0 OK' piped '1101001110\n' crc verify --lines -g 1101
warned 'add --bits'
gives '1 frame: 1 OK, 0 failed' piped '24 41 4b 2a 30 41\n' crc verify --lines --hex -m "$nmea"
mentions 1 '0 OK' piped '24 41 4b 2a 30 41\n' crc verify --lines -m "$nmea"
warned 'add --hex'
refuses 'add --text' crc verify --lines -m XOR-8 "$CAPTURES/text-xor.txt"
mentions 1 '3 failed' crc verify --lines -m X-25 "$CAPTURES/stuffed.txt"
warned '3 of the 3 that failed would fit once escapes are undone'
exits 1 FAILED crc verify -m modbus --hex "$good$NL$good"
warned 'verify --lines'
refuses 'no frame' crc verify --lines /dev/null
refuses 'No such file' crc verify --lines missing
refuses 'one log' crc verify --lines log log
refuses 'same file as the input' sh -c 'crc verify --lines log >>log'

can='CRC-16/IBM-3740 order=little at=0 hidden=0x85f9'
gives '12 frames: 12 OK, 0 failed; 4 without that identifier' \
    crc verify --lines -m "$can" --id 185 "$CAPTURES/can-hidden-id.txt"
mentions 1 "line 13: FAILED (identifier 180)${NL}12 OK, 4 failed" \
    crc verify --lines -m "$can" "$CAPTURES/can-hidden-id.txt"
refuses 'hex digits' crc verify --lines --id x log
refuses 'needs --lines' crc verify --id 185 log

# A failure is reported while the log goes on.
feed() {
    printf '%s\n' "00 $good" "$good" "$good"
    for _ in $(repeat 'x ' 30); do
        [ -s reports ] || sleep 1
    done
    cp reports first
}
feed | crc verify --lines -m modbus >reports 2>&1
mentions 0 'line 1: FAILED' cat first
repeat "$good\n" 50000 >long
gives '50000 frames: 50000 OK, 0 failed' from long crc verify --lines -m modbus

# The Internet checksum has two zeros, but a frame of nothing but zeros is damaged.
gives OK crc verify -m INTERNET --hex 'f0f0 0f0f 0000'
gives OK crc verify -m INTERNET --hex 'f0f0 0f0f ffff'
mentions 1 FAILED crc verify -m INTERNET --hex '0000 0000 0000'

# Only the listed bytes are escaped, and only a check in text may have blanks after it.
gives '00 7d 5e 7d 5d 03' crc append -m 'XOR-8 escape=hdlc' --hex '00 7e 7d'
exits 1 FAILED crc verify -m 'modbus pad=0xff size=9' --hex '01 03 00 00 00 0a c5 cd ff 0a'
