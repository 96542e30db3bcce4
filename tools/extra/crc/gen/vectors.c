#include "vectors.h"

#include <codec/random.h>

enum { CHECK_SIZE = 9, BYTE_VALUES = 256 };

static void fill_message(uint8_t *message)
{
    struct codec_random random = codec_random_start(1, 0);
    codec_random_fill(&random, message, MAX_VECTOR_SIZE);
    for (size_t i = 0; i < CHECK_SIZE; i++)
        message[i] = (uint8_t)('1' + i);
    uint8_t *shuffled = message + CHECK_SIZE;
    for (size_t i = 0; i < BYTE_VALUES; i++) {
        const size_t other = (size_t)(codec_random_next(&random) % (i + 1));
        shuffled[i] = shuffled[other];
        shuffled[other] = (uint8_t)i;
    }
}

struct vectors make_vectors(const struct codec_check_model *model, size_t word)
{
    static const size_t wanted[MAX_VECTORS] = {0, 1, CHECK_SIZE, 64, 135, CHECK_SIZE + BYTE_VALUES};
    struct vectors vectors = {0};
    struct codec_check check;
    require(codec_check_init(&check, model));
    fill_message(vectors.message);

    for (size_t i = 0; i < MAX_VECTORS; i++) {
        const size_t size = (wanted[i] + word - 1) / word * word;
        if (i > 0 && size == vectors.message_size)
            continue;
        struct codec_check_state state = codec_check_start(&check);
        codec_check_update(&check, &state, vectors.message, size);
        codec_check_value(&check, &state, &vectors.values[vectors.count]);
        vectors.sizes[vectors.count++] = vectors.message_size = size;
    }
    return vectors;
}

void emit_message(const struct source *source, const struct vectors *vectors, const char *margin,
                  const char *before, const char *after)
{
    enum { BYTES_IN_LINE = 12 };
    for (size_t i = 0; i < vectors->message_size; i++) {
        if (i % BYTES_IN_LINE == 0)
            emit(source, "\n%s", margin);
        emit(source, "%s%s%02x%s", i % BYTES_IN_LINE == 0 ? "" : " ", before, vectors->message[i],
             i + 1 < vectors->message_size ? after : "");
    }
}
