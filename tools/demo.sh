#!/bin/sh
# `make demo`: sends README.md over a noisy link. Arguments: the tools' and a working directory.
set -eu
PATH=$(cd "$1" && pwd):$PATH
mkdir -p "$2"
cp README.md "$2/datastream.tx"
cd "$2"

show() {
    echo "\$ $*"
    "$@"
}

echo "README.md ($(($(wc -c <datastream.tx))) bytes) goes over a link that flips 1 bit in 200, in $2:"
echo
show crc_encoder datastream.tx codedstream.tx 1101 4
show linksim codedstream.tx codedstream.rx 0.005 1001
show crc_decoder codedstream.rx datastream.rx result.txt 1101 4
show cat result.txt
read -r codewords damaged <result.txt
echo
echo "So the CRC caught damage in $damaged of $codewords codewords."
