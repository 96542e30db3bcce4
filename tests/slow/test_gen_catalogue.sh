#!/bin/sh
# The code from crc gen for every model of the catalogue, in every language.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"
# shellcheck source=tests/cli/generated.sh
. "$ROOT/tests/cli/generated.sh"

rows catalogue.tsv | cut -f 1 >models
prepare 67
gives "$(rows catalogue.tsv | cut -f 2 | sed s/0x// | without_zeros)" sed -n 'p;n' expected

for table in 0 16 256; do
    run_c $table
done
if installed python3; then for table in 0 16 256; do run_python $table; done; fi
if installed iverilog; then for width in 1 8 32 64; do run_verilog $width; done; fi
if installed ghdl; then for width in 1 8 32 64; do run_vhdl $width; done; fi
