#!/bin/sh
# What crc verify suggests after a failure. Each suggested command is run, and must pass.
# shellcheck source=tests/cli/lib.sh disable=SC2016 # NMEA sentences start with $
. "$ROOT/tests/cli/lib.sh"

# suggests WORDS ARGUMENT...: verify fails with these words, and then prints a command that passes.
# Both read the file `input`.
suggests() {
    words=$1
    shift
    mentions 1 FAILED from input crc verify "$@"
    warned "would fit $words"
    sed -n '/^  crc verify/,$p' .err >suggested
    cp .err advice
    mentions 0 OK from input sh suggested
}

# is_quiet ARGUMENT...
is_quiet() {
    mentions 1 FAILED crc verify "$@"
    mv .err advice
    exits 1 0 grep -c -e 'would fit' -e 'the lines' advice
}
: >input

# The model that a hint names does fit.
while IFS='|' read -r words model form frame; do
    exits 1 FAILED crc verify -m "$model" "$form" "$frame"
    hinted=$(sed -n "s/.*would fit.*$words.*try -m '\(.*\)'/\1/p" .err)
    gives OK crc verify -m "$hinted" "$form" "$frame"
done <<'END'
with words swapped|CRC-32/MPEG-2|--hex|c2a507f4cdb5e8b5
no words swapped|stm32|--hex|f407a5c2b5e8b5cd
escapes are undone|X-25|--hex|7eff7d23c0217d5e7d257d227d5d7d207d248e7d3d7e
escapes are undone|SUM-8|--hex|c0dbdcdbdd25dbdcc0
between the flags|SUM-8|--hex|7e2122437e
hex text|XOR-8|--text|$GPHDT,12.50,T*33
hex text|ARC|--text|/METER5 1-0:2.8.1(7.5*kWh)!5539
top of its bytes|CRC-7/MMC|--hex|400000000095
END


exits 1 FAILED crc verify -m UBX --hex 'B5 62 06 01 08 00 F0 08 00 01 00 00 00 00 08 60'
mv .err advice
gives "crc verify: it would fit with 2 bytes skipped at the start: try -m 'UBX order=little skip=2 tail=0'
crc verify: the chance of such a fit by accident is about 1 in 16384 (4 changes were tried)
crc verify: the command with that change is:
  crc verify -m 'UBX order=little skip=2 tail=0' --hex 'B5 62 06 01 08 00 F0 08 00 01 00 00 00 00 08 60'" \
    sed 1d advice

good=01030000000ac5cd
DIGITS=313233343536373839
while IFS='|' read -r words model form frame; do
    suggests "$words" -m "$model" "$form" "$frame"
done <<END
with 8 bytes skipped at the start:|CRC-32|--hex|55555555555555d5${DIGITS}2639f4cb
with 64 bytes skipped at the start, and with 8 bytes skipped at the end, and in the other byte order|CRC-32|--hex|$(repeat 55 64)${DIGITS}cbf43926$(repeat 55 8)
with 1 byte skipped at the start, and with 1 byte skipped at the end:|modbus|--hex|02${good}03
with 0 bytes skipped at the start:|modbus skip=3|--hex|$good
with 0 bytes skipped at the end:|modbus tail=2|--hex|$good
with 1 byte skipped at the start:|SUM-8|--hex|aa010203
with 1 bit skipped at the start:|CRC-16/XMODEM|--bits|10100000101011000 11100101
in the other bit order: try --order little|CRC-16/XMODEM|--bits|01000001 1010011100011010
in the other byte order: try --order big|modbus|--decimal|1 3 0 0 0 10 205 197
with the check at the start|modbus|--hex|c5cd01030000000a
with the check at the top of its bytes|CRC-7/MMC|--hex|400000000094
with no escapes undone|modbus escape=slip|--hex|$(crc append -m modbus --hex 01db01)
once escapes are undone|modbus|--hex|$(crc append -m 'modbus escape=slip' --hex 01db01)
between the flags|modbus|--hex|${good}7e
with the check read as bytes|modbus hex=upper|--hex|$good
with the check read as hex text|CRC-32|--text|it's \`a\` \$test$(crc sum --text 'it'\''s `a` $test')
with the check read as hex text|modbus|--text|123456789374B
with the check read as hex text|xmodem|--text|\$\$123456789*31c3
with the sign before the check not covered|xmodem hex=upper|--text|123456789*31C3
with no mark before the check|xmodem hex=upper mark=*|--text|12345678931C3
if the text is read as a list of hex bytes|modbus|--text|01 03 00 00 00 0a c5 cd
if the text is read as a list of hex bytes, and in the other byte order|modbus|--text|01030000000acdc5
END
suggests 'with the check read as hex text' -m xmodem --text 12345678931c3
holds grep -q hex=lower advice

# The other keys and kinds stay in the suggestion.
ids=$(repeat 5a, 15)5a
for keys in 'CRC-32 gap=1' 'CRC-32 preamble=0x55 pad=0xff size=20' "CRC-32 hidden=0x01020304 ids=$ids counter=0" \
    'CRC-32 escape=0x10 mask=0x40 escaped=0x0203' 'digest=lfsr width=16 gen=0x8810 key=0xba95'; do
    suggests 'with 1 byte skipped at the start' -m "$keys" --hex "$(crc append -m "$keys skip=1" --hex 0102031005)"
done
suggests 'with 3 bits skipped at the start' -m 'CRC-32 bitorder=lsb' \
    --hex "$(crc append -m 'CRC-32 bitorder=lsb skip=3' --hex 01020300000000)"
is_quiet -m 'CRC-5/USB bitorder=lsb skip=7' --hex 2d0010

# Files and standard input.
unhex ${good}0a >input
suggests 'without the final newline' -m modbus
holds grep -q 'for the same input' advice
unhex 7e${good}7e0d0a >"-it's"
suggests 'without the final newline, and between the flags' -m modbus -- "-it's"
echo "02 $good" >input
suggests 'with 1 byte skipped' -m modbus --hex-file -
suggests 'if the text is read as a list of hex bytes, and with 1 byte skipped' -m modbus input
echo '2 1 3 0 0 0 10 197 205' >listed
suggests 'with 1 byte skipped' -m modbus --decimal listed
noise 5000000 large
{ crc append -m 'CRC-32 order=big' large && echo; } >framed
suggests 'without the final newline, and in the other byte order' framed

# Line ends.
meter='ARC hex=upper'
printf '/METER5\r\n\r\n1-0:1.8.1(7.5*kWh)\r\n!' | crc append -m "$meter" >telegram
printf '\r\n' >>telegram
tr -d '\r' <telegram >saved
suggests 'with CR LF line ends in place of LF' -m "$meter" saved
suggests 'with CR LF line ends in place of LF, and with the check read as hex text' -m ARC saved
gives OK crc verify -m "$meter" --line-ends crlf telegram
suggests 'with the check read as hex text' -m ARC --line-ends crlf saved
printf '\002one\r\ntwo\003' | crc append -m "$meter" | tr -d '\r' >between_stx_and_etx
suggests 'with CR LF line ends in place of LF' -m "$meter" between_stx_and_etx
printf '\none\rtwo\n' | crc append -m modbus >binary
{ printf '\r\none\rtwo\r\n' && tail -c 2 binary; } >saved
suggests 'with LF line ends in place of CR LF' -m modbus saved
gives OK crc verify -m XOR-8 --line-ends crlf --hex 0a0d0a0d070a
refuses 'crlf' crc verify --line-ends cr telegram
for other in --lines --bits=1 --fill=0; do
    refuses 'cannot be used together' crc verify --line-ends lf $other
done

# Logs. Several frames make a short check sure, and one of them may be damaged.
for data in 0102 0304 0506 0708 090a 0b0c 0d0e 0f10 1112 1314; do
    crc append -m 'CRC-8 skip=3 tail=1' --hex "aabbcc${data}dd"
done >input
suggests 'with 3 bytes skipped at the start, and with 1 byte skipped at the end' -m CRC-8 --lines
holds grep -q '10 of the 10 that failed' advice
{ echo aabbcc010200dd && head -n 1 input && cat input && echo aabbcc010201dd; } >damaged
mentions 1 '13 failed' crc verify -m CRC-8 --lines damaged
warned '11 of the 13 that failed would fit'
head -n 1 input >one && cat one one one one >same
is_quiet -m CRC-8 --lines same
{ head -n 8 input && repeat 'aabbcc010200dd\n' 8; } >half
is_quiet -m CRC-8 --lines half
printf '%s\n' '$GPHDT,12.50,T*33' '$AK*0A' >text
suggests 'with the check read as hex text' -m XOR-8 --lines --text text
printf '%s\n' "can0 185 [8] 01 03 00 00 00 0a cd c5" 'can0 186 [2] 01 02' >can
suggests 'in the other byte order' -m modbus --lines --id 185 can
suggests 'with 1 byte skipped' -m modbus --lines --decimal listed
echo 010000011010011100011010 >bits
suggests 'in the other bit order' -m xmodem --lines --bits bits

# Among good frames, only strong evidence counts.
printf '%s\n' aa010203 010203 >mixed
mentions 1 '1 failed' crc verify -m SUM-8 --lines mixed
warned 'would fit with 1 byte skipped'
echo 020204 >>mixed
is_quiet -m SUM-8 --lines mixed
mentions 1 '1 failed' piped "$good\n$good\n01030000000acdc5\n" crc verify -m modbus --lines
warned 'try --order big'

# A log that was given as one frame.
printf '%s\n' $good $good >log
for form in --hex-file=log log "--hex=$good$NL$good" "--hex=0102$NL$good$good$good$good"; do
    exits 1 FAILED crc verify -m modbus "$form"
    warned 'crc verify --lines FILE'
done
exits 1 FAILED crc verify -m 'XOR-8 skip=1 hex=upper mark=*' text
warned 'crc verify --lines FILE'
suggests 'with 1 byte skipped' -m modbus --hex "02 01 03 00${NL}00 00 0a c5 cd"

# Damage, too little evidence, and zeros, which fit any model that starts from zero.
is_quiet -m modbus --hex 01030000000ac5ce
is_quiet -m SUM-8 --hex aabbcc010203
is_quiet -m nmea --text '$GAK*0A'
is_quiet -m modbus --hex ''
is_quiet -g 1101 --bits 100100100
is_quiet -m xmodem --hex 0102030000000001
# One more byte skipped would be over the limit of skip=.
echo "$(repeat 55 32769)${DIGITS}2639f4cb" >long
is_quiet -m 'CRC-32 skip=32768' --hex-file long
