/* The seeded tests of the search make this many times their cases. */
#ifndef UNIT_ROUNDS_H
#define UNIT_ROUNDS_H

#include <stdlib.h>

static inline size_t rounds(void)
{
    const char *text = getenv("ROUNDS");
    return text != NULL ? strtoul(text, NULL, 10) : 1;
}

#endif
