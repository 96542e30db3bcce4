#!/bin/sh
# crc sum --all and --lines, and the notes that crc sum gives only on a terminal.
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

# One result for each frame.
printf '%s\r\n' '# requests' '01 03 00 00 00 0a' '' '31 32 33 34 35 36 37 38 39' >log
gives "cdc5${NL}4b37" crc sum --lines -m modbus log
holds test ! -s .err
gives "c5 cd${NL}37 4b" from log crc sum -m modbus --hex --lines --format bytes
gives "cdc5${NL}4b37" crc sum --lines -m modbus --hex-file log
gives "cbf43926${NL}e8b7be43" piped '123456789\r\n \na' crc sum --lines --text
gives "06${NL}09" piped '1,2,3\n4,5\n' crc sum --lines --decimal -m SUM-8
gives "001${NL}100" piped '100100\n1011\n' crc sum --lines --bits -g 1101 --format bits
gives 11 piped '1001\n' crc sum --lines -m SUM-8
warned 'add --bits'
gives 0a piped 'AK\n' crc sum --lines -m 'XOR-8 hex=upper'
warned 'add --hex'
gives 07 piped 'can0 185 [2] 01 02\ncan0 186 [2] 03 04\n' crc sum --lines --id 186 -m SUM-8
exits 2 "03${NL}07" piped '0102\n0103abc\n0304\n' crc sum --lines -m SUM-8
warned 'line 2'
exits 2 b5e8b5cd piped 'c2a507\nc2a507f4\n' crc sum --lines -m stm32
warned 'line 1: swapping needs a whole number of 4-byte words'
refuses 'line 1: swapping' piped 'abc\n' crc sum --lines --text -m stm32
refuses 'line 1: swapping' piped '1101\n' crc sum --lines --bits -m stm32
refuses 'no frame' crc sum --lines /dev/null
refuses 'one log' crc sum --lines log log
refuses 'needs --lines' crc sum --id 1 log
for other in --all --cksum --sfv -r --fill=0; do
    refuses 'cannot be used together' crc sum --lines $other log
done

# Numbers are joined as bytes, with a warning if they would have another checksum as words.
gives fb0d crc sum -m internet --hex '0x1 0xf203'
warned "--hex '0001 f203'"
gives 0dfb crc sum -m internet --hex '0001 f203'
gives '01 f2 03 fb 0d' crc append -m internet --hex '0x01 0xf203'
warned "--hex '0001 f203'"
exits 1 FAILED crc verify -m internet --hex '0x1 0xf203 0x0dfb'
warned "--hex '0001 f203 0dfb'"
capture crc sum -m ONES-5 --decimal 7 12
warned "--bits '00111 01100'"
gives 6937 crc sum -m ONES-16 --decimal '100, 200, 50'
warned "--hex '0064 00c8 0032'"
gives fea1 crc sum -m ONES-16 --hex '0064 00c8 0032'
capture crc append -m ONES-16 --decimal 100 200
warned "--hex '0064 00c8'"
capture crc sum -m ONES-8 --bits '1010011 1100110'
warned "--hex '53 66'"
for model in ONES-8 ipv4; do
    capture crc sum -m $model --decimal '100, 200, 50'
    holds test "$(grep -c joined .err)" = 0
done
capture crc sum -m internet --hex '0x1 0xf203 0x3 0x4 0x5 0x6 0x7 0x8 0x9'
warned "0007 0008 ...'"
for list in '0001 f203' '45 00 00 73' '4500 0073 0a'; do
    capture crc sum -m internet --hex "$list"
    holds test "$(grep -c joined .err)" = 0
done
capture crc sum -m ONES-4 --decimal 7 11 12 0 6
holds test "$(grep -c joined .err)" = 0
refuses 'ONES-N is' crc sum -m checksum digits
warned INTERNET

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
