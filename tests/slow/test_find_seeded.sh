#!/bin/sh
# The seeded tests of the search, with ten times as many cases.
status=0
for test in identify identify_captures identify_files; do
    # shellcheck disable=SC2086 # the emulator may have arguments
    ROUNDS=10 $EMULATOR "$BUILD/tests/unit/test_$test$EXE" || status=1
done
exit $status
