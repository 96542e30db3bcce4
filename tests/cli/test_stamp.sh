#!/bin/sh
# crc stamp on raw binaries and both text formats, and crc verify and sum on images.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

# records: turns lines such as ": 0010 00 aabb" and "S1 0010 aabb" into records.
records() {
    awk 'function byte(at) { return 16 * index(digits, substr(body, at, 1)) + index(digits, substr(body, at + 1, 1)) }
        BEGIN { digits = "123456789ABCDEF" }
        {
            body = toupper($2 $3 $4)
            body = sprintf("%02X", length(body) / 2 + ($1 == ":" ? -3 : 1)) body
            sum = $1 != ":"
            for (at = 1; at < length(body); at += 2)
                sum += byte(at)
            printf "%s%s%02X\n", $1, body, (256 - sum % 256) % 256
        }'
}

# text RECORD...
text() {
    printf '%s\n' "$@" | records
}

# stamped ARGUMENT...: the stamped file; and the same in hex.
stamped() {
    crc stamp "$@" -o -
}

stamped_hex() {
    crc stamp "$@" -o result && hex result
}

END=': 0000 01'
DIGITS=313233343536373839
printf 123456789 >digits

# What srec_cat stores after 1000 counting bytes.
counting=$(awk 'BEGIN { for (i = 0; i < 1000; i++) printf "%02x", i % 256 }')
holes=$(repeat ff 3092)
as_hex() {
    { echo ': 0000 04 0800' && echo "$1" | fold -w 32 | awk '{ printf ": %04x 00 %s\n", 16 * (NR - 1), $0 }' &&
        echo ': 0000 05 08000101' && echo "$END"; } | records
}
as_srec() {
    { echo 'S0 0000 617070' && echo "$1" | fold -w 64 | awk '{ printf "S3 0800%04x %s\n", 32 * (NR - 1), $0 }' &&
        echo 'S7 08000101'; } | records
}
unhex "$counting" >app.bin
as_hex "$counting" >app.hex
as_srec "$counting" >app.srec
rows stamp.tsv | while IFS=$TAB read -r _ model stored; do
    gives "$counting$holes$stored" stamped_hex -m "$model" --base 0x08000000 --at 0x08000ffc app.bin
    gives "$(as_hex "$counting$holes$stored")" stamped -m "$model" --at 0x08000ffc app.hex
    gives "$(as_srec "$counting$holes$stored")" stamped -m "$model" --at 0x08000ffc app.srec
done

# The report, stamping in place and twice, and checking the result.
for file in app.hex app.srec; do
    cp $file own
    holds crc stamp --at 0x08000ffc own -o own
    gives '' crc stamp --at 0x08000ffc own -o again
    holds cmp own again
    gives OK crc verify --at 0x08000ffc own
    gives OK crc verify --image-format auto own
    gives '7cc835fd  own' crc sum --range 0x08000000+4092 own
    gives "7cc835fd  $file" crc sum --at 0x08000ffc $file
    exits 1 FAILED crc verify --at 0x08000ffc $file
    warned '0x08000ffc holds no check'
done
exits 1 FAILED crc verify --at 0x08000ffc --order big own
warned 'try --order little'
exits 1 FAILED crc verify --range 0x08000001-0x08000ffb own
exits 1 FAILED crc verify own
gives '' crc stamp --at 0x08000ffc app.hex -o out
holds test "$(cat .err)" = 'crc stamp: CRC-32/ISO-HDLC of 0x08000000-0x08000ffb (4092 bytes, 3092 filled with ff) is 0x7cc835fd; stored fd 35 c8 7c at 0x08000ffc'
gives "$(cat out)" from app.hex stamped --at 0x0800_0ffc -
exits 2 '2144df1c  out' crc sum --fill 0xff missing out
gives "$(crc sum --all app.bin)" crc sum --all --image-format ihex app.hex
gives "$(crc sum --cksum <app.bin)" from app.srec crc sum --cksum --image-format srec
refuses 'not for typed input' crc sum --fill 0 --text a
refuses 'not for typed input' crc verify --at 1 --hex 00
refuses '--lines' crc verify --at 1 --lines app.hex
refuses '--recursive' crc sum --at 1 -r .
gives "$(from app.hex crc sum --image-format raw)  app.hex" crc sum app.hex
holds test ! -s .err

# Defaults and ranges.
gives ${DIGITS}2639f4cb stamped_hex digits
gives ${DIGITS}374b stamped_hex -m modbus digits
gives ${DIGITS}dd stamped_hex -m SUM-8 digits
gives ${DIGITS}12d61f802350623fa89e00 stamped_hex -m CRC-82/DARC digits
last=$(crc sum -m stm32 --hex ${DIGITS}000000 --format bytes | tr -d ' ')
gives "${DIGITS}000000$last" stamped_hex -m stm32 --fill 0 digits
gives "${DIGITS}000000$last" stamped_hex -m stm32 --fill 00 --range 0+12 digits
gives "$last" sh -c 'crc sum -m stm32 --fill 0 --format bytes <digits | tr -d " "'
printf 6789..12345 >parts
gives 363738392e2e31323334352639f4cb stamped_hex --range '6+5, 0-3' parts
gives "$(repeat ff 1015 | sed "s/^/$DIGITS/" | xargs crc sum --hex)" from digits crc sum --range 0+1K
gives "$(crc sum --range 0-2047 <digits)" from digits crc sum --range 0+1KiB,1k+1KB
gives ${DIGITS}2639f4cb stamped_hex --base 0xfffffffffffffff3 digits
gives OK crc verify --base 0xfffffffffffffff3 result
refuses 'past the last address' stamped --base 0xfffffffffffffff4 digits
refuses 'past the last address' stamped --base 0xfffffffffffffff8 digits

# A check inside its range.
refuses 'give --blank BYTE or --target CRC' stamped --range 0-8 --at 2 digits
gives "3132$(crc sum --hex 3132a5a5a5a5373839 --format bytes | tr -d ' ')373839" \
    stamped_hex --range 0-8 --at 2 --blank 0xa5 digits
gives OK crc verify --range 0-8 --at 2 --blank a5 result
exits 1 FAILED crc verify --range 0-8 --at 2 --blank 0 result
for model in CRC-32 stm32 CRC-64/XZ CRC-82/DARC CRC-12/UMTS INTERNET 'sum=add width=32 word=32'; do
    holds crc stamp -m "$model" --at 28 --target 0xabc app.bin -o steered
    holds test $((0x$(crc sum -m "$model" <steered))) -eq $((0xabc))
done
gives OK crc verify -m "$model" --target 0xabc steered
exits 1 FAILED crc verify -m "$model" --target 0xabd steered
gives OK crc verify -m "$model" --target abc steered
holds crc stamp --target 0 digits -o steered
gives 00000000 from steered crc sum
holds crc stamp --range 0x08000200+8,0x08000000+16 --at 0x08000005 --target 0xdeadbeef app.hex -o steered
gives deadbeef from steered crc sum --range 0x08000200+8,0x08000000+16
gives "$(cat steered)" stamped --range 0x08000200+8,0x08000000+16 --at 0x08000005 --target 0xdeadbeef steered
refuses 'wholly inside a range' stamped --range 0-3 --at 2 --target 0 digits
refuses 'needs a CRC' stamped -m ADLER-32 --target 0 digits
refuses 'more bits' stamped -m modbus --target 0x10000 digits
refuses 'no bytes at' stamped -g 0x106 --target 1 digits

# Intel HEX: segments, the 64 KiB boundary, the top of memory, and what else a file carries.
text ': 0000 02 1000' ": 0000 00 $DIGITS" ': 0000 03 10000002' "$END" >segment.hex
gives "$(text ': 0000 02 1000' ": 0000 00 ${DIGITS}2639f4cb" ': 0000 03 10000002' "$END")" stamped segment.hex
text ': 0000 04 0001' ": fffc 00 $DIGITS" "$END" >linear.hex
gives "$(text ': 0000 04 0001' ': fffc 00 31323334' ': 0000 04 0002' ': 0000 00 35363738392639f4cb' "$END")" \
    stamped linear.hex
text ': 0000 02 1234' ": fffc 00 $DIGITS" "$END" >wrapped.hex
gives cbf43926 from wrapped.hex crc sum --range 0x2233c+4,0x12340+5
text ": fff7 00 $DIGITS" ': 0100 01' >small.hex
gives "$(text ': 0000 04 0000' ": fff7 00 $DIGITS" ': 0000 04 0001' ': 0000 00 2639f4cb' ': 0100 01')" stamped small.hex
text ': 0000 04 ffff' ": fff3 00 $DIGITS" "$END" >top.hex
gives "$(text ': 0000 04 ffff' ": fff3 00 ${DIGITS}2639f4cb" "$END")" stamped top.hex
refuses 'past the last address of Intel HEX' stamped -m CRC-64/XZ top.hex

# S-records: counts follow, and addresses widen when they must.
text 'S0 0000 6869' "S1 fff7 $DIGITS" 'S5 0001' 'S9 0010' >small.s19
gives "$(text 'S0 0000 6869' "S2 00fff7 ${DIGITS}2639f4cb" 'S5 0001' 'S8 000010')" stamped small.s19
text "S2 000000 $DIGITS" 'S6 000001' >counted.s28
gives "$(text "S2 000000 $DIGITS" 'S2 000100 2639f4cb' 'S5 0002')" stamped --range 0+9 --at 256 counted.s28

# Files as they are found.
text ': 0004 00 3536373839' ': 0000 00 31323334' ': 0002 00 333435' ': 0020 00' "$END" >shuffled.hex
clean=$(text ": 0000 00 ${DIGITS}2639f4cb" "$END")
gives "$clean" stamped shuffled.hex
gives "$clean" piped "\0357\0273\0277; made by hand\n\n$(tr A-F a-f <shuffled.hex | sed 's/.*/ & \\n/')\0032" stamped -
gives "$clean" piped "$(tr '\n' '\r' <shuffled.hex)" stamped -
gives "$(echo "$clean" | awk '{ print $0 "\r" }')" piped "$(sed 's/$/\\r/' shuffled.hex)" stamped -
unhex "fffe$(hex shuffled.hex | sed 's/../&00/g')" >utf16.hex
gives "$clean" stamped utf16.hex
gives "$(stamped small.s19 2>/dev/null)" piped "$(tr A-S a-s <small.s19)" stamped -
for start in : :10 S1 S113; do
    printf '%s\0\1' $start >lookalike
    gives "$(crc append lookalike | hex)" stamped_hex lookalike
done
printf '\0\0S12345678\1\n' >lookalike
gives "$(crc append lookalike | hex)" stamped_hex lookalike
for title in ':-)' 'Sa' 'a\n:' 'a\nS' ':1234567 a' '\01\n:00000001FF'; do
    printf '%b' "$title" >lookalike
    gives "$(crc append lookalike | hex)" stamped_hex lookalike
done

printf '@f000\n31 40 00 03\nq\n' >ti.txt
exits 0 '' crc stamp ti.txt -o ti.out
warned 'looks like hex text'
crc stamp --image-format raw ti.txt -o ti.out 2>notes
exits 1 0 grep -c 'hex text' notes

# Nothing that may come before the first record hides it.
zeros 70000 leader
for file in shuffled.hex small.s19; do
    wanted=$(stamped $file 2>/dev/null)
    { repeat '; a long licence\n' 2000 && cat $file; } >commented
    gives "$wanted" stamped commented
    gives "$wanted" piped "// \01$(repeat a 9000)\n$(cat $file)" stamped -
    gives "$wanted" piped "$(repeat '\n' 5000)$(cat $file)" stamped -
    gives "$wanted" piped "$(sed 's/^/\\0000/' $file)" stamped -
    cat leader $file leader >taped
    gives "$wanted" stamped taped
    unhex "feff$(hex commented | sed 's/../00&/g')" >utf16
    gives "$wanted" stamped utf16
    for size in 1 2 3 5 8 9 11; do
        dd if=$file of=cut bs=$size count=1 2>/dev/null
        refuses 'cut: line 1: the record' stamped cut
        refuses 'line 2: the record' piped "\0; a comment\r\n$(cat cut)\r\n" stamped -
    done
    warned 'if it is a raw binary, add --image-format raw'
    refuses 'line 1: this is not a record' piped "A title\n$(cat cut)" stamped -
done
gives "$(echo "$clean" | awk '{ print $0 "\r" }')" piped "\0$(sed 's/$/\\r/' shuffled.hex)" stamped -

# Address records of both types. objcopy sets the one to zero before it uses the other.
text ': 0000 02 1000' ': 0000 00 31323334' ': 0000 02 0000' ': 0000 04 0010' ': 0000 00 3536373839' "$END" >mixed.hex
gives cbf43926 from mixed.hex crc sum --range 0x10000+4,0x100000+5
holds test ! -s .err
for bases in '02 1000:04 0002' '04 0001:02 2000'; do
    text ": 0000 ${bases%:*}" ": 0000 ${bases#*:}" ": 0000 00 $DIGITS" ': 0010 00 00' "$END" >mixed.hex
    gives cbf43926 from mixed.hex crc sum --range 0x20000+9
    warned 'line 3: address records of both types, 02 and 04'
done

# Counts of three and four bytes.
for count in 'S5 000001' 'S5 00000001' 'S6 00000001'; do
    gives cbf43926 piped "$(text "S1 0000 $DIGITS" "$count" 'S9 0000')" crc sum --fill 0
done
awk 'BEGIN { while (n++ < 65537) print "S104000041BA" }' >many
gives d3d99e8b piped "$(cat many && text 'S5 010001')" crc sum --fill 0
gives "$(crc append small.hex | hex)" stamped_hex --image-format raw small.hex

# broken CAUSE TEXT: it is refused, and the output is left alone.
echo precious >kept
broken() {
    printf '%s\n' "$2" >bad
    refuses "bad: $1" crc stamp bad -o kept
}
broken "line 3: the record's checksum is 00, but its bytes give 68" "$(sed '3s/..$/00/' app.hex)"
broken "line 1: the record's checksum is 00" "$(sed '1s/..$/00/' app.srec)"
broken "line 1: 'O' is not a hex digit" "$(sed '1s/0/O/' app.hex)"
broken 'line 2: the record has 20 bytes, but its length calls for 21' "$(sed '2s/..$//' app.hex)"
broken 'line 2: the record ends in half a byte' "$(sed '2s/.$//' app.hex)"
broken 'line 2: the line is longer than any record' "$(sed "2s/\$/$holes/" app.hex)"
broken 'line 2: this is not a record' "$(sed '2s/://' app.hex)"
broken 'line 65: the end record is missing' "$(sed '$d' app.hex)"
broken 'line 33: the end record is missing' "$(sed '$d' app.srec)"
broken 'line 67: there is more after the end record' "$(cat app.hex app.hex)"
broken 'line 1: Intel HEX has no record type 06' "$(text ': 0000 06 00' "$END")"
broken 'line 1: a record of type 04 holds 2 bytes of data, not 1' "$(text ': 0000 04 00' "$END")"
broken 'line 66: the record disagrees with line 4 about the byte at 0x08000021: 00 here, 21 there' \
    "$(sed '$d' app.hex && text ': 0020 00 2000' "$END")"
broken 'line 2: the count is 2 data records, but there are 1' "$(text 'S1 0000 00' 'S5 0002' 'S9 0000')"
broken 'line 2: the count is 65537 data records, but there are 1' "$(text 'S1 0000 00' 'S5 010001')"
broken 'line 2: the length is wrong for an S5 record' "$(text 'S1 0000 00' 'S5 0000000001')"
broken 'line 2: the length is wrong for an S6 record' "$(text 'S1 0000 00' 'S6 0001')"
broken 'line 1: there is no record type S4' "$(text 'S4 0000 00')"
broken 'line 1: the length is wrong for an S3 record' "$(text 'S3 000000')"
broken 'line 1: the record runs past the last address' "$(text 'S3 ffffffff 0102' 'S7 00000000')"
broken 'the image holds no data' "$(text "$END")"

# Option bytes far from the code.
text ': 0000 04 0800' ": 0000 00 $DIGITS" ': 0000 04 1fff' ': 7800 00 aa55' "$END" >far.hex
broken 'the default range 0x08000000-0x1fff7801 crosses a hole of over 1 MiB' "$(cat far.hex)"
warned 'segment 0x1fff7800-0x1fff7801'
gives "$(text ': 0000 04 0800' ": 0000 00 ${DIGITS}2639f4cb" ': 0000 04 1fff' ': 7800 00 aa55' "$END")" \
    stamped --at 0x08000009 far.hex
warned 'with --range 0x08000000-0x08000008,0x1fff7800-end'
refuses '0x08000000-end crosses a hole of over 1 MiB' stamped --range 0x08000000-end far.hex
{ sed '$d' far.hex && text ': 7810 00 01' ': 0000 04 2fff' ': 0000 00 01' "$END"; } >farther.hex
holds crc stamp -m stm32 --at 0x08000004 farther.hex -o out
capture crc verify -m stm32 --at 0x08000004 out
warned '--range 0x08000000-0x08000003,0x08000008-0x0800000b,0x1fff7800-0x1fff7813,0x2fff0000-end'
awk 'BEGIN { for (n = 0; n < 65; n++) printf "S3 %08x 01\n", n * 2097152; print "S7 00000000" }' | records >spread
capture stamped --at 1 spread
warned 'choose a --range from these segments'
holds crc sum --at $((9 + 1048576)) digits
refuses 'hole of over 1 MiB' crc sum --at $((9 + 1048577)) digits
refuses 'unless --base says otherwise' stamped --range 0x08000000+4K digits
refuses 'limit of 256 MiB' stamped --range 0-0xffffffffffffffff --at 0 --blank 0 digits
refuses 'limit of 256 MiB' stamped --range 0+9 --at 0x7000000000 digits
zeros 1073741825 huge
refuses 'limit of 1 GiB' stamped huge

refuses 'ends inside a word' stamped -m stm32 --at 9 digits
refuses 'ends inside a word' stamped -m stm32 --range 0+2,4+2 digits
refuses 'no data lies before the check' stamped --at 0 digits
refuses "before the file's base" stamped --base 16 --range 16+9 --at 0 digits
refuses '--base is for raw binaries' stamped --base 16 app.hex
refuses 'only ELF files have names' stamped --at crc app.hex
refuses 'write hex with 0x in front' stamped --at 08000000 app.hex
refuses 'write hex with 0x in front' stamped --at 8000ffc app.hex
refuses 'write the CRC in hex' stamped --target 1234 digits
refuses 'more than 8 bits' stamped --fill 256 digits
refuses 'FIRST-LAST or FIRST+SIZE' stamped --range 5 digits
refuses 'ends before it starts' stamped --range 5-4 digits
refuses 'is empty' stamped --range 5+0 digits
refuses 'overlaps' stamped --range 0-4,4-8 digits
for keys in skip=1 gap=1 pad=0xff preamble=0x55 bitorder=msb 'escape=0x10 mask=0x40' \
    "ids=$(repeat 00, 15)00 counter=0"; do
    refuses 'describes a frame' stamped -m "CRC-32 $keys" --fill 0 digits
    refuses 'describes a frame' crc verify -m "CRC-32 $keys" --fill 0 digits
done
refuses 'describes a frame' stamped -m png --at 9 digits
for model in 'digest=lfsr width=16 gen=0x8810 key=0xba95 backward=true' ONES-12 ltc68xx; do
    gives "$(crc append -m "$model" digits | hex)" stamped_hex -m "$model" digits
    gives OK crc verify -m "$model" --fill 0 result
done
refuses 'needs a CRC' stamped -m 'digest=lfsr width=8 gen=0x98 key=0xf1' --target 0 digits
refuses 'say with -o' crc stamp digits
gives precious cat kept
holds no_temporary_files
