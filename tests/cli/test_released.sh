#!/bin/sh
# What each release wrote still opens, and what was written for it still works. The files in
# tests/released were made by the release that names their directory, and are never made again.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

cp "$ROOT"/tests/released/1.0.0/* .

# same FILE COMMAND...: it prints just that file.
same() {
    released=$1
    shift
    "$@" >printed && cmp printed "$released"
}

while read -r file code; do
    # shellcheck disable=SC2086 # a generator and a dataword size
    set -- $code
    holds same data.bin crc_decoder --strict "$file" - result "$@"
    holds same "$file" crc_encoder data.bin - "$@"
done <<END
1101-4.coded 1101 4
110101-4.coded 110101 4
crc15-8.coded 0xC599 8
crc32-4.coded 0x104C11DB7 4
END
holds same data.bin hamming74 decode-file systematic.hamming - result
holds same data.bin hamming74 --positional decode-file positional.hamming - result
holds same data.bin layer2_codec decode-file data.layer2 - result
holds same data.bin crc16file --extract data.crc16 -
holds same systematic.hamming hamming74 encode-file data.bin -
holds same positional.hamming hamming74 --positional encode-file data.bin -
holds same data.layer2 layer2_codec encode-file data.bin -
holds same data.crc16 crc16file data.bin -

for list in crc32.sums files.sfv; do
    gives "data.bin: OK${NL}data.crc16: OK" crc check $list
done
gives "data.bin: OK${NL}data.crc16: OK" crc check -m CRC-64/XZ crc64.sums
holds same crc32.sums crc sum data.bin data.crc16

while IFS=$TAB read -r frame model; do
    gives OK crc verify -m "$model" --hex "$frame"
done <models.tsv

holds same course.noisy linksim 1101-4.coded - 0.05 1001
holds same independent.noisy linksim --independent 1101-4.coded - 0.05 1001
holds same burst.noisy linksim --burst 8 1101-4.coded - 0.05 1001
holds same crcsim.csv crcsim --csv --seed 1 --code crc,hamming,layer2 1e5 20 110101 0.01

# On Windows its lines end in CRLF.
program() {
    # shellcheck disable=SC2086 # the emulator may come with arguments
    $EMULATOR "$BUILD/tests/released/program_$1$EXE" | tr -d '\r'
}
holds same program.txt program 1_0_0
