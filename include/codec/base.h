/* What every libcodec header shares: the version and the status codes.
 *
 * The library never prints, exits or opens a file. Callers own all buffers. A function is safe to
 * call from any thread while no other thread changes the objects given to it; objects that are
 * passed as const may be shared.
 *
 * A function that returns a status checks the values that it is given. Pointers must be valid, but
 * one to a buffer of length 0 may be NULL. */
#ifndef CODEC_BASE_H
#define CODEC_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define CODEC_VERSION "1.2.0"

#ifdef __cplusplus
#define CODEC_BEGIN_DECLS extern "C" {
#define CODEC_END_DECLS }
#else
#define CODEC_BEGIN_DECLS
#define CODEC_END_DECLS
#endif

CODEC_BEGIN_DECLS

enum codec_status {
    CODEC_OK,
    CODEC_NO_MEMORY,
    CODEC_BAD_DATAWORD,
    CODEC_BAD_GENERATOR,
    CODEC_BAD_RATIO,
    CODEC_BAD_BURST,
    CODEC_BAD_WIDTH,
    CODEC_BAD_PARAMETER,
    CODEC_BAD_LENGTH,
    CODEC_OUT_OF_REACH,
    CODEC_BAD_ARGUMENT,
};

/* The cause in lower case, with no full stop. Never NULL. */
const char *codec_status_message(enum codec_status status);

CODEC_END_DECLS
#endif
