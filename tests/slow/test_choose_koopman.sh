#!/bin/sh
# crc choose against all of Philip Koopman's table of the best generators (CC BY 4.0).
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

distance_at() {
    crc choose --width "$1" --length "$2" | sed -n 's/^# distance: \([0-9]*\) .*/\1/p'
}

# Up to 16 bits, the search finds the distance at the published length, and not one bit past it.
rows koopman-best.tsv | while read -r width distance length _; do
    [ "$width" -le 16 ] || continue
    holds test "$(distance_at "$width" "$length")" -ge "$distance"
    holds test "$(distance_at "$width" $((length + 1)))" -lt "$distance"
done

# Above that, choose trusts the table. So each row must be in it, and must be true.
rows koopman-best.tsv | while read -r width distance length _ poly; do
    [ "$width" -gt 16 ] || continue
    crc choose --width "$width" --length "$length" --seconds 0 >chosen
    listed=$(sed -n "s/^# [at les]*\([0-9]*\) .* 0x0*${poly#0x}  Koopman.*/\1/p" chosen)
    holds test "$listed" -ge "$distance"
    [ "$width" -gt 24 ] || continue # unit/test_analysis.c has those
    crc analyze "width=$width poly=$poly" --seconds 600 >profile
    holds grep -Fx "hd>=$distance: $length" profile
done

# Each of the ways in which choose counts agrees with analyze, which has its own.
for length in 11 19 48 135 241 1000 32751 65519 1000000; do
    crc choose --width 16 --length $length >chosen
    count=$(sed -n 's/^# undetected patterns of \([0-9]*\) bits/w\1/p' chosen)
    crc analyze -m "$(head -n 1 chosen)" --length $length --seconds 60 | grep -Fx -m 1 "$count" >found
    holds test -s found
done
