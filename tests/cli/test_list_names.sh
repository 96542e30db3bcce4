#!/bin/sh
# How crc check finds the file that a list names, also in lists that were saved again.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

good() {
    for good_name; do
        printf 123456789 >"$good_name"
    done
}

# Beside the list, and then here.
mkdir -p album/Disc
good album/a.mp3 album/both
printf other >both
crc sum --sfv album/a.mp3 >album/t.sfv
gives 'album/a.mp3: OK' crc check album/t.sfv
gives 'album/a.mp3: OK' from album/t.sfv crc check
echo 'both CBF43926' >album/t.sfv
gives 'both: OK' crc check album/t.sfv
echo 'gone CBF43926' >album/t.sfv
refuses 'album/gone: No such file' crc check album/t.sfv
echo 'cbf43926  a.mp3' >album/sums
exits 2 'a.mp3: FAILED' crc check album/sums
good null 0
gives 'null: OK' piped 'null CBF43926\n' crc check /dev/stdin
gives '0: OK' piped '0 CBF43926\n' crc check /dev/fd/0

# Names that look like comments.
good plain '# 2.txt' ' ;3'
printf damaged >'# 4.txt'
gives "# 2.txt: OK$NL ;3: OK" piped '# 2.txt CBF43926\n ;3 CBF43926\n;plain 00000000\n ; x 00000000\n' crc check
exits 1 "plain: OK$NL# 4.txt: FAILED" piped 'plain CBF43926\n# 4.txt CBF43926\n' crc check
exits 2 "plain: OK$NL# gone: FAILED" piped 'plain CBF43926\n# gone 1234ABCD\n' crc check
exits 2 "# gone: FAILED${NL}plain: OK" piped '# gone 1234ABCD\nplain CBF43926\n' crc check
exits 2 '# gone: FAILED' piped '# gone 1234ABCD\n' crc check
gives 'plain: OK' piped '# commit 1234abcd\ncbf43926  plain\n# commit 1234abcd\n' crc check
gives 'plain: OK' piped '# made 20240131\n# by hand\nplain CBF43926\n# made 20240131\n' crc check

# Blanks and quotes are part of the name if a file has them.
printf damaged >' plain'
exits 1 ' plain: FAILED' piped ' plain CBF43926\n' crc check
gives 'plain: OK' piped '    plain CBF43926\n' crc check
good 'two words' '"quoted"'
printf damaged >quoted
gives 'two words: OK
two words: OK
"quoted": OK' piped '"two words"  CBF43926\ncbf43926  "two words"\n"quoted" CBF43926\n' crc check

# Another letter case.
good album/Disc/Track.mp3 Été Ωμέγας Жук Łódź
printf '%s CBF43926\n' 'DISC\TRACK.MP3' '"disc/track.mp3"' ALBUM/A.MP3 éTÉ ΩΜΈΓΑΣ жУК łÓDŹ >album/t.sfv
gives "$(printf '%s: OK\n' Disc/Track.mp3 Disc/Track.mp3 album/a.mp3 Été Ωμέγας Жук Łódź)" crc check album/t.sfv
exits 1 'both: FAILED' piped 'cbf43926  BOTH\n' crc check
gives "$(repeat ./ 63)plain: OK" piped "$(repeat ./ 63)PLAIN CBF43926\n" crc check
refuses 'No such file' piped "$(repeat ./ 64)PLAIN CBF43926\n" crc check
good twin
printf other >TWIN
if cmp -s twin TWIN; then
    echo 'skip names that differ in case: this file system does not tell them apart'
else
    gives 'twin: OK' piped 'twin CBF43926\n' crc check
    refuses 'several whose names differ' piped 'Twin CBF43926\n' crc check --ignore-missing
fi

# Legacy code pages, in the list or on the disk. A static C library may lack them.
# in_page PAGE BYTES NAME
in_page() {
    good "$3"
    if ! piped "$2 CBF43926\n" crc check >/dev/null 2>&1 && ! has_code_pages; then
        echo "skip code page $1: this build may lack it"
        return
    fi
    gives "$3: OK" piped "$2 CBF43926\r\n" crc check
}
has_code_pages() {
    [ -z "$EMULATOR" ] && ldd "$BIN/crc" 2>&1 | grep -q 'libc\.so\.6' &&
        iconv -f CP949 -t UTF-8 </dev/null 2>/dev/null
}
in_page 1252 'caf\0351 \0200' 'café €'
in_page 1252 'M\0334LLER' 'Müller'
in_page 437 'Gr\0201\0341e' 'Grüße'
in_page 949 '\0307\0321\0261\0333\0214c' '한글똠'
in_page 949 '\0304\0241' '치'
if has_code_pages; then
    legacy=$(printf 'na\357ve')
    good "$legacy" é É
    gives "$legacy: OK" piped 'naïve CBF43926\n' crc check
    gives 'É: OK' piped '\0311 CBF43926\n' crc check
    good Θ # which is 0xe9 in code page 437, as é is in 1252
    refuses 'several whose names differ' piped '\0351 CBF43926\n' crc check
fi

# Each kind of list, saved again in each way, still finds the one damaged file.
mkdir saved && cd saved || exit 2
good 'first one' second
cat >plain <<'END'
cbf43926  first one
cbf43927  second
END
cat >sfv <<'END'
first one CBF43926
second CBF43927
END
cat >tagged <<'END'
CRC32 (first one) = cbf43926
CRC32 (second) = cbf43927
END
cat >posix <<'END'
930766865 9 first one
930766866 9 second
END
cat >base64 <<'END'
y/Q5Jg==  first one
y/Q5Jw==  second
END

save_as() {
    case $1 in
    crlf) awk '{ printf "%s\r\n", $0 }' ;;
    cr) tr '\n' '\r' ;;
    unended) printf '%s' "$(cat)" ;;
    marked) awk '{ printf "\357\273\277%s\n", $0 }' ;;
    utf16le) unhex "fffe$(hex - | sed 's/../&00/g')" ;;
    utf16be) unhex "feff$(hex - | sed 's/../00&/g')" ;;
    dos) cat && printf '\032' ;;
    spaced) awk '{ printf "\n \t\n  %s  \n", $0 }' ;;
    commented) echo '; My files' && echo '# of 2024' && cat ;;
    titled) echo 'Checksums of my files' && cat ;;
    upper) tr '[:lower:]' '[:upper:]' ;;
    lower) tr '[:upper:]' '[:lower:]' ;;
    esac
}

for kind in plain sfv tagged posix base64; do
    for way in crlf cr unended marked utf16le utf16be dos spaced commented titled upper lower; do
        case $kind-$way in
        base64-upper | base64-lower) continue ;;
        *-titled) wanted=2 ;; # it might be a damaged line
        *) wanted=1 ;;
        esac
        save_as $way <$kind >$kind-$way
        exits "$wanted" "first one: OK${NL}second: FAILED" crc check $kind-$way
    done
done
