#!/bin/sh
# What every tool promises.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

closed() {
    "$@" >&-
}

full() {
    "$@" >/dev/full
}

printf 'some data' >data
crc_encoder data coded 1101 4
crc16file data guarded
crc sum data >sums

while IFS=$TAB read -r command arguments; do
    # shellcheck disable=SC2086 # they are several words
    set -- $command
    mentions 0 "usage: $command${NL}Examples:" "$@" --help
    cp .out help
    holds awk 'NR > 1 && length > 80 { print; long = 1 } END { exit long }' help
    gives "$(cat help)" "$@" -h
    mentions 0 "$command (crckit) " "$@" --version
    refuses "unknown option '--bogus'" "$@" --bogus

    # shellcheck disable=SC2086
    set -- "$@" $arguments
    refuses 'cannot write' closed "$@"
    if [ -w /dev/full ]; then
        refuses 'No space left' full "$@"
    fi
done <<END
crc_encoder	data - 1101 4
linksim	coded - 0.1 1
crc_decoder	coded out - 1101 4
crc8_tool	0xfb2d
hamming74	encode-file data -
hamming	encode 1011
parity	encode 1011
layer2_codec	0xfb2d
crc16file	guarded
crc15	AB
crcsim	5 4 11 0.1
crc
crc sum	data
crc check	sums
crc append	data
crc verify	data
crc trace	--hex 01
crc list
crc show
crc gen
crc analyze	-g 1011
crc compare	-g 1101 --dataword 4 coded coded
crc find	0102
crc stamp	data -o -
END

mentions 0 "      --burst L           flip runs
      --log               print
  -h, --help              show this help" linksim --help

# A result that is lost on stdout is an error like any other: the old file stays.
echo old >kept
refuses 'cannot write' closed crc16file --extract guarded kept
refuses 'cannot write' closed crcsim 5 4 11 0.1 --svg kept
gives old cat kept

cp data ./-x
gives "$(crc sum <data)  -x" crc sum -- -x
refuses '--all takes no value' crc sum --all=yes
refuses '--model is given twice' crc sum -m CRC-8 -m CRC-32
refuses '--model needs a value' crc sum -m
refuses 'no/such: No such file' crc append data -o no/such
refuses 'Bad file descriptor' crc append data -o /dev/fd/3 3<coded
refuses 'too long' crc append data -o "$(repeat a/ 2100)"
gives '' crc16file data /dev/stderr
warned 'some data'
refuses 'cannot write the log' closed linksim --log data copy 1 1
for command in hamming74 'crc sum' 'crc16file -'; do
    # shellcheck disable=SC2086 # they are several words
    refuses 'standard input: Bad file descriptor' $command <&-
done

# Text that is broken, or comes from a word processor.
gives '0011 (z=100)' piped '0011\0342\0200\0223000\n' hamming74
for bytes in '\0200' '\0300\0261'; do
    refuses 'not UTF-8' piped "$bytes" hamming74
done
for quotes in '\0302\0253 \0302\0273' '\0342\0200\0230 \0342\0200\0231' '\0342\0200\0236 \0342\0200\0234'; do
    gives '0001 011' piped "${quotes% *}0001${quotes#* }\n" hamming74
done
refuses 'U+10FFFF' piped '\0364\0217\0277\0277' hamming74
# These differ from a byte-order mark in their first byte only.
for bytes in '1\0376' '1\0377' '1\0273\0277'; do
    refuses 'column 2' piped "${bytes}0001" hamming74
done
for bytes in '1' '\0000\0330'; do
    refuses U+FFFD piped "\0377\0376$bytes" hamming74
done
