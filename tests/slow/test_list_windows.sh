#!/bin/sh
# Lists with backslashes and drive letters. Needs the Windows build, under Wine, where Z: is /.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"
if [ -z "$EXE" ]; then
    echo 'skip lists on Windows: this is no Windows build'
    exit
fi

mkdir -p album/Disc
for name in album/a.bin album/Disc/Müller album/Disc/한글; do
    printf 123456789 >$name
done
here=$(printf '%s' "$PWD" | tr / '\134')

# lists_as DIRECTORY PREFIX SEPARATOR: how -r spells the names, which check then finds.
lists_as() {
    set -- "$1" "${2}Disc${3}Müller" "${2}Disc${3}한글" "${2}a.bin"
    gives "$(printf 'cbf43926  %s\n' "$2" "$3" "$4")" crc sum -r "$1"
    cp .out sums
    crc sum -r --sfv "$1" >sums.sfv
    for list in sums sums.sfv; do
        gives "$(printf '%s: OK\n' "$2" "$3" "$4")" crc check $list
    done
}
lists_as album album/ /
lists_as "album\\" "album\\" "\\"
lists_as "Z:$here\\album" "Z:$here\\album\\" "\\"
lists_as Z:album Z:album/ /

# Beside the list, then here; or absolute, with a drive or without.
printf '%s CBF43926\r\n' 'DISC\müller' '"a.bin"' 'album\a.bin' "Z:$here\\album\\a.bin" \
    "$here\\album\\a.bin" >album/all.sfv
for list in 'album\all.sfv' 'Z:album\all.sfv' "Z:$here\\album\\all.sfv"; do
    gives "$(printf '%s: OK\n' 'DISC\müller' a.bin 'album\a.bin' "Z:$here\\album\\a.bin" \
        "$here\\album\\a.bin")" crc check "$list"
done

# Legacy code pages, and names that Windows cannot have.
printf 'Disc\\M\334ller CBF43926\r\nDisc\\\307\321\261\333 CBF43926\r\n' >album/old.sfv
printf 'Z:%s\\album\\Disc\\M\201ller CBF43926\r\n' "$here" >>album/old.sfv
printf '%s CBF43926\r\n' 'what?' 'Q:\gone' >>album/old.sfv
gives "Disc/Müller: OK${NL}Disc/한글: OK${NL}Z:$PWD/album/Disc/Müller: OK" \
    crc check --ignore-missing 'album\old.sfv'
refuses '2 of 5 files failed' crc check 'album\old.sfv'

# Only the file's own name can hold its CRC.
mkdir '[CBF43926]'
cp album/a.bin '[CBF43926]'
refuses 'holds no CRC' crc check --names '[CBF43926]\a.bin'
