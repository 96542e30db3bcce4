/* The test vectors of crc gen --test. Each is the start of one message, and its CRC. */
#ifndef CRC_GEN_VECTORS_H
#define CRC_GEN_VECTORS_H

#include "source.h"

enum { MAX_VECTORS = 6, MAX_VECTOR_SIZE = 1024 };

struct vectors {
    uint8_t message[MAX_VECTOR_SIZE]; /* 123456789, then every byte value, then random bytes */
    size_t message_size;
    size_t count;
    size_t sizes[MAX_VECTORS];
    codec_u128 values[MAX_VECTORS]; /* from the library, not from the generated code */
};

/* Each size is a multiple of `word` bytes, which is under MAX_DATA_WIDTH. */
struct vectors make_vectors(const struct codec_check_model *model, size_t word);

/* The message, with each byte's hex digits between `before` and `after`. Each line starts with
 * `margin`, and the last has no line end. */
void emit_message(const struct source *source, const struct vectors *vectors, const char *margin,
                  const char *before, const char *after);

#endif
