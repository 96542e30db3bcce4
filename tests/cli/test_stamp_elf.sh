#!/bin/sh
# crc stamp on small ELF files of both classes and byte orders.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

# make_elf CLASS ORDER FLASH [SED_SCRIPT]: FLASH is an address without its last three hex digits.
# In the listing, @N goes on at an offset, and SIZE:VALUE is a number; A is the size of an address.
#
#   FLASH 000  the headers, inside the first segment
#         100  .text, then padding
#         110  .rodata
#         114  .data, which runs at 0x20000000, and ends in the symbol `crc`
#         11c  .crc, which runs after it; then .bss
make_elf() {
    if [ "$1" = 1 ]; then sizes='2:34 2:20 2:2 2:28' flags32=4:7 flags64=''; else sizes='2:40 2:38 2:2 2:40' flags32='' flags64=4:7; fi
    unhex "$({
        echo "7f454c460${1}0${2}01 @10 2:2 2:28 4:1 A:${3}101 A:40 A:280 4:0 $sizes 2:8 2:7 @40"
        echo "4:1 $flags64 A:0 A:${3}000 A:${3}000 A:114 A:114 $flags32 A:4"
        echo "4:1 $flags64 A:120 A:20000000 A:${3}114 A:c A:20 $flags32 A:4"
        echo '@100 313233343536373839 @110 41424344 @120 6461746100000000 00000000 @140'
        symbol "$1" 0 0 0 0 0
        symbol "$1" 1f 20000000 2 1 3
        symbol "$1" 2c "${3}110" 4 1 2
        symbol "$1" 2c "${3}100" 4 1 1
        symbol "$1" 10 20000004 4 11 3
        symbol "$1" 25 2000000c 4 11 5
        symbol "$1" 32 "${3}11c" 0 10 fff1
        echo "@200 $names @280"
        section 0 0 0 0 0 0 0
        section 1 1 6 "${3}100" 100 9 0
        section 7 1 2 "${3}110" 110 4 0
        section 19 1 3 20000000 120 8 0
        section f 1 3 20000008 128 4 0
        section 14 8 3 2000000c 12c 14 0
        section 0 2 0 0 140 "$(printf %x $((7 * 8 * ($1 + 1))))" 7
        section 0 3 0 0 200 37 0
    } | sed "${4:-}" | awk -v wide="$1" -v order="$2" '{
        for (i = 1; i <= NF; i++) {
            if (split($i, part, ":") == 2) {
                size = part[1] == "A" ? 4 * wide : part[1]
                digits = "0000000000000000" part[2]
                for (n = 1; n <= size; n++)
                    all = all substr(digits, length(digits) + 1 - 2 * (order == 1 ? n : size + 1 - n), 2)
            } else if ($i ~ /^@/) {
                for (; sprintf("@%x", length(all) / 2) != $i && length(all) < 4096; all = all "00")
                    continue
            } else {
                all = all $i
            }
        }
    } END { print all }')"
}
names=$(printf '\0.text\0.rodata\0.crc\0.bss\0.data\0short\0zeroed\0twice\0load\0' | hex)

# symbol CLASS NAME VALUE SIZE INFO SECTION
symbol() {
    if [ "$1" = 1 ]; then echo "4:$2 A:$3 A:$4 1:$5 00 2:$6"; else echo "4:$2 1:$5 00 2:$6 A:$3 A:$4"; fi
}

# section NAME TYPE FLAGS ADDRESS OFFSET SIZE LINK
section() {
    echo "4:$1 4:$2 A:$3 A:$4 A:$5 A:$6 4:$7 4:0 A:1 A:0"
}

# patched FILE OFFSET HEX: the file in hex, with four bytes replaced.
patched() {
    hex "$1" | awk -v at=$((2 * $2)) -v bytes="$3" '{ print substr($0, 1, at) bytes substr($0, at + 9) }'
}

stamped() {
    crc stamp "$@" -o result && hex result
}

stored() {
    crc sum --format bytes --hex "$1" | tr -d ' '
}

code=313233343536373839ffffffffffffff41424344
after_data=$(stored ${code}64617461)
after_all=$(stored ${code}6461746100000000)
for kind in '1 1 08000' '1 2 fffff' '2 1 ffffffffffff0' '2 2 fffffffffffff'; do
    flash=${kind##* }
    # shellcheck disable=SC2086 # three words
    make_elf $kind >app.elf
    gives "$(patched app.elf 0x124 "$after_data")" stamped --at crc app.elf
    for place in .crc load "0x${flash}11c"; do
        gives "$(patched app.elf 0x128 "$after_all")" stamped --at "$place" app.elf
    done
    warned "of 0x${flash}100-0x${flash}11b (28 bytes, 7 filled with ff but not written)"
    gives OK crc verify --at .crc result
    case $kind in
    ?' 1 '*) order=little other=big ;;
    *) order=big other=little ;;
    esac
    for command in 'stamp -o ordered app.elf' 'verify ordered'; do
        # shellcheck disable=SC2086 # several words
        capture crc $command --at .crc --order $other
        warned "the ELF file is $order-endian; if the program reads the check as a number, stamp and verify with --order $order"
    done
    for options in "--order $order" "--order $other -m SUM-8" "--order $other --target 0"; do
        exits 1 0 sh -c "crc stamp $options --at .crc app.elf -o ordered 2>&1 | grep -c endian"
    done
    holds crc stamp --size-at crc --order $order --at .crc app.elf -o sized
    gives OK crc verify --size-at crc --order $order --at .crc sized
    gives "$(hex result)" stamped --at .crc result
    exits 1 FAILED crc verify --at .crc app.elf
    refuses "0x${flash}120 has no byte in the ELF file: reserve a section" stamped app.elf
done

make_elf 1 1 08000 >app.elf
refuses 'reserve a section' stamped --at 0x0800010c app.elf
refuses 'reserve a section' stamped --at 0x0800011e app.elf
refuses 'reserve a section' stamped --at .bss app.elf
refuses 'reserve a section' stamped --at zeroed app.elf
refuses "the check needs 4 bytes, but 'short' has 2" stamped --at short app.elf
refuses "the length needs 4 bytes, but 'short' has 2" stamped --size-at short --at .crc app.elf
refuses "the check needs 8 bytes, but '.crc' has 4" stamped -m CRC-64/XZ --at .crc app.elf
refuses "several symbols are named 'twice'" stamped --at twice app.elf
refuses "no symbol or section is named 'other'" stamped --at other app.elf

# Without sections, the segments are the image, headers and all.
make_elf 1 1 08000 '1s/A:280/A:0/' >bare.elf
gives "$(patched bare.elf 0x128 "$(stored "$(hex bare.elf | cut -c 1-552)6461746100000000")")" \
    stamped --at 0x0800011c bare.elf
refuses 'is in the ELF header' stamped --at 0x08000020 bare.elf
refuses 'no symbol or section' stamped --at .crc bare.elf

# broken CAUSE SED_SCRIPT
broken() {
    make_elf 2 1 08000 "$2" >bad.elf
    refuses "$1" stamped --at .crc bad.elf
}
broken 'unknown class or byte order' 1s/7f454c4602/7f454c4603/
broken 'link it first' '1s/2:38 2:2/2:38 2:0/'
broken 'program headers have the wrong size' 1s/2:38/2:37/
broken 'a segment runs past its end' '3s/A:120/A:ffffffffffffffff/'
broken 'larger in the file than in memory' '3s/A:c A:20/A:c A:8/'
broken 'a section runs past its end' 's/A:200 A:37/A:200 A:4000/'
broken 'disagree about the byte at 0x08000110' 3s/08000114/08000110/
broken 'runs past the last address' 3s/08000114/fffffffffffffffc/
for size in 4 30 100 290 700; do
    dd if=app.elf of=cut.elf bs=$size count=1 2>/dev/null
    refuses 'the ELF file is cut short' stamped --at .crc cut.elf
done
printf 123456789 >digits
refuses 'not an ELF file' stamped --image-format elf digits
