/* Vector types for the templates. The including file defines VECTOR_BYTES, and TARGET as the
 * attribute that enables its instructions. */
#ifndef SIMD_VECTOR_H
#define SIMD_VECTOR_H

#include "core/base/dispatch.h"

#include <string.h>

typedef uint8_t vec8 __attribute__((vector_size(VECTOR_BYTES)));
typedef uint16_t vec16 __attribute__((vector_size(VECTOR_BYTES)));
typedef uint32_t vec32 __attribute__((vector_size(VECTOR_BYTES)));
typedef uint64_t vec64 __attribute__((vector_size(VECTOR_BYTES)));
typedef uint64_t block __attribute__((vector_size(16)));

#define KERNEL TARGET SPECIALIZED

KERNEL vec8 load(const void *from)
{
    vec8 vector;
    memcpy(&vector, from, sizeof vector);
    return vector;
}

KERNEL void store(void *to, vec8 vector)
{
    memcpy(to, &vector, sizeof vector);
}

#endif
