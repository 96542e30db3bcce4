#!/bin/sh
# What a Windows user expects, under Wine. Needs the Windows build, tmux, zip and unzip.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"
if [ -z "$EXE" ]; then
    echo "skip Windows: this is no Windows build"
    exit
fi

# typed LINE: as cmd.exe runs it, which leaves wildcards and quotes to the program.
programs=Z:$(cd "$BUILD/bin" && pwd | tr / '\134')
typed() {
    printf '@%s\\%s\r\n' "$programs" "$1" >.typed.bat
    $EMULATOR cmd /c .typed.bat
}

# Names
mkdir 과제 other
printf 123456789 >과제/δοκιμή.bin
gives 'cbf43926  과제/δοκιμή.bin' crc sum 과제/δοκιμή.bin
gives 'cbf43926  과제\δοκιμή.bin' crc sum '과제\δοκιμή.bin'
gives '' crc_encoder '과제\δοκιμή.bin' "Z:$PWD/other\\부호.dat" 1101 4
gives '' crc_decoder 'other\부호.dat' 'other\..\copy' result.txt 1101 4
gives 313820300a hex result.txt
holds cmp copy 과제/δοκιμή.bin
refuses '없음: No such file' crc sum 없음
long=$(repeat 디렉터리-directory/ 20)
mkdir -p "$long"
gives '' crc16file copy "${long}file"
gives 'File OK' crc16file "${long}file"
crc sum --sfv '과제\δοκιμή.bin' >list.sfv
mentions 0 OK crc check list.sfv
mentions 0 'δοκιμή.bin' crc sum -r 과제

# Wildcards
cp copy a.bin && cp copy B.BIN && cp copy c.binary && cp copy other/d.bin
gives 'cbf43926  B.BIN
cbf43926  a.bin' typed 'crc sum *.bin'
gives 'cbf43926  other\d.bin' typed 'crc sum o*\?.bin'
refuses '*.bin: No such file' typed 'crc sum "*.bin"'
refuses '*.none: No such file' typed 'crc sum *.none'

# NUL, and standard streams that carry bytes
gives '18 0' crc_decoder 'other\부호.dat' NUL - 1101 4
gives '' crc_decoder 'other\부호.dat' nul NUL 1101 4
holds test ! -e NUL -a ! -e nul
gives '00000000  NUL' crc sum NUL
printf 'a\r\n\032\n\000b' >binary
round_trip() {
    from binary crc_encoder - - 1101 4 | crc_decoder - - NUL 1101 4 | hex -
}
gives 610d0a1a0a0062 round_trip

# Past 4 GiB. The CRC is that of 2^32 + 3 zero bytes, by zlib.
zeros 4294967299 large
gives '2144df1c  large' crc sum large
rm large

# An output appears whole or not at all.
cp binary own
gives '' crc_encoder own own 1101 4
gives '14 0' crc_decoder own own - 1101 4
holds cmp own binary
refuses 'same file as the input' typed 'crc append own >>own'
printf '\011\000' >damaged
refuses 'pad' crc_decoder damaged own result.txt 1101 4
holds cmp own binary
gives 313820300a hex result.txt
holds no_temporary_files

# The console, which Wine lays over a terminal.
console() {
    tmux -u -S "$PWD/.tmux" "$@"
}

# at_console COMMAND: its status follows on the screen.
at_console() {
    console kill-server 2>/dev/null
    eventually sh -c '! tmux -S .tmux has-session 2>/dev/null'
    console new-session -d -x 100 -y 30 "trap : INT; $1; echo \"status \$?\"; sleep 100"
}

eventually() {
    for _ in $(seq 300); do
        "$@" && return
        sleep 0.1
    done
    false
}

on_screen() {
    console capture-pane -e -p >.screen && grep -q -e "$1" .screen
}

shows() {
    eventually on_screen "$1" || { cat .screen && false; }
}

at_console 'crc sum 과제/δοκιμή.bin; crcsim --greek 10 4 11 0.1'
holds shows 'δοκιμή.bin'
holds shows 'μηνυμάτων'

# Wine's terminal drops Ctrl-Z, so a program puts the keys into the console itself.
cat >keys.c <<'END'
#include <stdlib.h>
#include <windows.h>
int main(int argc, char **argv)
{
    for (const wchar_t *key = L"1011\r\032\r"; *key != 0; key++) {
        const INPUT_RECORD event = {KEY_EVENT, {{TRUE, 1, *key == '\r' ? VK_RETURN : 0, 0, {*key}}}};
        DWORD count;
        WriteConsoleInputW(GetStdHandle(STD_INPUT_HANDLE), &event, 1, &count);
    }
    return argc == 2 ? system(argv[1]) : 2;
}
END
holds x86_64-w64-mingw32-gcc -o keys.exe keys.c
at_console "$EMULATOR keys.exe '$programs\\hamming74'"
holds shows '(q to quit)> 1011'
holds shows '1011 001'
holds shows 'status 0'

at_console 'hamming74 --explain 1011000'
holds shows "$(printf '\033')\\[[39]1m.*\\[0]"

at_console 'crc_encoder - own 1101 4'
temporary_file() {
    ! no_temporary_files
}
holds eventually temporary_file
console send-keys C-c
holds shows 'status [1-9]'
holds cmp own binary
holds no_temporary_files
console kill-server

# The zip holds the manual, and programs that need only the system's DLLs.
unset MAKEFLAGS
holds make -C "$ROOT" dist-windows BUILD="$PWD/made" DIST=crckit-trial
mv "$ROOT/crckit-trial-windows.zip" . && unzip -q crckit-trial-windows.zip
holds test -s crckit-trial-windows/README.md -a -s crckit-trial-windows/docs/pipeline.md
libraries() {
    x86_64-w64-mingw32-objdump -p "$1" | sed -n 's/.*DLL Name: //p' | sort | xargs
}
for tool in $TOOLS; do
    gives 'ADVAPI32.dll KERNEL32.dll msvcrt.dll' libraries "crckit-trial-windows/$tool.exe"
done
