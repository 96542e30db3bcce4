#!/bin/sh
# `make fuzz`. Arguments: the build directory, the seconds for each target, and any target names.
# Without seconds, a target replays its kept inputs and a seeded handful of their mutations.
set -u
build=$1 seconds=$2
shift 2
failed=0
for inputs in tests/fuzz/inputs/*; do
    name=${inputs##*/}
    case " ${*:-$name} " in *" $name "*) ;; *) continue ;; esac
    found=$build/found/$name
    if [ -n "$seconds" ]; then
        effort=-max_total_time=$seconds seed=0
    else
        effort=-runs=500 seed=1
        rm -rf "$found"
    fi
    mkdir -p "$found"
    if "$build/tests/fuzz/fuzz_$name" "$effort" -seed=$seed -max_len=2000 -timeout=30 \
        -close_fd_mask=3 -artifact_prefix="$found-" "$found" "$inputs" >"$found.log" 2>&1; then
        echo "ok $name: $(grep '^Done ' "$found.log")"
    else
        echo "FAIL $name" && tail -n 40 "$found.log"
        failed=1
    fi
done
exit $failed
