#!/bin/sh
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

sent() {
    linksim "$@" && hex out
}

summed() {
    "$@" && cksum <out | awk '{ print $1 }'
}

# The output of the course's own binary.
rows linksim.tsv | while read -r size ratio seed flips sum bytes; do
    rm -f in && zeros "$size" in
    for cpu in portable 256 512; do
        gives "$sum" summed env CODEC_CPU=$cpu linksim --stats in out "$ratio" "$seed"
        warned "flipped $flips of $((8 * size - 8)) bits"
    done
    [ "$bytes" = - ] || gives "$bytes" hex out
done

rm -f in && zeros 4 in
says 'usage: ./linksim input_file output_file error_ratio(0-1) seed_num' linksim in out 0.1
for ratio in 1.5 -0.1 nan 0.1x ''; do
    says 'error ratio must be between 0 and 1' linksim missing no/file "$ratio" 1
done
says 'input file open error.' linksim missing no/file 0.1 1
says 'output file open error.' linksim in no/file 0.1 1
refuses "seed, column 2: '.'" linksim in out 0.1 1.5
gives '' linksim in out 0.5 1
holds test ! -s .err

gives 00001040 sent in out 5% 1001
gives 00001040 sent in out 0,05 4294968297
gives "error on bit 19${NL}error on bit 25" linksim --log in out 0.05 1001
capture linksim --log in - 0.05 1001
holds test "$(hex .out) $(cat .err)" = "00001040 error on bit 19${NL}error on bit 25"
capture linksim --log in /dev/stdout 0.05 1001
holds test "$(hex .out)" = 00001040

gives 80004001 sent --flip 31,0,17 in out 0 0
gives 00000041 sent in out 0.05 1001 --flip 19,31
refuses 'bit 32 is past the end' linksim --flip 32 in out 0 0
refuses 'listed twice' linksim --flip 3,3 in out 0 0
refuses 'item 2' linksim --flip 3,,4 in out 0 0
gives ffffffff sent --spare 0 in out 1 0
gives 000000ff sent --spare 3 --independent in out 1 0
gives 00000000 sent --spare 9 in out 1 0
gives 00000010 sent --spare 2 in out 0.05 1001
gives 00000000 sent --burst 4 in out 0 0
refuses 'L/(L+1)' linksim --burst 2 in out 0.7 0
refuses 'between 1 and' linksim --burst 0.5 in out 0.1 0
refuses 'together' linksim --burst 2 --independent in out 0.1 0

# A seed gives these bytes on every machine and in every release.
rm -f in && zeros 1000000 in
gives 2379739118 summed linksim --independent in out 0.01 7
gives 675755441 summed from in linksim --burst 8 - out 0.01 -7
