#include "chunks.h"

#include <string.h>

bool read_chunks(struct input *input, size_t keep, struct bitstring *kept, chunk_handler *handle,
                 void *context)
{
    static uint8_t *buffer; /* a new one for each small file would cost more than reading it */
    if (buffer == NULL)
        buffer = allocate_chunks(2);

    size_t held = kept != NULL ? kept->length / 8 : 0;
    if (held > 0)
        memcpy(buffer, kept->bytes, held);
    while (!input->ended && input->error == NULL) {
        held += input_try_read(input, buffer + held, CHUNK_SIZE);
        const size_t handed = held - smaller(held, keep);
        handle(context, buffer, handed);
        held -= handed;
        memmove(buffer, buffer + handed, held);
    }
    if (kept != NULL) {
        bitstring_free(kept);
        bitstring_append_bytes(kept, buffer, held);
    }
    return input->error == NULL;
}
