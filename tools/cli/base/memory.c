#include "memory.h"

#include "report.h"

#include <stdlib.h>

static void *or_fail(void *block)
{
    if (block == NULL)
        fail("%s", codec_status_message(CODEC_NO_MEMORY));
    return block;
}

void *allocate(size_t size)
{
    return or_fail(calloc(size > 0 ? size : 1, 1));
}

void *reallocate(void *block, size_t size)
{
    return or_fail(realloc(block, size > 0 ? size : 1));
}

uint8_t *allocate_chunks(size_t count)
{
    return or_fail(os_allocate_pages(count * CHUNK_SIZE));
}
