#!/bin/sh
# shellcheck source=tests/released/lib.sh
. "$ROOT/tests/released/lib.sh"

check_release 1.1.0

# shellcheck disable=SC2086 # the options are words
while IFS=$TAB read -r stamped image options; do
    mentions 0 OK crc verify $options "$stamped"
    holds crc stamp $options "$image" -o again
    holds cmp again "$stamped"
done <images.tsv

both="data.bin: OK${NL}app.hex: OK"
gives "$both" crc check -m ADLER-32 adler.sums
gives "$both" crc check -m CRC-32C base64.sums
gives "$both" crc check files.sfv
gives "$both" crc check posix.cksum
holds same adler.sums crc sum -m ADLER-32 data.bin app.hex
holds same base64.sums crc sum -m CRC-32C --format base64 data.bin app.hex
holds same files.sfv crc sum --sfv data.bin app.hex
holds same posix.cksum crc sum --cksum data.bin app.hex

# Each named model is still listed as it was. Reading such a line tests its check= too.
crc list >listed
gives '' sh -c 'grep -Fvx -f listed names.txt; true'
awk 'NR % 6 == 0' names.txt | while read -r line; do
    holds crc sum -m "$line" --text 12345678
done

holds same crcsim.csv crcsim --csv --seed 1 --code hamming:11,secded:32 1e4 0.01
