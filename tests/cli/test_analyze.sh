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
