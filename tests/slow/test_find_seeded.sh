#!/bin/sh
# The seeded tests of the search, with five times as many cases.
# shellcheck disable=SC2086 # the emulator may have arguments
ROUNDS=5 $EMULATOR "$BUILD/tests/unit/test_identify$EXE"
