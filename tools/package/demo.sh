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

echo "README.md ($(($(wc -c <datastream.tx))) bytes) goes over a link that flips 1 bit in 20, in $2:"
echo
show crc_encoder datastream.tx codedstream.tx 1101 4
show linksim codedstream.tx codedstream.rx 0.05 1001
show crc_decoder codedstream.rx datastream.rx result.txt 1101 4
show cat result.txt
read -r codewords damaged <result.txt
echo
echo "So the CRC caught damage in $damaged of $codewords codewords. The receiver cannot know what it"
echo "missed, but we have both files:"
echo
show crc compare -g 1101 --dataword 4 codedstream.tx codedstream.rx
echo

# Hamming and two layers make longer streams, which the same channel hits more often.
report() {
    printf '  %-14s %6d bytes sent, %4d arrive wrong\n' "$1" "$(($(wc -c <"$2")))" \
        "$(($(cmp -l datastream.tx "$3" | wc -l)))"
}

echo "Codes that correct errors can undo most damage. Over a link that flips 1 bit in 200:"
echo
linksim --spare 0 datastream.tx bare.rx 0.005 1001
report "no protection" datastream.tx bare.rx
for tool in hamming74 layer2_codec; do
    $tool encode-file datastream.tx $tool.tx
    linksim $tool.tx $tool.rx 0.005 1001
    $tool decode-file $tool.rx $tool.out $tool.txt || [ $? -eq 1 ]
    report $tool $tool.tx $tool.out
done
read -r frames _ failed <layer2_codec.txt
echo
echo "Hamming cannot tell which bytes are still wrong. Two layers can: $failed of $frames frames failed."
