#!/bin/sh
# The code from crc gen on an ATmega328P: its table takes no RAM, and its result is right.
# Needs avr-gcc with its libc, and simavr.
# shellcheck source=tests/cli/lib.sh
. "$ROOT/tests/cli/lib.sh"

cat >main.c <<'END'
#include "crc.c"

#include <avr/interrupt.h>
#include <avr/sleep.h>

static void send(char c)
{
    while (!(UCSR0A & 1 << UDRE0))
        continue;
    UDR0 = c;
}

int main(void)
{
    UCSR0B = 1 << TXEN0;
    send(crc_final(crc_update(crc_init(), "123456789", 9)) == CHECK ? '+' : '-');
    send('!');
    send('\n');
    cli();
    sleep_mode();
}
END

ram_of() {
    avr-size "$1" | awk 'NR == 2 { print $2 + $3 }'
}

simulate() {
    timeout 20 simavr -m atmega328p -f 16000000 "$1" 2>&1
}

for model in CRC-5/USB CRC-8 CRC-12/UMTS CRC-16/XMODEM CRC-32 CRC-32/MPEG-2 CRC-64/XZ CRC-64/WE; do
    for table in 0 16 256; do
        crc gen -m $model --table $table >crc.c
        holds avr-gcc -mmcu=atmega328p -std=c99 -Os -Wall -Wextra -Werror -c crc.c
        holds avr-gcc -mmcu=atmega328p -Os -DCHECK="0x$(crc sum -m $model --text 123456789)u" main.c
        gives 10 ram_of a.out # the message
        mentions 0 '+!' simulate a.out
    done
done
