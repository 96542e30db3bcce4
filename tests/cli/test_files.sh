#!/bin/sh
# The file handling that all tools share: an output appears whole or not at all.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

mode() {
    # shellcheck disable=SC2012 # stat is not POSIX
    ls -l "$1" | cut -c 1-10
}

printf A >data
noise 1000000 large

cp data same
gives '' crc_encoder same same 1101 4
gives 02118d hex same
gives '2 0' crc_decoder same same - 1101 4
holds cmp data same

mkdir sub
ln -s ../target sub/link
gives '' crc_encoder data sub/link 1101 4
gives 02118d hex target
chmod 640 target
gives '' crc_encoder data sub/link 11 4
holds test -h sub/link
gives 060123 hex target
gives -rw-r----- mode target
(umask 027 && crc_encoder data fresh 1101 4)
gives -rw-r----- mode fresh
chmod 440 target
ln -s loop loop
for output in target sub loop '' new/ "$(repeat long/ 1000)"; do
    says 'output file open error.' crc_encoder data "$output" 1101 4
done
gives 060123 hex target
holds crc_encoder data "$(repeat n 255)" 1101 4

# These are written in place.
mkfifo fifo
hex fifo >heard &
gives '' crc_encoder data fifo 1101 4
wait
gives 02118d cat heard
holds test -p fifo
printf B >appended
crc_encoder data /dev/stdout 1101 4 >>appended
crc_encoder data /dev/fd/3 1101 4 3>>appended
gives 4202118d02118d hex appended

# An output that is written in place must not be the input.
crc_encoder data coded 1101 4
cp coded own
while read -r command; do
    keeps_input own "$command"
done <<END
crc_encoder own - 1101 4
crc_encoder own /dev/stdout 100000111 8
crc_decoder own - result 1101 4
crc_decoder own out - 1101 4
linksim own - 0.1 1
linksim --log own out 0.1 1
crc16file own -
crc16file --extract own -
hamming74 encode-file own -
hamming74 decode-file own -
layer2_codec encode-file own -
crc append own
crc append own -o /dev/stdout
crc check own
crc_encoder - - 1101 4 <own
hamming74 <own
END
holds cmp own coded

# Stdin may be a file that is partly read.
printf xA >two
{ dd bs=1 count=1 of=/dev/null 2>/dev/null && crc_encoder - rest 1101 4; } <two
gives 02118d hex rest
refuses 'temporary file' piped A env TMPDIR=missing crc_encoder - out 1101 4
if [ -r /proc/version ]; then
    crc_encoder /proc/version - 1101 4 | crc_decoder - out result 1101 4
    holds from /proc/version cmp - out
fi

# A file size limit stands in for a full disk.
cramped() (
    ulimit -f 100 && "$@"
)
echo old >out
crc_encoder large coded 1101 4
refuses 'cannot write to out' cramped crc_encoder large out 1101 4
refuses 'cannot write to out' cramped linksim large out 0.1 1
refuses 'cannot write to out' cramped crc_decoder coded out counts 1101 4
if [ -w /dev/full ]; then
    refuses 'No space left' crc_encoder data /dev/full 1101 4
    refuses 'No space left' crc_decoder coded out /dev/full 1101 4
fi
gives old cat out
holds test ! -e counts

# The FIFO holds the tool in mid-write.
killed_by() {
    linksim fifo out 0.1 1 &
    { cat large && kill -s "$1" $!; } >fifo
    wait $! 2>/dev/null
    kill -l $?
}
gives TERM killed_by TERM
if (sh -c 'kill -s HUP $$' || exit) 2>/dev/null; then
    echo "skip SIGHUP: it is ignored here, as under nohup"
else
    gives HUP killed_by HUP
fi
gives old cat out
holds no_temporary_files

# The FIFO holds the tool until its input has changed.
changing() {
    cp large moving
    crc_encoder moving fifo 1101 4 &
    { dd bs=1 count=1 2>/dev/null && "$@" && cat; } <fifo >/dev/null
    wait $!
}
refuses 'changed size' changing cp data moving
refuses 'changed size' changing sh -c 'echo more >>moving'
