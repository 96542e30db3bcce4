#!/bin/sh
# The seeded tests of the search, with three times as many cases.
# shellcheck disable=SC2086 # the emulator may have arguments
ROUNDS=3 $EMULATOR "$BUILD/tests/unit/test_identify$EXE"
