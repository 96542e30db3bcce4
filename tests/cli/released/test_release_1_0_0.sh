#!/bin/sh
# shellcheck source=tests/released/lib.sh
. "$ROOT/tests/released/lib.sh"

check_release 1.0.0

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

holds same course.noisy linksim 1101-4.coded - 0.05 1001
holds same independent.noisy linksim --independent 1101-4.coded - 0.05 1001
holds same burst.noisy linksim --burst 8 1101-4.coded - 0.05 1001
holds same crcsim.csv crcsim --csv --seed 1 --code crc,hamming,layer2 1e5 20 110101 0.01
