#!/bin/sh
# What crc analyze prints. The unit tests check its figures against the tables.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

gives 'generator: x^5+x^4+x^2+1
factors: (x+1) (x^4+x+1)
period: 15
bursts: all caught up to 5 bits
odd weights: all caught
hd>=3: 10
  witness: x^15+1
hd>=4: 10
  witness: x^15+1
hd: 2
w2: 10
w3: 0
w4: 827
w5: 0
w6: 10980
undetected: 9.7733222e-06' crc analyze -g 110101 --length 20 --ber 0.001

mentions 0 'hd>=6: 112
hd: 6
w6: 4314' crc analyze CRC-15/CAN --length 48 --seconds 1000
mentions 0 'factors: (x)^2 (x+1)^2
period: 2
bursts: all caught up to 2 bits' crc analyze -g 10100
mentions 0 'hd: 1
w1: 30
odd weights: some missed' crc analyze -g 1000 --length 30

mentions 0 'hd>=3: 4294967263
hd>=4: at least
hd: at least
undetected: at least' crc analyze --seconds 0 --length 12112 --ber 1e-6
mentions 0 'hd>=5: at least' crc analyze CRC-64/XZ --seconds 0.1
mentions 0 'period: at least' crc analyze -g 'x^127+x+1' --seconds 0

# The operand may be a generator.
for generator in 1101 0xD x^3+x^2+1 'X3 + X2 + 1' 'G(x) = x³ + x² + 1'; do
    gives "$(crc analyze -g 1101)" crc analyze "$generator"
done
gives "$(crc analyze -g 1101)" crc analyze x^3 + x^2 + 1
refuses 'expected one model' crc analyze 1101 100
refuses 'poly' crc analyze 'poly = 0x1021'
mentions 0 'generator: x^16+x^12+x^5+1' crc analyze x25
mentions 0 'generator: x^25' crc analyze x^25
refuses 'top bit' crc analyze 0x1021
refuses 'a leading 0' crc analyze 01101
refuses "'5' is not a term" crc analyze x^2+5
refuses together crc analyze 1101 -m CRC-8

refuses '--ber needs --length' crc analyze --ber 0.1
refuses '--ber' crc analyze --length 5 --ber 2
refuses '--length' crc analyze --length 0
refuses '--seconds' crc analyze --seconds soon

# Where the counted weights do not settle it, the figure is crcsim's exact one.
mentions 0 "undetected: $(crcsim --csv 0 200 100000111 0.05 | sed '1d; s/.*,//')" \
    crc analyze -g 100000111 --length 200 --ber 0.05
mentions 0 'undetected: 0.0000000e+00' crc analyze -g 1011 --length 40 --ber 0
# This generator is irreducible, so its period is searched for.
mentions 0 "period: at least${NL}hd>=3: at least" crc analyze -g x^65+x^18+1 --seconds 0.1
# With no time for the profile, counting settles the distance: the period is 2^65 - 1.
mentions 0 'hd: 3' crc analyze -g x^65+x^18+1 --length 100 --seconds 0
# With many flips a message, the syndrome is random: this is 2^-32.
mentions 0 'undetected: 2.3283064e-10' crc analyze --seconds 0 --length 12000 --ber 0.1

# Pairs are counted from the period: 1101 misses those of the 10^9 + 3 bits that are 7k apart.
mentions 0 'w2: 71428571357142857' crc analyze 1101 --length 1e9 --seconds 0
