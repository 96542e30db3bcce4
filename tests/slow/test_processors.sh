#!/bin/sh
# On x86-64, a kernel is chosen only where the processor has all of its instructions.
# Needs qemu-x86_64.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

if [ "$(uname -m)" != x86_64 ]; then
    echo 'skip processors: this is no x86-64'
    exit
fi

noise 300000 data
work() {
    "$@" "$BIN/crc" sum --all data
    "$@" "$BIN/crc_encoder" data coded 1101 4
    "$@" "$BIN/linksim" coded noisy 0.05 1
    "$@" "$BIN/linksim" --independent noisy noisy 0.05 1
    "$@" "$BIN/crc_decoder" noisy /dev/null - 1101 4
}

# With level=4 there is no CPUID leaf 7, and asking for it gives leaf 4's bits.
wanted=$(work env)
for processor in qemu64 Nehalem Westmere SandyBridge SandyBridge,level=4 Haswell Haswell,-xsave; do
    gives "$wanted" work qemu-x86_64 -cpu $processor
done
