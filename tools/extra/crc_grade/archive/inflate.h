/* DEFLATE (RFC 1951), the compression in zip and gzip files. */
#ifndef GRADE_INFLATE_H
#define GRADE_INFLATE_H

#include "extra/crc_grade/base/buffer.h"

struct compressed {
    const uint8_t *bytes;
    size_t size;
    bool deflate64; /* the variant of some zips, with longer matches and distances */
};

enum inflation { INFLATED, INFLATE_DAMAGED, INFLATE_TOO_LARGE };

/* Adds the data to `output`, which may grow to `limit` bytes. Leaves `input` with the bytes that
 * follow the last block. */
enum inflation inflate(struct compressed *input, struct buffer *output, size_t limit);

#endif
