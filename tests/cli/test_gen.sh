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

for table in 0 16 256; do
    count=0
    : >calls
    while IFS=$TAB read -r model check; do
        name=m$((count += 1))
        crc gen -m "$model" --name $name --table $table
        echo "right += ${name}_final(${name}_update(${name}_update(${name}_init(), \"1234\", 4), \"56789\", 5)) == ${check}u;" >>calls
    done <models >all.c
    cat >>all.c <<END
#include <stdio.h>
int main(void) { int right = 0; $(cat calls) printf("%d\n", right); return 0; }
END
    # shellcheck disable=SC2086 # CC may come with arguments
    holds ${CC:-cc} -std=c99 -pedantic -Wall -Wextra -Wconversion -Werror -o all all.c
    # shellcheck disable=SC2086
    gives 116 $EMULATOR ./all
done

mentions 0 'uint32_t crc_update(uint32_t crc, const void *data, size_t size)' crc gen
for name in '' 9lives 'a b' 'a-b' 'x*/' ':x'; do
    refuses 'C identifier' crc gen --name "$name"
done
refuses 'up to 64' crc gen -m CRC-82/DARC
refuses '0, 16 or 256' crc gen --table 4
