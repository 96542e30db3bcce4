#!/bin/sh
# Models as other libraries declare them, and the notation of a generator in hex.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

check() {
    crc sum --text 123456789 -m "$1"
}

# Every ninth model of the catalogue, in each language.
crc list | awk '/^width/ && NR % 9 == 0 && NR <= 113' | sed 's/[a-z]*=//g' >models
while read -r width poly init refin refout xorout value residue _; do
    for declaration in \
        "pub const X: Algorithm<u64> = Algorithm { width: $width, poly: $poly, init: $init, refin: $refin, refout: $refout, xorout: $xorout, check: $value, residue: $residue };" \
        "config = Configuration($width, $poly, $init, $xorout, reverse_output=$refout, reverse_input=$refin)" \
        "typedef boost::crc_optimal<$width, $poly, $init, $xorout, $refin, $refout> my_crc;" \
        "boost::crc_basic<$width> crc( $poly, $init, $xorout, $refin, $refout );" \
        "pycrc.py --xor-out $xorout --width $width --poly=$poly --reflect-in $refin --xor-in $init --reflect-out $refout --generate c -o crc.c"; do
        gives "${value#0x}" check "$declaration"
    done
done <models

gives 4b37 check 'use crc::{Algorithm, Crc};
/// Not Algorithm { poly: 0x1021 }
#[allow(dead_code)]
const CUSTOM: crc::Algorithm<u16> = crc::Algorithm {
    width: 16, // bits
    poly: 0b1000_0000_0000_0101,
    init: 65_535u16, /* poly: 7, */
    refin: true,
    refout: true,
    xorout: 0o0,
};
let crc = Crc::<u16>::new(&CUSTOM);'
gives 31c3 check 'from crc import Calculator, Configuration
calculator = Calculator(Configuration(
    width=16,
    polynomial=4129,  # decimal
))'
gives 31c3 check 'crc_optimal<16, 010041UL> in_octal;'
gives 31c3 check 'crc_optimal<16, 0x1021> crc{}; crc.process_bytes(data, 9); crc.reset();'
gives 29b1 check "crc_basic<16>{0x10'21, 0xFFFFu}"
gives 4b37 check 'python pycrc.py --width 16 --poly "0x8005" --reflect-in True \
    --xor-in 65535 --reflect-out 1 --xor-out 0'
# shellcheck disable=SC1112 # the curly quotes are the point
gives 29b1 check '{“width”: 16, ‘poly’： 0x1021, init: “0xffff”}'
gives "$(check 'width=128 poly=0xffffffffffffffffffffffffffffffff')" \
    check 'crc_optimal<128, 340282366920938463463374607431768211455>'

while IFS='|' read -r model cause; do
    refuses "$cause" check "$model"
done <<'END'
crc_optimal<128, 340282366920938463463374607431768211456>|expected a plain number
crc_optimal<128, 0x100000000000000000000000000000000>|expected a plain number
crc_optimal<16, POLY, 0>|expected a plain number at 'POLY, 0>'
crc_optimal<16, 0x1021, ~0>|expected a plain number
crc_optimal<16, 0x1021, 0x>|expected a plain number
crc_optimal<16, 0x1021, 09>|expected a plain number
crc_optimal<16, 0x1020 + 1>|expected a comma or the closing bracket
crc_optimal<16, 0x1021, 0, 0, 2>|expected true or false
crc_optimal<16, 0x1021, true>|expected a plain number
crc_optimal<16, 0x1021, 0, 0, false, false, 0>|expected the name of a parameter
crc_optimal<16, 0x1021|cut short
crc_optimal<16>|lacks poly
crc_optimal<8, 0x1021>|poly has more bits than the width, 8
crc_optimal<16, 0x1021> crc(seed);|the argument of the constructor may change init
crc_optimal<16, 0x1021>{0xFFFF}|the argument of the constructor may change init
typedef crc_optimal<16, 0x1021> T; T crc(0xFFFF);|'0xFFFF' after the declaration may change
crc_basic<16> crc(0x1021); crc.reset(INIT);|'INIT' after the declaration may change
c = Configuration(16, 0x8005); c.reverse_input = True|'reverse_input' after the declaration
const X: Crc<u16> = Crc::<u16>::new(&CRC_16_MODBUS);|give only the model's name
crc_basic<16> crc;|the arguments of crc_basic
crc_optimal<8, 7> a; crc_optimal<16, 0x1021> b;|more than one CRC
// crc_optimal<8, 7> a;|unknown form
c = Configuration(16, 0x1021, width=16)|gives width twice
c = Configuration(width=16, 0x1021)|expected the name of a parameter
c = Configuration(16, 0x1021, reflected=True)|expected the name of a parameter at 'reflected
c = MyConfiguration(16, 0x1021)|unknown key 'c'
const X: Algorithm<u16> = Algorithm { init: 0, ..CRC_16_ARC };|expected the name of a parameter
const X: Algorithm<u16> = Algorithm { width: 16, poly: 0x1021 };|lacks init
const X: Algorithm<u8> = Algorithm { width: 8, poly: 7, init: 0, refin: false, refout: false, xorout: 0, check: 1 };|give check=0xf4, not 0x01
--width 8 --poly 7 --xor-in 0 --xor-out 0 --reflect-in False|lacks --reflect-out
--width 8 --poly 7,1|the end of the value
--model crc-16 --poly 0x1021|names of its own
END

# The comments that choose and find print may stay around their model line.
gives "$(check 'width=8 poly=0xa7')" check "$(crc choose --width 8 --length 64)"
gives 4b37 check "# from the data sheet${NL}modbus"
refuses 'model' check '# only a comment'

# A generator in hex is read with its top bit.
refuses "-m 'width=32 poly=0x04C11DB7'" crc sum -g 0x04C11DB7 --text a
gives "$(crc sum -g 'x^12+x^5+1' --text a)" crc sum -g 0x1021 --text a
warned 'generator of degree 12'
warned "-m 'width=16 poly=0x1021' for the normal"
mentions 0 'x^15' crc analyze 0x9eb2
warned "-m 'width=16 koopman=0x9eb2'"
warned "-m 'width=16 reversed=0x9eb2'"
mv .err note
exits 1 0 grep -c normal note
for generator in 0xD 0x107 0x11021 1000000100001 'x^12+x^5+1'; do
    gives '' sh -c "crc sum -g '$generator' --text a 2>&1 >/dev/null"
done
