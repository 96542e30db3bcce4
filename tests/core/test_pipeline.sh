#!/bin/sh
# crc_encoder and crc_decoder.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

encoded() {
    crc_encoder "$1" coded "$2" "$3" && hex coded
}

decoded() {
    unhex "$1" >coded
    shift
    crc_decoder coded back result "$@" && hex back && cat result
}

through_pipes() {
    from "$1" crc_encoder - - "$2" "$3" | linksim - - 0 1 | crc_decoder - - result "$2" "$3" | cmp - "$1"
}

through_files() {
    crc_encoder "$1" coded "$2" "$3" && crc_decoder coded back result "$2" "$3" && cmp back "$1"
}

rows encoder.tsv | while read -r generator size bytes coded; do
    unhex "$bytes" >data
    bytes=${bytes#-}
    gives "$coded" encoded data "$generator" "$size"
    gives "$bytes$NL$((${#bytes} * 4 / size)) 0" decoded "$coded" "$generator" "$size"
done

# The handout's three commands.
noise 42 datastream.tx
crc_encoder datastream.tx codedstream.tx 1101 4
for case in '0.05 23' '0.0 0'; do
    linksim codedstream.tx codedstream.rx "${case% *}" 1001
    gives '' crc_decoder codedstream.rx datastream.rx result.txt 1101 4
    gives "84 ${case#* }" cat result.txt
done
holds cmp datastream.tx datastream.rx

# Several chunks, on every kind of kernel, and the same stream from each.
noise 600001 large
for code in '1101 4' '100000111 8' '0x11021 8' '0x11021 4' '0xC599 8' '0x104C11DB7 4'; do
    holds through_pipes large "${code% *}" "${code#* }"
    holds through_files large "${code% *}" "${code#* }"
    env CODEC_CPU=portable crc_encoder large portable "${code% *}" "${code#* }"
    holds cmp coded portable
done
noise 3000 small
holds through_files small "1$(repeat 011 66)1" 4
holds through_pipes small 'x^4096+x+1' 8
holds through_files small 'x^4096+x+1' 4

# The messages, in the handout's order.
printf A >data
says 'usage: ./crc_encoder input_file output_file generator dataword_size' crc_encoder a b c
says 'input file open error.' crc_encoder missing no/file 0 5
says 'input file open error.' crc_encoder . out 1101 4
says 'output file open error.' crc_encoder data no/file 0 5
says 'dataword size must be 4 or 8.' crc_encoder data out 0 5
says 'dataword size must be 4 or 8.' crc_encoder data out 1101 -4
says 'dataword size must be 4 or 8.' crc_encoder data out 1101 4x
says 'usage: ./crc_decoder input_file output_file result_file generator dataword_size' crc_decoder
says 'input file open error.' crc_decoder missing no/file no/file 0 5
says 'output file open error.' crc_decoder data no/file no/file 0 5
says 'result file open error.' crc_decoder data out no/file 0 5
says 'dataword size must be 4 or 8.' crc_decoder data out counts 0 6
says "crc_encoder: generator, column 3: 'o' is not a bit" crc_encoder data out 11o1 4
refuses 'limit of 4096' crc_encoder data out 'x^4097+1' 4
refuses 'leading 0' crc_decoder data out counts 0101 4
holds test ! -e out -a ! -e counts

# Damage is the decoder's normal work, and padding is never checked.
gives "41${NL}2 0" decoded 02d18d 1101 4
gives "51${NL}2 1" decoded 02158d 1101 4
exits 1 '' decoded 02158d --strict 1101 4
gives "41${NL}2 0" decoded 02118d --strict 1101 4
gives "41${NL}2 1" decoded 02118c --log 1101 4
holds test "$(cat .err)" = 'error in codeword 1'
crc_encoder large coded 1101 4
linksim --flip 7000010,30 coded coded 0 0
gives '1200002 2' crc_decoder --log coded back - 1101 4
holds test "$(cat .err)" = "error in codeword 2${NL}error in codeword 1000000"

# Pad count 8.
gives "41${NL}2 0" decoded 08004c13 10011 4
gives "${NL}0 0" decoded 0800 1101 4
refuses 'do not fit' decoded 08 1101 4
refuses 'do not fit' decoded 0800118d 1101 4

# Streams that do not fit lose nothing.
echo old >back
echo old >result
refuses 'cut short' decoded 0211 1101 4
refuses 'other parameters' decoded 02118d 110101 4
refuses 'pad count is 66' decoded 42118d 1101 4
refuses 'empty' decoded - 1101 4
refuses 'cut short' piped '\002\021' crc_decoder - back result 1101 4
gives "old${NL}old" cat back result
gives "41${NL}2 0" decoded 42118d --pad 2 1101 4
gives "4861${NL}4 0" decoded 004719a0d69a --pad 0 1101 4
refuses 'limit is 8' decoded 02118d --pad 9 1101 4

# The result must not overwrite the input or the output.
unhex 02118d >coded
ln coded twin
refuses 'same file as the input' crc_decoder coded back twin 1101 4
refuses 'same file as the output' crc_decoder coded back ./back 1101 4
refuses 'same file as the output' crc_decoder coded new ./new 1101 4
mkdir elsewhere
gives '' crc_decoder coded new elsewhere/new 1101 4
gives '' crc_decoder coded /dev/null /dev/null 1101 4
gives 02118d hex coded
holds no_temporary_files
