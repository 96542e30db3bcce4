#!/bin/sh
# What a new or replaced file may be used for, and by whom. Needs root on Linux, setpriv, setfacl,
# setfattr and strace.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

if [ "$(id -u)" -ne 0 ]; then
    echo 'skip permissions: only root can act as another user'
    exit
fi

rights() {
    { stat -c '%a %u %g' "$1" && getfacl -cn "$1" && getfattr -d "$1" | sed 1d; } | grep .
}

# The tools are copied, since the build may lie where a guest cannot reach it.
as_guest() {
    setpriv --reuid 4001 --regid 4001 --clear-groups "$@"
}
chmod 755 . ..
cp "$BIN/crc_encoder" "$BIN/crc_decoder" "$BIN/hamming74" .
printf A >data
crc_encoder data coded 1101 4

# kept FILE: replacing it changes none of its rights.
kept() {
    before=$(rights "$1")
    holds crc_encoder data "$1" 1101 4
    gives "$before" rights "$1"
}

mkdir shared
if setfacl -d -m u:4002:rw,g::-,o::- shared; then
    cat data >shared/by-cat
    crc_encoder data shared/new 1101 4
    gives "$(rights shared/by-cat)" rights shared/new

    echo old >shared/plain
    setfacl -b shared/plain && chmod 640 shared/plain
    kept shared/plain
    echo old >private
    chmod 600 private && setfacl -m u:4002:rw private && setfattr -n user.origin -v lab private
    kept private
else
    echo 'skip ACLs: this file system has none'
fi
echo old >theirs
chown 4002:4003 theirs && chmod 2660 theirs
kept theirs

# A guest cannot keep the group, and its own group must not gain by that.
mkdir -m 777 open
echo old >open/file
chown 4001:4003 open/file && chmod 664 open/file
holds as_guest ./crc_encoder data open/file 1101 4
gives '644 4001 4001' stat -c '%a %u %g' open/file

# In a sticky directory, another user's file can be opened but not replaced.
mkdir -m 1777 sticky
echo mine >sticky/mine && chown 4001:4001 sticky/mine
echo theirs >sticky/theirs && chmod 666 sticky/theirs
while read -r output result; do
    refuses 'cannot write to sticky/theirs' as_guest ./crc_decoder coded "$output" "$result" 1101 4
    refuses 'cannot write to sticky/theirs' as_guest ./hamming74 decode-file coded "$output" "$result"
    gives "mine${NL}theirs" cat sticky/mine sticky/theirs
    gives "mine${NL}theirs" ls -A sticky
done <<END
sticky/mine sticky/theirs
sticky/theirs sticky/mine
sticky/new sticky/theirs
sticky/theirs sticky/new
END

# Only an output that replaces its input is synced, and before the rename.
calls() {
    strace -o trace -e trace=fsync,fdatasync,rename,renameat,renameat2 "$@" &&
        sed -n 's/^\(fsync\|rename\).*/\1/p' trace | xargs
}
cp data own
gives rename calls crc_encoder data own 1101 4
while read -r command; do
    # shellcheck disable=SC2086 # they are several words
    gives 'fsync rename' calls $command
done <<END
linksim own own 0 1
crc_decoder own own /dev/null 1101 4
crc_encoder own own 1101 4
crc16file own own
hamming74 encode-file own own
crc append own -o own
END
echo 01 02 >own
gives 'fsync rename' calls crc append --hex-file own -o own
