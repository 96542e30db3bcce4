#include "explain.h"

#include "cli/parse/bitstring.h"

#include <stdlib.h>

void print_marked(uint8_t word, unsigned position)
{
    const char *no_color = getenv("NO_COLOR");
    const bool color = os_has_colour(OS_STDOUT) && (no_color == NULL || *no_color == '\0');
    for (unsigned i = 1; i <= 7; i++) {
        const int bit = word >> (7 - i) & 1;
        if (i == position)
            printf("%s[%d]%s", color ? "\033[1;31m" : "", bit, color ? "\033[0m" : "");
        else
            printf("%d", bit);
    }
}

void print_correction(struct codec_hamming_decoded decoded)
{
    printf("z=");
    print_binary(decoded.syndrome, 3);
    if (decoded.position == 0)
        puts(" (no error corrected)");
    else
        printf(" (r%d corrected)\n", decoded.position);
}
