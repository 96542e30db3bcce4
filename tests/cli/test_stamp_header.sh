#!/bin/sh
# A check in a header: the warning about uncovered bytes, FIRST-end and --size-at.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

stamped() {
    crc stamp "$@" -o result && hex result
}

# stored HEX: its CRC-32, as it lies in an image.
stored() {
    crc sum --format bytes --hex "$1" | tr -d ' '
}

# patch FILE OFFSET HEX
patch() {
    unhex "$3" | dd of="$1" bs=1 seek="$2" conv=notrunc 2>/dev/null
}

no_warning() {
    cp .err messages
    exits 1 0 grep -c -e warning -e covered messages
}

# The range that the warning gives catches damage anywhere.
noise 3001 app.bin
for model in CRC-32 stm32 modbus SUM-8; do
    capture crc stamp -m $model --base 0x08000000 --at 0x0800001c app.bin -o result
    warned "of the image's 3001 bytes are not covered"
    range=$(sed -n 's/.*stamp and verify with --range //p' .err)
    gives OK crc verify -m $model --base 0x08000000 --at 0x0800001c result
    warned "with --range $range"
    set -- -m $model --base 0x08000000 --at 0x0800001c --range "$range"
    gives '' crc stamp "$@" app.bin -o result
    no_warning
    gives OK crc verify "$@" result
    no_warning
    for offset in 0 27 32 3000; do
        cp result damaged
        patch damaged $offset 5a
        exits 1 FAILED crc verify "$@" damaged
    done
done
capture crc sum --at 0x1c app.bin
warned "app.bin: 2969 of the image's 3001 bytes are not covered"
warned '--range 0x00000000-0x0000001b,0x00000020-end'
capture crc sum --at 2996 app.bin
warned "1 of the image's 3001 bytes is not covered"
for options in '' '--at 2997' '--at 4000' '--at 28 --target 0' '--at 28 --range 0-27'; do
    # shellcheck disable=SC2086 # several words
    gives '' crc stamp $options app.bin -o result
    no_warning
done

# FIRST-end means the same before and after stamping.
DIGITS=313233343536373839
printf ..123456789 >digits
while IFS='|' read -r options wanted; do
    # shellcheck disable=SC2086 # several words
    set -- $options
    gives "$wanted" stamped "$@" digits
    gives OK crc verify "$@" result
done <<END
--range 2-end|2e2e${DIGITS}2639f4cb
--range 2-END --blank 0|2e2e${DIGITS}2639f4cb
--range 10-end|2e2e$DIGITS$(stored 39)
--range 2-end --at 11|2e2e${DIGITS}2639f4cb
--range 2-end --at 13|2e2e${DIGITS}ffff$(stored ${DIGITS}ffff)
--range 2-end --at 7|2e2e3132333435$(stored 3132333435)
--range 2-end --at 11 --blank 0|2e2e$DIGITS$(stored ${DIGITS}00000000)
--range 2-end --target 0x2144df1c|2e2e${DIGITS}2639f4cb
--range 2-end --at 0 -m modbus|374b$DIGITS
--range 6-end,2-5|2e2e$DIGITS$(stored 353637383931323334)
--range 2-end -m stm32|2e2e${DIGITS}ffffff$(crc sum -m stm32 --format bytes --hex ${DIGITS}ffffff | tr -d ' ')
END
gives cbf43926 from digits crc sum --range '2 - end'
refuses 'starts after the end of the data' stamped --range 11-end digits
refuses 'starts after the end of the data' crc sum --range 11-end digits
refuses 'lies inside its own range' stamped --range 0-end --at 2 digits
refuses 'overlaps' stamped --range 0-end,20-30 digits
refuses 'not a digit' stamped --range 0-endless digits

# A length in the header. What follows a stamped image in a dump does not count.
unhex "0000000000000000$DIGITS" >header.bin
while IFS='|' read -r options wanted; do
    # shellcheck disable=SC2086 # several words
    set -- --size-at 0 $options
    gives "$wanted" stamped "$@" header.bin
    gives OK crc verify "$@" result
    no_warning
    cat result app.bin >dump
    gives OK crc verify "$@" dump
    warned 'so nothing after'
    dd if=result of=cut bs=$((${#wanted} / 2 - 1)) count=1 2>/dev/null
    exits 1 FAILED crc verify "$@" cut
    warned 'holds the length'
done <<END
--at 4 --range 8-end|090000002639f4cb$DIGITS
--at 4 --range 8-end --order big|00000009cbf43926$DIGITS
--at 4 --range 8-end --size-as be32|000000092639f4cb$DIGITS
--at 4 --range 8-end --size-as be16|000900002639f4cb$DIGITS
--at 4 --range 8-end --order big --size-as le16|09000000cbf43926$DIGITS
--at 4 --range 8-end --order big --size-as le32|09000000cbf43926$DIGITS
--at 4|11000000$(stored 11000000$DIGITS)$DIGITS
--at 4 --range 8-end,0-3|11000000$(stored ${DIGITS}11000000)$DIGITS
--at 4 --blank 0|11000000$(stored 1100000000000000$DIGITS)$DIGITS
|1100000000000000$DIGITS$(stored 1100000000000000$DIGITS)
END
gives "2639f4cb09000000$DIGITS" stamped --at 0 --size-at 4 --range 8-end header.bin
warned 'stored the length 9 at 0x00000004, in 4 bytes, low byte first'
gives "$(stored 0d000000$DIGITS)0d000000$DIGITS" stamped --at 0 --size-at 4 header.bin
gives '' crc stamp --size-at 0 --at 20 header.bin -o result
cat result app.bin >dump
gives OK crc verify --size-at 0 --at 20 dump
gives '' crc stamp --size-at 0 --at 4 --target 0 header.bin -o result
gives 00000000 from result crc sum

set -- --size-at 0 --at 4 --range 8-end
for old in ffffffff efbeadde 12000000 09000000; do
    patch header.bin 0 $old
    gives "090000002639f4cb$DIGITS" stamped "$@" header.bin
done
gives OK crc verify --size-at 0 --at 4 --range 8+9 result
{ cat result && printf x; } >dump
gives OK crc verify "$@" dump
cat result digits >dump
gives cbf43926 from dump crc sum "$@"
exits 1 FAILED crc verify --size-at 0 --at 4 --range 8+10 dump
warned '0x00000000 holds the length 9, but the range 0x00000008-0x00000011 has 10 bytes'
patch result 0 00
exits 1 FAILED crc verify "$@" result
warned 'holds the length 0'
exits 1 FAILED crc verify -m stm32 "$@" dump
patch header.bin 0 11000000
refuses 'already holds the length 17, but the range has 9 bytes' stamped "$@" header.bin
warned 'ends at 0x00000018 or at 0x00000010'
gives "090000002639f4cb$DIGITS" stamped --size-at 0 --at 4 --range 8+9 header.bin

zeros 65540 large
patch large 0 ffff
gives '' crc stamp --size-at 0 --size-as le16 --range 5-end large -o result
gives '' crc stamp --size-at 0 --size-as le16 --range 6-end large -o result
refuses 'does not fit in 16 bits' stamped --size-at 0 --size-as le16 --range 4-end large
refuses 'overlaps the check' stamped --size-at 1 --at 4 header.bin
refuses 'lies outside the image' crc verify --size-at 14 --at 4 header.bin
refuses 'lies outside the image' stamped --base 16 --size-at 15 header.bin
refuses 'write hex with 0x in front' stamped --size-at 1c header.bin
refuses '--size-at needs an address' stamped --size-at length header.bin
refuses 'needs --size-at' stamped --size-as le16 header.bin
