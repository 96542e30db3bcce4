#!/bin/sh
# The test of downloads, with a class of 30.
CLASS_SIZE=30 exec sh "$ROOT/tests/cli/grade/test_grade_intake.sh"
