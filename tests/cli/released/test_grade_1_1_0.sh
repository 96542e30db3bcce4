#!/bin/sh
# The spreadsheet and the exported cases of release 1.1.0.
# shellcheck source=tests/released/lib.sh
. "$ROOT/tests/released/lib.sh"
stored=$ROOT/tests/released/1.1.0

# Ann is right. Bob handed in his encoder twice. Later releases may add columns at the end.
mkdir -p class/ann class/bob
cp "$BIN/crc_encoder" "$BIN/crc_decoder" class/ann
cp "$BIN/crc_encoder" class/bob
cp "$BIN/crc_encoder" class/bob/crc_decoder
crc_grade --csv scores.csv class >/dev/null 2>&1
gives "$(tr -d '\r' <"$stored/scores.csv")" sh -c "tr -d '\r' <scores.csv | cut -d, -f1-9"

gzip -dc "$stored/cases.tar.gz" | tar -xf -
holds crc_grade --export again
changed_files() {
    (cd cases && find . -type f) | while read -r file; do
        cmp -s "cases/$file" "again/$file" || echo "$file"
    done
}
gives '' changed_files

# Its cases can be read back, and give each student the same row.
crc_grade --cases cases --csv read.csv class >/dev/null 2>messages
holds cmp scores.csv read.csv
gives '' sed -n /differ/p messages
