#!/bin/sh
# crc sum -r, and the order of results and messages when files are read on several threads.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

merged() {
    "$@" 2>&1
}

mkdir -p tree/b/empty tree/b.d outside
for name in tree/.hidden tree/Z tree/a tree/b/c tree/b.d/d tree/é outside/far; do
    printf 123456789 >"$name"
done
ln -s ../outside tree/to-directory
ln -s .. tree/b/up
ln -s a tree/to-file
mkfifo tree/fifo
names='tree/.hidden tree/Z tree/a tree/b/c tree/b.d/d tree/to-file tree/é'
# shellcheck disable=SC2086 # they are several words
set -- $names
gives "$(printf 'cbf43926  %s\n' "$@")" crc sum -r tree
gives "$(printf '%s CBF43926\n' "$@" outside/far)" crc sum --sfv -r tree/ outside/far
gives 'cbf43926  tree/to-directory/far' crc sum -r tree/to-directory
refuses 'tree: Is a directory' crc sum tree
refuses 'cannot be used together' crc sum -r --all tree
refuses 'input is typed' crc sum -r --text a

# The list that is being written is no part of itself.
(cd outside && crc sum -r >sums)
gives 'cbf43926  ./far' cat outside/sums

ln -s nowhere outside/broken
rm outside/sums
exits 2 'crc sum: outside/broken: No such file or directory
cbf43926  outside/far' merged crc sum -r outside

# More files than one batch holds, of which some take the slow way. cksum is the judge.
mkdir many && cd many || exit 2
awk 'BEGIN { for (i = 1000; i < 3200; i++) { printf "%" i % 300 "d", i >i; close(i) } }'
: >./1500
noise 1048575 2000
noise 1048576 2001
cksum ./* >../sums
crc sum --cksum -r >../walked # before a check leaves its own files here
holds cmp ../sums ../walked
gives "$(cat ../sums)" crc sum --cksum ./*
gives "$(printf '%s: OK\n' ./*)" crc check ../sums

set -- 10??
rm 1040
echo >>./1070
exits 2 "$(for name; do
    [ "$name" != 1040 ] || echo 'crc check: ./1040: No such file or directory'
    case $name in 1040 | 1070) echo "./$name: FAILED" ;; *) echo "./$name: OK" ;; esac
done)
crc check: 2 of 100 files failed (1 could not be checked)" merged piped "$(head -n 100 ../sums)" crc check
exits 2 "$(cksum 10[0-3]?)
crc sum: 1040: No such file or directory
$(cksum 10[4-9]?)" merged crc sum --cksum "$@"

# Pipes are read once, and in their turn.
cd .. || exit 2
printf 123456789 >tree/fifo &
gives "cbf43926  tree/a${NL}cbf43926  tree/fifo${NL}e8b7be43  -${NL}00000000  -" \
    piped a crc sum tree/a tree/fifo - -
wait

# A line from a pipe is answered before the next one comes.
mkfifo answers
# shellcheck disable=SC2094 # it is a FIFO
{ echo 'cbf43926  tree/a' && head -n 1 answers >answer && :; } | crc check >answers
gives 'tree/a: OK' cat answer

if [ -r /proc/version ]; then
    gives "$(cksum /proc/version)" crc sum --cksum /proc/version
fi
