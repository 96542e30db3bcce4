#!/bin/sh
# crc sum --all, and the notes that crc sum gives only on a terminal.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

printf 123456789 >digits
crc sum --all digits >all
gives '4  CRC-3/GSM
09ea83f625023801fd612  CRC-82/DARC
31  XOR-8' sed -n '1p; 113,114p' all
mentions 0 "$(rows checksums.tsv | awk '$2 == "313233343536373839" { print $3 "  " $1 }')" \
    sed 1,113d all
gives "$(crc sum --all --text 21436587)" crc sum --all --swap 2 --text 12345678

printf ':0100000031CE\n:00000001FF\n' >app.hex
printf 'S104000031CA\nS9030000FC\n' >app.srec
gives "83dcefb7  app.hex${NL}83dcefb7  app.srec" crc sum --image-format auto app.hex app.srec
refuses 'cannot be used together' crc sum -r --image-format auto .

gives 1 crc sum -g 1011 --bits 1101
holds test ! -s .err
gives "$(cksum app.hex)" crc sum --cksum app.hex
holds test ! -s .err

at_terminal() {
    script -qec "$1" /dev/null | tr -d '\r'
}

if [ -n "$EXE" ] || [ "$(at_terminal 'test -t 2 && echo yes' 2>/dev/null)" != yes ]; then
    echo 'skip notes on a terminal: they need script(1) from util-linux'
    exit
fi
gives "1${NL}crc sum: that is hex; --format bits prints the CRC in bits" \
    at_terminal 'crc sum -g 1011 --bits 1101'
gives 001 at_terminal 'crc sum -g 1011 --bits 1101 --format bits'
mentions 0 'is taken as text' at_terminal 'crc sum digits app.hex'
mentions 0 'is taken as text' at_terminal 'crc sum <app.srec'
gives '83dcefb7  app.hex' at_terminal 'crc sum --image-format auto app.hex'
gives 'cbf43926  digits' at_terminal 'crc sum digits'
mentions 0 'all is the list that is being written' at_terminal 'crc sum digits all >all'
