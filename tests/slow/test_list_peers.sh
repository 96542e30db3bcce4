#!/bin/sh
# Lists pass both ways between us and cksfv and rhash, and a damaged file fails both ways.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

mkdir -p album/disc
size=0
for name in empty 'two words.mp3' 'Café 한글' '#1' '# 2.txt' ' lead' '(a) = b' cafebabe '01 02 x' disc/deep; do
    noise $size "album/$name"
    size=$((3 * size + 100))
done
count=10

# we_pass ARGUMENT...: every file is checked, and is good.
we_pass() {
    capture crc check "$@"
    [ "$status" -eq 0 ] && [ "$(grep -c ': OK$' .out)" -eq $count ]
    verdict $? crc check "$@"
}

# they_pass COMMAND...: the same for a peer.
they_pass() {
    capture "$@"
    [ "$status" -eq 0 ] && [ "$(cat .out .err | grep -v Everything | grep -c ' OK *$')" -eq $count ]
    verdict $? "$@"
}

they_fail() {
    capture "$@"
    [ "$status" -ne 0 ] && cat .out .err | grep -q '# 2.txt .*\(ERR\|different CRC\)'
    verdict $? "$@"
}

# damaged CHECK...: runs the check while one file is damaged.
damaged() {
    cp 'album/# 2.txt' intact
    echo >>'album/# 2.txt'
    "$@"
    cp intact 'album/# 2.txt'
}

we_fail() {
    damaged mentions 1 '# 2.txt: FAILED' crc check --quiet "$@"
}

crc sum --sfv -r album >ours.sfv
(cd album && crc sum --sfv -r >../inside.sfv)

if command -v cksfv >/dev/null; then
    cp ours.sfv album/parent.sfv
    cp inside.sfv album/inside.sfv
    they_pass cksfv -f album/parent.sfv
    they_pass cksfv -g album/inside.sfv
    damaged they_fail cksfv -f ours.sfv
    rm album/*.sfv

    find album -type f -exec cksfv {} + >parent.sfv
    (cd album && find . -type f | cut -c 3- | tr '\n' '\0' | xargs -0 cksfv) >inside-too.sfv
    for list in parent.sfv inside-too.sfv; do
        mv $list album
        we_pass album/$list
        we_fail album/$list
        rm album/$list
    done
else
    echo 'skip cksfv: it is not installed'
fi

if command -v rhash >/dev/null; then
    crc sum -r album >ours.hex
    crc sum -r --format base64 album >ours.base64
    for list in ours.sfv ours.hex ours.base64; do
        they_pass rhash --crc32 -c $list
        damaged they_fail rhash --crc32 -c $list
    done
    crc sum -m CRC-32C -r album >ours.crc32c
    they_pass rhash --crc32c -c ours.crc32c

    for form in --sfv --bsd --simple '--simple --base64' '--bsd --base64' '--bsd --uppercase'; do
        # shellcheck disable=SC2086 # they are several words
        rhash --crc32 $form -r album >theirs
        we_pass theirs
        we_fail theirs
    done
    rhash --crc32c --bsd -r album >theirs
    we_pass theirs
    rhash --crc32c --simple -r album >theirs
    we_pass -m CRC-32C theirs

    # rhash 1.4 can put a CRC only into a name that has an extension.
    mkdir named
    for file in album/[!d]* album/disc/*; do
        cp "$file" "named/${file##*/}.mkv"
    done
    rhash --crc32 --embed-crc -r named >/dev/null
    we_pass --names named/*
else
    echo 'skip rhash: it is not installed'
fi
