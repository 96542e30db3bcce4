/* What the libFuzzer targets share. Each feeds one parser, and aborts if a promise is broken. */
#ifndef FUZZ_H
#define FUZZ_H

#include "cli/parse/text.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void expect(bool held)
{
    if (!held)
        abort();
}

/* A terminated copy of just the right size, for the caller to free. */
static inline char *text_of(const uint8_t *data, size_t size)
{
    return memcpy(allocate(size + 1), data, size);
}

/* A refusal gives a cause, and a place within the text or at its end. */
static inline void expect_cause(const struct problem *problem, size_t size)
{
    expect(problem->message[0] != '\0' && problem->column <= size + 1);
}

#endif
