#!/bin/sh
# Runs crc_grade from $CRCKIT_BIN, from beside this script, or from the directory above it.
here=$(CDPATH='' cd -- "$(dirname -- "$0")" && pwd)
for ours in "${CRCKIT_BIN:-$here}" "$here/.."; do
    # This script may itself have been copied to that name.
    if [ -x "$ours/crc_grade" ] && ! cmp -s "$0" "$ours/crc_grade"; then
        exec "$ours/crc_grade" "$@"
    fi
done
echo 'crc_grade: our own crc_grade is not beside this script; run make first' >&2
exit 2
