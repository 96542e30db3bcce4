#!/bin/sh
# Every stated limit, at its edge and just past it, under a cap on memory and on processor time.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

# within MIB COMMAND...
# shellcheck disable=SC3045 # a shell that lacks one of these goes without that cap
within() (
    ulimit -t 60 2>/dev/null
    [ "$can_cap" = no ] || ulimit -v $(($1 * 1024))
    shift
    "$@"
)

capped() {
    within 64 "$@"
}

# Emulators and sanitizers reserve more address space than any cap allows.
can_cap=yes
within 16 crc --version >/dev/null 2>&1 || can_cap=no
[ $can_cap = yes ] || echo "skip the cap on memory"

printf A >a
{ repeat ' ' 1048572 && echo 0001; } >full
gives '0001 011' capped from full hamming74
{ printf ' ' && cat full; } >over
refuses 'limit of 1 MiB' capped from over hamming74
zeros 34000000 endless
refuses 'giving up' capped from endless hamming74

gives '' capped crc_encoder a coded x^4096+1 4
refuses 'limit of 4096' capped crc_encoder a coded x^4097+1 4
gives 00000000000000000000000000000041 capped crc sum -g x^128+1 --text A
refuses 'limit of 128' capped crc sum -g x^129+1 --text A
refuses 'from 1 to 128' capped crc sum -m 'width=129 poly=1' --text A
mentions 0 uint64_t capped crc gen -g x^64+1
mentions 0 crc_value capped crc gen -g x^128+1

mentions 0 'Undetected: 0' capped crcsim 2 1048576 x^64+1 0
refuses 'limit is 1048576' capped crcsim 2 1048577 11 0
refuses 'limit of 64' capped crcsim 2 8 x^65+1 0
mentions 0 'Undetected: 0' capped crcsim 1e15 8 11 0
refuses 'limit is 1000000000000000' capped crcsim 1000000000000001 8 11 0
mentions 0 crc,8,9,0.1, capped crcsim --csv 0 8 11 1e-3:0.1:1000
refuses 'from 2 to 1000' capped crcsim --csv 0 8 11 1e-3:0.1:1001
mentions 0 'Undetected: 0' capped crcsim --threads 256 2 8 11 0
refuses 'limit is 256' capped crcsim --threads 257 2 8 11 0
mentions 0 9.9999992e-01,0.0000000e+00,, capped crcsim --csv 0 16369 0x11021 1e-3
warned 'out of reach'

zeros 512 traced
mentions 0 CRC: capped crc trace -g 11 traced
mentions 0 '= 0x0' capped crc15 --steps --file traced
zeros 513 traced
refuses 'limit of 512' capped crc trace -g 11 traced
refuses 'at most 512' capped crc15 --steps --file traced
refuses 'limit of 4096' capped crc trace -g 11 --bits "$(repeat 0 4097)"

zeros 32768 block
gives '0  block' capped crc sum -g 11 --swap 64 block
refuses 'limit is 64' capped crc sum --swap 65 block
for key in skip tail; do
    gives '' capped crc append -m "CRC-32 $key=32768" block -o framed
    gives OK capped crc verify -m "CRC-32 $key=32768" framed
    refuses 'limit of 32768' capped crc verify -m "CRC-32 $key=32769" framed
    mentions 1 'too short' capped crc find --$key 32768 0102
    refuses 'limit is 32768' capped crc find --$key 32769 0102
done

mentions 0 'hd: 2' capped crc analyze -g 1011 --length 1152921504606846976
refuses 'limit is 1152921504606846976' capped crc analyze -g 1011 --length 1152921504606846977

# shellcheck disable=SC2120 # the arguments come through capped
find_narrowly() {
    crc find --width 8 --skip 0 --tail 0 "$@"
}

repeat '010203\n' 100000 >frames
mentions 1 identical capped from frames find_narrowly
echo 010203 >>frames
refuses 'limit of 100000 frames' capped from frames find_narrowly
zeros 1048576 z
mentions 1 'all zeros' capped find_narrowly --files z z z z z z z z
refuses '8 MiB in all' capped find_narrowly --files z z z z z z z z a
refuses 'too much to try' capped crc find --files --skip 0-32 --tail 0 z
zeros 1048577 z
refuses 'limit of 1048576 bytes' capped find_narrowly --files z
mentions 1 'No CRC' capped crc find --skip 0-63 --tail 0-63 0102
refuses 'too much to try' capped crc find --skip 0-240 --tail 0-16 0102
refuses 'limit is 64' capped crc find --width 65 0102

# A file of over twice the cap passes through every tool that streams.
pass_through() {
    from big crc_encoder - - 1101 4 | linksim - - 0 1 | crc_decoder - - result 1101 4 |
        hamming74 encode-file - - | hamming74 decode-file - - |
        layer2_codec encode-file - - | layer2_codec decode-file - - |
        crc16file - - | crc16file --extract - - | crc append | crc verify
}

if [ $can_cap = yes ]; then
    zeros 40000000 big
    gives OK within 16 pass_through
    gives '80000000 0' cat result
    gives "$(cksum big)" within 16 crc sum --cksum big
fi
