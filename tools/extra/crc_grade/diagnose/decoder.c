/* A hypothesis is one choice at each step: how much of the stream was read, the packing, the size
 * of a codeword, where the padding lies, whether a ragged last codeword counts, and how the data
 * was written. It holds if it gives the program's data; the counts are then judged under it. The
 * functions below take these steps from last to first, and pass on the mistakes made so far. */
#include "decoder.h"

#include <codec/bits.h>

struct hypothesis {
    struct layout stream; /* with the count's byte, as some programs decode that too */
    size_t codewords;
    bool ragged;
    const struct answer *answer;
    const struct background *background;
    struct explanations *explanations;
};

/* How the data reaches its file: `bits` to a byte, added to `zero`. */
struct writing {
    unsigned bits;
    uint8_t zero;
    enum order order;
};

static uint8_t written_byte(const struct hypothesis *guess, struct writing writing, size_t index)
{
    const size_t at = index * writing.bits;
    const uint8_t byte = reorder(layout_byte(&guess->stream, at / 8), writing.order);
    return (uint8_t)(writing.zero + codec_read_bits(&byte, at % 8, writing.bits));
}

static bool data_fits(const struct hypothesis *guess, struct writing writing, size_t size)
{
    for (size_t i = 0; i < size; i++)
        if (guess->answer->data.bytes[i] != written_byte(guess, writing, i))
            return false;
    return true;
}

/* Whether the next byte, which the program did not write, is one to stop at. */
static bool stopped_writing(const struct hypothesis *guess, struct writing writing)
{
    const struct buffer *data = &guess->answer->data;
    struct buffer longer = {0};
    buffer_add(&longer, data->bytes, data->size);
    buffer_add_byte(&longer, written_byte(guess, writing, data->size));
    const bool stopped =
        stops_at(longer.bytes, 0, longer.size, guess->background->survived.writing, data->size);
    buffer_free(&longer);
    return stopped;
}

static void try_counts(const struct hypothesis *guess, unsigned causes)
{
    explain_counts(&guess->stream, guess->codewords, guess->ragged, guess->answer->result,
                   guess->background, causes, guess->explanations);
}

static void try_writing(const struct hypothesis *guess, struct writing writing, unsigned causes)
{
    const struct buffer *data = &guess->answer->data;
    const size_t data_bits = guess->stream.trial->code.data_bits;
    const size_t known = (guess->codewords - guess->ragged) * data_bits / 8 * 8 / writing.bits;
    const size_t least = guess->codewords * data_bits / writing.bits;
    const size_t most = (guess->codewords * data_bits + writing.bits - 1) / writing.bits;
    if (data->size > most + 1 || data->size > 2 * known + 2) /* mostly unchecked */
        return;
    if (!data_fits(guess, writing, smaller(data->size, known))) {
        if (!may_overflow(guess->stream.trial) || data->size < least)
            return;
        causes |= REMAINDER;
    }
    causes |= layout_causes(&guess->stream) | (writing.order != AS_IT_IS ? BIT_ORDER : 0U) |
              (writing.bits < 8 ? UNPACKED : 0U);
    if (data->size >= least)
        try_counts(guess, causes | (data->size > most ? EXTRA_BYTE : 0U));
    else if (data->size < known && stopped_writing(guess, writing))
        try_counts(guess, causes | STOPS_EARLY);
    if (data->size + 1 == least) /* it may lose the last byte, whatever that is */
        explanations_add(guess->explanations, causes | OTHER);
}

static void try_writings(const struct hypothesis *guess, unsigned causes)
{
    static const struct writing forms[] = {
        {.bits = 8}, {.bits = 4}, {.bits = 1}, {.bits = 1, .zero = '0'}};
    const enum order last = guess->stream.mirrored ? AS_IT_IS : ORDER_COUNT - 1;
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        for (struct writing writing = forms[i]; writing.order <= last; writing.order++)
            try_writing(guess, writing, causes);
}

/* The codewords start `skipped` bits into the stream, and end `trimmed` bits before its end. */
static void try_span(struct hypothesis guess, size_t skipped, size_t trimmed, unsigned causes)
{
    const size_t length = layout_length(&guess.stream);
    const size_t used = length > skipped + trimmed ? length - skipped - trimmed : 0;
    guess.stream.gap = skipped;
    guess.codewords = used / guess.stream.code_bits;
    try_writings(&guess, causes);
    if (used % guess.stream.code_bits != 0) {
        guess.codewords++;
        guess.ragged = true;
        try_writings(&guess, causes);
    }
}

/* The padding lies in front of the bits in the last byte, which were not shifted up. */
static void try_unshifted_end(struct hypothesis guess, size_t pad, unsigned causes)
{
    if (guess.stream.size < 2 || pad == 0)
        return;
    guess.stream.bytes++;
    guess.stream.size--;
    guess.stream.gap_at = layout_length(&guess.stream) - 8;
    guess.stream.gap = pad;
    guess.codewords = (layout_length(&guess.stream) - pad) / guess.stream.code_bits;
    try_writings(&guess, causes);
}

static void try_paddings(struct hypothesis guess, unsigned causes)
{
    const uint8_t pad = guess.stream.trial->received.bytes[0];
    try_span(guess, 8U + pad, 0, causes);
    try_span(guess, 8, pad, causes | PAD_BEHIND);
    try_unshifted_end(guess, pad, causes | PAD_BEHIND);
    if (guess.background->encoder_pads_behind) /* then it has no use for the count */
        try_span(guess, 8, 0, causes | PAD_BEHIND);
    if (pad == 0) {
        try_span(guess, 16, 0, causes | PAD_8);
        try_span(guess, 8, 8, causes | PAD_8 | PAD_BEHIND);
    }
    for (size_t skipped = 0; skipped <= 17; skipped++)
        try_span(guess, skipped, 0, causes | PAD_COUNT);
}

static void try_stream(struct hypothesis guess, size_t size, unsigned causes)
{
    const struct layout right = guess.stream;
    guess.stream.size = size;
    try_paddings(guess, causes);
    guess.stream.packing = LOW_BIT_FIRST;
    try_paddings(guess, causes);
    guess.stream.packing = right.packing;
    guess.stream.mirrored = true;
    try_paddings(guess, causes);
    guess.stream.mirrored = false;
    guess.stream.code_bits = right.code_bits + 1;
    try_paddings(guess, causes);
    guess.stream.code_bits = right.code_bits - 1;
    try_paddings(guess, causes);
}

void explain_answer(const struct trial *trial, const struct answer *answer,
                    const struct background *background, unsigned causes,
                    struct explanations *explanations)
{
    const size_t size = trial->received.size;
    struct buffer stream = {0};
    buffer_add(&stream, trial->received.bytes, size);
    buffer_add_byte(&stream, 0);
    const struct hypothesis guess = {
        .stream = {.trial = trial, .bytes = stream.bytes, .code_bits = trial->code.code_bits},
        .answer = answer,
        .background = background,
        .explanations = explanations,
    };
    try_stream(guess, size, causes);

    /* A loop that reads once too often gets nothing, EOF or the last byte again. */
    const uint8_t extras[] = {0x00, 0xff, '\n', stream.bytes[size - 1]};
    for (size_t i = 0; i < COUNT_OF(extras); i++) {
        stream.bytes[size] = extras[i];
        try_stream(guess, size + 1, causes | EXTRA_BYTE);
    }

    /* The count may have been read apart from the rest. */
    for (size_t from = 0; from <= 1; from++) {
        size_t stops[MAX_STOPS];
        for (size_t i = find_stops(stream.bytes, from, size, background->survived.reading, stops);
             i-- > 0;)
            try_stream(guess, stops[i], causes | STOPS_EARLY);
    }
    buffer_free(&stream);
}
