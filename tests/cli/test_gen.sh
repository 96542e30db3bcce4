#!/bin/sh
# Compiles and runs the code from crc gen, for every model of up to 64 bits.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

{
    rows catalogue.tsv | grep -v CRC-82 | cut -f 1,2
    for model in 'width=1 poly=1' 'CRC-64/XZ refout=false' 'CRC-5/USB refout=false' 'CRC-8 refout=true'; do
        echo "$model${TAB}0x$(crc sum -m "$model" --text 123456789)"
    done
} >models

# run_calls COUNT: with the code in all.c, so many of the comparisons in calls hold.
run_calls() {
    cat >>all.c <<END
#include <stdio.h>
const char data[] = "$(repeat 'Any text. ' 10)";
int main(void) { int right = 0; $(cat calls) printf("%d\n", right); return 0; }
END
    # shellcheck disable=SC2086 # CC may come with arguments
    holds ${CC:-cc} -std=c99 -pedantic -Wall -Wextra -Wconversion -Werror -o all all.c
    # shellcheck disable=SC2086
    gives "$1" $EMULATOR ./all
}

for table in 0 16 256; do
    count=0
    : >calls
    while IFS=$TAB read -r model check; do
        name=m$((count += 1))
        crc gen -m "$model" --name $name --table $table
        echo "right += ${name}_final(${name}_update(${name}_update(${name}_init(), \"1234\", 4), \"56789\", 5)) == ${check}u;" >>calls
    done <models >all.c
    run_calls 116
done

# Swapped words: each file's own example holds, and is what crc sum gives.
count=0
: >calls
for model in stm32 'modbus swap=2' 'CRC-5/USB swap=3' 'CRC-64/WE swap=16'; do
    name=m$((count += 1))
    crc gen -m "$model" --name $name --table $((count % 2 * 256)) | tee one.c
    text=$(sed -n 's/.*_init(), "\([0-9]*\)".*/\1/p' one.c)
    value=$(crc sum -m "$model" --text "$text")
    sed -n "s/^ \* \(.*\) is 0x$value\..*/right += \1 == 0x${value}u;/p" one.c >>calls
    echo "right += ${name}_update(${name}_update(1, data, 48), data + 48, 49) == ${name}_update(1, data, 96);" >>calls
done >all.c
run_calls 8
refuses 'is a checksum' crc gen adler-32

mentions 0 'uint32_t crc_update(uint32_t crc, const void *data, size_t size)' crc gen
for name in '' 9lives 'a b' 'a-b' 'x*/' ':x'; do
    refuses 'C identifier' crc gen --name "$name"
done
refuses 'up to 64' crc gen -m CRC-82/DARC
refuses '0, 16 or 256' crc gen --table 4
