#!/bin/sh
# Installs from the tarball and from a clone. Needs pkg-config, c++, nm, mandoc and bash.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"
unset MAKEFLAGS BUILD BIN
PATH=${PATH#*:} # without the tools under test
here=$(pwd)

run_pipeline() {
    repeat x 42 >data
    crc_encoder data coded 1101 4 && linksim coded noisy 0.05 1001 &&
        crc_decoder noisy copy - 1101 4
}

foreign_symbols() {
    nm -gP "$1" | awk '$2 ~ /^[A-TV-Z]$/ { all++; if ($1 !~ /^_?codec_/) print } END { exit !all }'
}

# completes WORD...: the choices for the last one.
completes() {
    # shellcheck disable=SC2016 # for bash to expand
    bash -c '. "$0"; COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
        _crckit "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[*]}"' \
        "$prefix/share/bash-completion/completions/${1##*/}" "$@"
}

# try_install SOURCE: installs it, deletes it, and uses what was installed.
try_install() (
    prefix=$here/$1.prefix
    holds make -C "$1" -j2 all extra
    touch built
    holds make -C "$1" install PREFIX="$prefix"
    gives '' find "$1" -newer built # or `make clean` could not remove what root installs from
    holds make -C "$1" install DESTDIR="$here/a stage" PREFIX=/usr
    holds grep -qx prefix=/usr "$here/a stage/usr/lib/pkgconfig/crckit.pc"
    holds make -C "$1" uninstall DESTDIR="$here/a stage" PREFIX=/usr
    gives '' find "$here/a stage" -type f
    rm -rf "$1"

    mkdir "$1.work" && cd "$1.work" || exit 2
    export PATH="$prefix/bin:$PATH" PKG_CONFIG_PATH="$prefix/lib/pkgconfig"
    gives '84 23' run_pipeline
    mentions 0 ' 0 failed' crc_grade "$prefix/bin"
    run_examples "$prefix/share/doc/crckit/docs/library.md"
    gives '' foreign_symbols "$prefix/lib/libcodec.a"
    for header in "$ROOT"/include/codec/*.h; do
        echo "#include <codec/${header##*/}>" >alone.c
        holds cc -std=c11 -pedantic -Wall -Wextra -Werror -I"$prefix/include" -c alone.c
        holds c++ -x c++ -std=c++11 -pedantic -Wall -Wextra -Werror -I"$prefix/include" -c alone.c
    done
    holds c++ -x c++ -I"$prefix/include" library/example.c -L"$prefix/lib" -lcodec -lm
    printf '#include <codec/recover.h>\nint kind = CODEC_XOR;\n' >names.cc
    holds c++ -I"$prefix/include" -c names.cc
    for tool in "$prefix"/bin/*; do
        gives '' mandoc -Tlint -Wwarning "$prefix/share/man/man1/${tool##*/}.1"
    done
    holds grep -qx '.SS crc find' "$prefix/share/man/man1/crc.1"
    gives 'append analyze' completes crc a
    gives '--swap --sfv --size-at --size-as' completes crc sum --s
    gives 'CRC-16/MODBUS' completes crc sum -m CRC-16/MO
    gives 'decode decode-file' completes hamming74 d
    gives 'decode distance' completes hamming d
    gives 'encode' completes parity e
    gives '--odd --odd-columns' completes parity encode --o
    gives '--spare --stats' completes linksim in --s
    gives 'crc-16/modbus' completes crc sum -m crc-16/mo
    gives 'CRC-16/MODBUS' completes crc sum --model = CRC-16/MO
    gives '--model=CRC-16/MODBUS' completes crc sum --model=CRC-16/MO
    gives 'CRC-16/MODBUS' completes crc show CRC-16/MO
    mentions 0 base64 completes crc sum --format b

    # A student's own program of the same name is never run.
    printf '#!/bin/sh\n: >ran\n' >hamming74 && chmod +x hamming74
    gives 'decode decode-file' completes ./hamming74 d
    holds test ! -e ran
)

holds make -C "$ROOT" dist DIST=crckit-trial
mv "$ROOT/crckit-trial.tar.gz" .
gzip -dc crckit-trial.tar.gz | tar -xf -
try_install crckit-trial
if git clone -q "$ROOT" clone 2>/dev/null; then
    try_install clone
else
    echo "skip the install from a clone: this is no git repository"
fi
