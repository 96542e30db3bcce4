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
crc find	0102
END

# A result that is lost on stdout is an error like any other: the old file stays.
echo old >kept
refuses 'cannot write' closed crc16file --extract guarded kept
refuses 'cannot write' closed crcsim 5 4 11 0.1 --svg kept
gives old cat kept
