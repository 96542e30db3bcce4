/* Reading a file of any size in chunks, with its last bytes held back. For the main thread. */
#ifndef CLI_CHUNKS_H
#define CLI_CHUNKS_H

#include "input.h"

typedef void chunk_handler(void *context, const uint8_t *bytes, size_t size);

/* Hands all but the last `keep` bytes (up to CHUNK_SIZE) to `handle`. `kept` holds up to `keep`
 * bytes that come before the input, and afterwards the last ones; it may be NULL. On failure, the
 * cause is in the input. */
bool read_chunks(struct input *input, size_t keep, struct bitstring *kept, chunk_handler *handle,
                 void *context);

#endif
