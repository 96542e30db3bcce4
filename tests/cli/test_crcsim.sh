#!/bin/sh
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

# The four exact columns of a row, each to six digits.
exact_as() {
    wanted=$1
    shift
    crcsim --csv "$@" | awk -F , -v wanted="$wanted" 'NR == 2 {
        split(wanted, figures, "\t")
        for (i = 1; i <= 4; i++)
            close_enough += $(9 + i) != "" && $(9 + i) >= figures[i] * 0.9999995 && $(9 + i) <= figures[i] * 1.0000005
    } END { exit close_enough != 4 }'
}
rows crcsim-exact.tsv | while IFS=$TAB read -r code generator k ber figures; do
    if [ "$code" = crc ]; then
        holds exact_as "$figures" 0 "$k" "$generator" "$ber"
    else
        holds exact_as "$figures" --code "$code" 0 "$ber"
    fi
done
rows hamming-any-exact.tsv | while IFS=$TAB read -r code k n ber figures; do
    holds exact_as "$figures" --code "$code" 0 "$ber"
    mentions 0 "$code,$k,$n," crcsim --csv --code "$code" 0 "$ber"
done

# One message.
gives 'Desired length random binary string is (D): 1010001101
FCS (F): 01110
Sent data (T):      101000110101110
Received data (Tr): 101000110101110

Remainder: 00000
No error found in received data' crcsim --message 1010001101 110101 0
mentions 0 'Received data (Tr): 010111001010001
Remainder: 10011
Error found in received data' crcsim --message 1010001101 110101 1
mentions 0 'Received data (Tr): 1110100
No error found in received data' crcsim 1 4 1011 1 --message 0001
refuses '--message has 4 bits, but K is 5' crcsim 1 5 1011 1 --message 0001
refuses 'one message' crcsim 2 4 1011 1 --message 0001

# A seed gives these counts on every machine, with any number of threads, and in every release.
counts='Received incorrectly: 2470920
Detected: 2469879
Undetected: 1041
Messages received with errors: 2.47092 %
Messages detected as wrong by the CRC: 2.469879 %
Messages with errors that the CRC missed: 0.001041 %'
for threads in 1 2 7; do
    gives "$counts" crcsim 1e8 20 110101 0.001 --seed 1 --threads $threads
done
gives "$counts" piped '100,000,000\r\n\r\n20\r\nx^5+x^4+x^2+1\r\n0.1%' crcsim --seed 1
holds test ! -s .err
gives "$counts" piped '110101\n1e-3\n' crcsim 1e8 20 --seed 1
summed() {
    crcsim --seed 1 "$@" | cut -d , -f 1-9 | cksum | awk '{ print $1 }'
}
gives 2517425043 summed --csv --code crc,hamming,layer2 1e5 20 110101 1e-3:0.3:4
gives 3519524338 summed --csv --code crc,layer2 1e5 20 110101 0.01 --literal --burst 3
gives 2490980373 summed 1 40 110101 0.1

# A run without a seed names one that repeats it.
crcsim 1e5 20 110101 0.01 >first 2>seed
gives "$(cat first)" crcsim 1e5 20 110101 0.01 --seed "$(sed 's/.* //' seed)"

gives 'Received incorrectly: 0
Detected: 0
Undetected: 0
Messages received with errors: 0.0 %
Messages detected as wrong by the CRC: 0.0 %
Messages with errors that the CRC missed: 0.0 %' crcsim 1e15 1048576 'x^64+1' 0
mentions 0 'Corrected: 0
Undetected: 3
missed: 100.0 %' crcsim --code hamming 3 1
labels() {
    "$@" | sed 's/: .*//'
}
gives "$(labels cat "$VECTORS/crcsim-greek.txt")" labels crcsim --greek 1000 20 110101 0.01

# Exact figures, tables and plots.
mentions 0 'undetected  9.7733222e-06  ' crcsim 1e7 20 110101 0.001 --exact
gives 'outcome     exact
damaged     2.4702287e-02
detected    2.4692514e-02
undetected  9.7733222e-06' crcsim 0 20 110101 0.001 --exact
columns='code,k,n,ber,messages,damaged,corrected,detected,undetected,p_damaged,p_corrected,p_detected,p_undetected'
zero=0.0000000e+00
gives "$columns${NL}crc,1000,1032,0,5,0,0,0,0,$zero,$zero,$zero,$zero" crcsim --csv 5 1000 0x104c11db7 0
gives "$columns${NL}hamming,4,7,0,5,0,0,0,0,,,," crcsim --csv --code hamming --burst 2 5 0
mentions 0 'undetected  -' crcsim --exact --burst 2 0 20 110101 0.1
warned 'no exact figures for bursts'
crcsim 10 20 110101 1e-4:1e-2:5 --seed 1 >table
# shellcheck disable=SC2016 # for awk to expand
gives 'ber 0.0001 0.000316228 0.001 0.00316228 0.01' awk '{ all = all " " $2 } END { print substr(all, 2) }' table
crcsim --code crc,hamming,layer2 1e6 20 110101 1e-4:1e-1:7 --seed 1 --svg plot.svg >table
mentions 0 '<svg xmlns
Hamming(7,4)
</svg>' cat plot.svg
gives "$(cat plot.svg)" crcsim --code crc,hamming,layer2 1e6 20 110101 1e-4:1e-1:7 --seed 1 --svg -
for arguments in '0 20 110101 0.1' '5 20 110101 1' '5 99 0x104c11db7 1e-300:1:3' '9 4 11 0.1 --burst 2'; do
    # shellcheck disable=SC2086 # they are several
    mentions 0 '</svg>' crcsim $arguments --svg -
    holds test -z "$(grep -i -w -e nan -e inf .out)"
done
refuses 'BER cannot be 0' crcsim 5 20 110101 0 --svg plot.svg

# Hamming codes of any length, beside a CRC.
mentions 0 'Code: secded:4
Corrected: 0
Undetected: 3
that the code missed: 100.0 %' crcsim --code hamming:11,secded:4 3 1
crcsim --code crc,hamming:4,hamming:11,secded:64 1e4 64 CRC-8 1e-3:1e-1:3 --seed 1 --svg plot.svg >table
mentions 0 'CRC 100000111, k = 64
Hamming(7,4)
Hamming(15,11)
SECDED(72,64)' cat plot.svg
gives 4 sh -c "grep '^<g stroke' plot.svg | sort -u | awk 'END { print NR }'"
gives 1 sh -c "sed 1d table | awk '{ print length }' | sort -u | awk 'END { print NR }'"
refuses 'the limit is 4096' crcsim --code hamming:4097 5 0.1
refuses 'at least 1' crcsim --code secded:0 5 0.1
refuses 'secded:K' crcsim --code secded 5 0.1
refuses 'listed twice' crcsim --code secded:8,secded:08 5 0.1
refuses 'room for 8 codes' crcsim --code "$(printf 'secded:%s,' 1 2 3 4 5 6 7 8)crc" --svg plot.svg

# A CRC that is too wide for the exact method still has the figures that bounds settle. The last
# one is 2^-32.
gives 'outcome     exact
damaged     1.1959911e-02
detected    1.1959911e-02
undetected  -' crcsim 0 12000 CRC-32 1e-6 --exact
warned 'out of reach'
gives 'outcome     exact
damaged     9.9999409e-01
detected    9.9999409e-01
undetected  -' crcsim 0 12000 CRC-32 1e-3 --exact
mentions 0 'undetected  2.3283064e-10' crcsim 0 12000 CRC-32 0.1 --exact
holds test ! -s .err
# weights.tsv has the 223059 patterns of four flips.
mentions 0 'undetected  2.2305900e-67' crcsim 0 12112 CRC-32 1e-18 --exact
mentions 0 "damaged     7.0000000e-200${NL}undetected  -" crcsim --code hamming 0 1e-200 --exact

# As the handout prints them.
gives "$counts" crcsim 100.000.000 20 'X5 + X4 + X2 + 1' '10⁻³' --seed 1
gives "$counts" crcsim 10^8 20 110101 1/1000 --seed 1
gives "$(crcsim 1e4 20 0x11021 0.2 --seed 1)" crcsim 1e4 20 xmodem 0.2 --seed 1
mentions 0 'FCS (F): 01110' crcsim --message 'x^9+x^7+x^3+x^2+1' 110101 0
refuses "'crc list' shows them" crcsim 5 20 CRC-99 0.1
refuses 'CRC-82/DARC is over the limit of 64' crcsim 5 20 CRC-82/DARC 0.1
refuses "'5' is not a term" crcsim 5 20 'x^2+5' 0.1

# Bad answers.
exits 2 "$counts" piped 'many\n1e8\n0\n20\n0110\n110101\n2\n0.001\n' crcsim --seed 1
for line in 1 3 5 7; do
    warned "line $line"
done
refuses 'ended before a value for BER' piped '5\n20\n110101\n' crcsim
refuses 'needs --exact' crcsim 0 20 110101 0.1
refuses 'FROM:TO:POINTS' crcsim 5 20 110101 0.1:0.2
refuses 'cannot reach 0' crcsim 5 20 110101 0:0.2:3
refuses 'L/(L+1)' crcsim 5 20 110101 0.9 --burst 2
refuses 'crc, hamming or layer2' crcsim --code golay 5 0.1
refuses 'listed twice' crcsim --code crc,crc 5 20 110101 0.1
refuses 'only MESSAGES and BER' crcsim --code hamming 5 20 110101 0.1

# Ctrl-C. A background job ignores SIGINT until crcsim catches it, so early ones do no harm.
interrupted() {
    crcsim 1e15 20 110101 0.01 --seed 1 >stopped &
    while sleep 1 && [ ! -s stopped ] && kill -s INT $!; do :; done
    wait $!
    echo "status $?" && cat stopped
}
mentions 0 'status 130
Undetected: ' interrupted
warned 'interrupted after'

refuses "--seed, column 1: 'x'" crcsim --seed x
refuses "--message, column 2: '2'" crcsim --message 12
refuses '--message takes 1 to' crcsim --message ''
refuses "BER: 'x' is not" crcsim 5 4 11 0.1:x:3
mentions 0 "Code: hamming${NL}Code: layer2" crcsim --code hamming,layer2 5 0.1
mentions 0 "Remainder: 0${NL}undetected  0.0000000e+00" crcsim --exact --message 1 11 0
mentions 0 '  -              -' crcsim --burst 4 5 4 11 0.01:0.1:2
says "crcsim: P: no model has this name; 'crc list' shows them all" crcsim 5 4 CRC-99 0.1
