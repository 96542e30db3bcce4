/* Allocation that fails the tool when memory runs out. */
#ifndef CLI_MEMORY_H
#define CLI_MEMORY_H

#include <stddef.h>
#include <stdint.h>

/* Files move in chunks: large enough to make system calls cheap, small enough to stay in cache. */
enum { CHUNK_SIZE = 256 * 1024 };

static inline size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* As calloc and realloc. */
void *allocate(size_t size);
void *reallocate(void *block, size_t size);

/* Aligned to a page, which makes the kernel's copies quicker. Not cleared. */
uint8_t *allocate_chunks(size_t count);

#endif
