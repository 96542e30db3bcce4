#!/bin/sh
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

best() {
    crc find "$@" >findings
    found=$?
    head -n 1 findings
    return $found
}

# Every fit, given to -m, verifies just the frames that it claims.
claims_hold() {
    grep -v '^#' findings | while IFS= read -r fit; do
        number=0
        for frame; do
            number=$((number + 1)) wanted=OK
            ! grep -q "All fit but frame $number," findings || wanted=FAILED
            [ "$(crc verify -m "$fit" --hex "$frame")" = $wanted ] || exit 1
        done
    done
}

rows field-cases.tsv | sed -n 's/^find //p' | while IFS=$TAB read -r arguments words why; do
    eval "set -- $arguments"
    if [ "$words" = '(exit 1)' ]; then
        mentions 1 "No CRC is established${NL}Tried: " crc find "$@"
        continue
    fi
    mentions 0 "$(echo "$words" | tr ' ' '\n')" best "$@"
    holds claims_hold "$@"
    case $why in
    *'same function'*) mentions 0 'init=0x38 xorout=0xef is the same function' cat findings ;;
    *'trade off'*) mentions 0 "init and xorout trade off${NL}another length" cat findings ;;
    *damaged*) mentions 0 'All fit but frame 2,' cat findings ;;
    esac
done

modbus='width=16 poly=0x8005 init=0xffff refin=true refout=true xorout=0x0000 name="CRC-16/MODBUS" order=little skip=0 tail=0'
gives "$modbus" best 01030000000ac5cd 010600010003980b
gives "$modbus" piped '\0357\0273\0277# capture\r\n01 03 00 00 00 0A C5 CD\r\n\r\n01:06:00:01:00:03:98:0b' best
exits 2 "$modbus" piped '01030000000ac5cd\n01zz\n010600010003980b\n' best -
warned 'line 2, column 3'
unhex 01030000000ac5cd >one
unhex 010600010003980b >two
gives "$modbus" best --files one two

frames() {
    for message in 1011001110 011101011100011 110000101111010010 1001101100111 01010011101011110; do
        crc append --bits $message "$@"
    done
}
frames -m CRC-15/CAN >can
mentions 0 'name="CRC-15/CAN"' from can best --bits

# A long header is found when the range is widened.
for message in 01 0203 a0b1c2 ffee0099 1234567890; do
    echo "$(crc sum -m CRC-82/DARC --hex $message)0$(crc append --hex $message | tr -d ' ')"
done >headed
mentions 1 'skipping 0 to 8 bytes' from headed crc find
mentions 0 'name="CRC-32/ISO-HDLC" order=little skip=11' from headed best --skip 0-20
mentions 1 'of 16 to 24 bits' from headed crc find --skip 11 --width 16-24

# What the frames cannot settle.
mentions 1 'A single frame' crc find 0102030405060708
mentions 1 'identical' crc find 0102030405060708 0102030405060708
mentions 1 'all zeros' crc find 00000000 0000000000 000000000000 00000000000000
mentions 1 'too short' crc find --width 32 01a2c3 749506 0788f9
mentions 1 'too short' crc find 01 02
mentions 1 "# weak$NL\"CRC-8/SMBUS\"" crc find --width 8 313233343536373839f4
gives 'sum=xor width=8 name="XOR-8" order=big skip=1 tail=0' best 7e0102040e09 7f10204070 7da1b2c3d0
mentions 0 "name=\"LRC\"${NL}the sum of the bytes, negated" crc find 0102030af0 1020309f01 81824dd1df

refuses 'no frames' crc find
refuses 'frame 2, column 2' crc find 0102 0g
refuses '--width' crc find --width 0 0102
refuses '--width' crc find --width 16-8 0102
refuses '--skip' crc find --skip 1-2-3 0102
refuses 'missing' crc find --files one missing

# A checksum is not taken for a CRC that mimics it, even past a damaged frame.
mentions 0 'XOR-8" order=big skip=0 tail=0' best 1c189d9801 8a4cafb59e42 3fea8559b73789 \
    7c9e96097d 16af635e57d3 6dca30244e0bf6
mentions 0 "XOR of the bytes${NL}All fit but frame 1," crc find 73f26b1bf0 41b21f3fd3 204aaa34f4 \
    a6520234c2 480caa1cf2 1517ab08a1 3c32d008d6 c52402f310
mentions 0 'sum=add width=8' best 1002010013 1002020014 1002040016 100208001a 1002200032 1002400052

framed() {
    for message in 01a2b3c4 5d6e7f80 91223344 deadbeef 0badf00d 13579bdf 2468ace0 c0ffee11; do
        crc append -m "$1" --hex $message
    done
}

# A CRC is still found under an outer checksum.
framed modbus | while read -r frame; do crc append -g x^8+1 --hex "$frame"; done >frames
mentions 0 "MODBUS\" order=little skip=0 tail=1${NL}XOR of the bytes" from frames crc find

framed 'width=12 poly=0x1c2' >frames
crc find <frames >answer
mentions 0 'width=12 poly=0x1c2 init=0x000' head -n 1 answer
printf '0102030405\n0102030405\n' >>frames
mentions 0 'All fit but frame 9 (and its repeats)' from frames crc find
mentions 1 'put quotes' crc find 01 03 00 00 00 0a c5 cd

mentions 0 "Evidence: fair${NL}One more frame" crc find 01030000000ac5cd
mentions 0 'XOR of the bytes, XOR 0x55' crc find 1c189d9854 8a4cafb59e17 3fea8559b737dc 7c9e960928
{ echo 0102030405 && framed 'width=8 poly=0xd3'; } >frames
mentions 0 "poly=0xd3${NL}All fit but frame 1,${NL}2^3 such pairs" from frames crc find
noise 20000 long1
noise 20001 long2
mentions 1 'too long to solve' crc find --files long1 long2
framed xmodem | while read -r frame; do crc append -m modbus --hex "$frame"; done >frames
mentions 0 "XMODEM${NL}MODBUS${NL}do not choose" from frames crc find

# Other ways to give frames.
gives "$modbus" best --decimal '1, 3, 0, 0, 0, 10, 197, 205' '1 6 0 1 0 3 152 11'
gives "0a0b${NL}c0" crc find --show-frames '0x0A, 0x0B' C0
gives "101${NL}11110000" crc find --show-frames --bits 101 11110000
gives "2320${NL}41" piped '# \r\n \r\nA\r\n' crc find --show-frames --text
gives 0110 crc find --show-frames 0110
warned 'add --bits'
refuses 'add --text' piped 'GPHDT,274.07,T\n' crc find
refuses '--text' crc find --text --bits 01
refuses 'frame 2' crc find --text a ''
for reading in 00.945 01.946 17.007; do
    printf '/METER5\r\n\r\n1-0:1.8.1(%s*kWh)\r\n!\r\n' $reading |
        crc append -m 'CRC-16/ARC order=big tail=2 hex=upper' >telegram$reading
done
mentions 0 'name="CRC-16/ARC" order=big skip=0 tail=2 hex=upper' best --files telegram*
mentions 0 "LRC${NL}the bytes that the text spells" crc find --text :01030000000AF2 :010600010003F5 :1103006B00037E
gives 'sum=add width=4 word=4 bitorder=msb order=big skip=0 tail=0' best 88d6ff34 \
    88e221ad 88164443 885069ae 88bac135 8889e0ed 88a70ea9 885b195f 88e25cab 8832af53
mentions 1 '# weak, as chance could give it: sum=add width=8 init=0x11' crc find 10200142 10200243

# A CAN log is one capture if one check fits it all, and frames keep their numbers if not.
framed CRC-16/XMODEM | tr -d ' ' | awk '{ print 100 + NR "#" $0 }' >log
mentions 0 "Every identifier has the same check${NL}XMODEM" from log crc find
{ echo '7ff#0102' && framed CRC-16/XMODEM | tr -d ' ' | sed 's/^/123#/' && echo '123#010203040506'; } >log
mentions 0 "Identifier 7ff, 1 frame: nothing changes${NL}Identifier 123, 9 frames${NL}All fit but frame 10," \
    from log crc find
mentions 1 "Identifier 002${NL}No CRC is established" piped '001#0102\n002#0304\n' crc find
awk 'BEGIN { for (i = 0; i <= 2048; i++) printf "%08x#01\n", i }' >log
refuses 'limit of 2048 identifiers' from log crc find

# Zeros in the check's place, and swapped words, do change a sum if they split its terms.
for model in 'sum=add width=24 word=16 at=3 zeroed=true' 'sum=add width=32 word=32 swap=2'; do
    for seed in 1 2 3 4 5 6 7 8 9 10 11 12; do
        crc append -m "$model" --hex "$(crc sum -g x^128+x^77+x^9+x+1 --text "$(repeat "$seed." 40)")"
    done >frames
    head -n 10 frames | crc find | head -n 1 >line
    gives '12 frames: 12 OK, 0 failed' crc verify --lines -m "$(cat line)" frames
done

# The case of a check in text is that of its own digits, not of the letter after them.
seq 100 7 200 | crc append --lines --text -m 'SUM-8 hex=upper' | sed 's/$/e/' >lettered
mentions 0 'tail=1 hex=upper' from lettered crc find --text
