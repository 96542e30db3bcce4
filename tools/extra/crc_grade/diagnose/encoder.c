/* A hypothesis is one choice at each step: the packing, where the pad count stands, a stray last
 * byte, how much of the input was read, the size of a codeword, where the padding lies, and the
 * order of the bits. It holds if every data bit is then in its place. The functions below take
 * these steps from last to first, and each passes on the mistakes made so far. */
#include "encoder.h"

#include <ctype.h>
#include <string.h>

enum { NO_COUNT = -1 };

struct hypothesis {
    struct layout body;
    int pad_count;
    size_t data_size; /* one more than the input's, if the program read past its end */
    struct survived survived;
    struct explanations *explanations;
};

static size_t codeword_count(const struct hypothesis *guess)
{
    return guess->data_size * datawords_in_byte(guess->body.trial);
}

/* A last byte that is cut short, or that the program made up, is not compared. */
static size_t bytes_to_compare(const struct hypothesis *guess)
{
    const struct layout *body = &guess->body;
    const size_t whole =
        (layout_length(body) - body->gap) / body->code_bits / datawords_in_byte(body->trial);
    return smaller(whole, smaller(guess->data_size, body->trial->input.size));
}

static bool data_fits(const struct hypothesis *guess, enum order order)
{
    const size_t size = bytes_to_compare(guess);
    for (size_t i = 0; i < size; i++)
        if (reorder(layout_byte(&guess->body, i), order) != guess->body.trial->input.bytes[i])
            return false;
    return true;
}

static bool remainders_fit(const struct hypothesis *guess)
{
    const size_t count = bytes_to_compare(guess) * datawords_in_byte(guess->body.trial);
    for (size_t i = 0; i < count; i++)
        if (layout_syndrome(&guess->body, i).weight > 0)
            return false;
    return true;
}

static void try_order(const struct hypothesis *guess, enum order order, unsigned causes)
{
    if (data_fits(guess, order))
        explanations_add(guess->explanations, causes | layout_causes(&guess->body) |
                                                  (order != AS_IT_IS ? BIT_ORDER : 0U) |
                                                  (remainders_fit(guess) ? 0U : REMAINDER));
}

static void try_orders(struct hypothesis guess, unsigned causes)
{
    for (size_t at = 0; at < guess.body.gap; at++)
        if (layout_raw_bit(&guess.body, guess.body.gap_at + at))
            return;
    if (may_overflow(guess.body.trial) && !data_fits(&guess, AS_IT_IS))
        explanations_add(guess.explanations, causes | layout_causes(&guess.body) | REMAINDER);
    for (enum order order = AS_IT_IS; order < ORDER_COUNT; order++)
        try_order(&guess, order, causes);
    guess.body.mirrored = true;
    if (guess.body.packing != LOW_BIT_FIRST)
        try_order(&guess, AS_IT_IS, causes);
}

/* The padding is the gap. A stream that is not packed needs none, whatever its count says. */
static void try_counts(struct hypothesis guess, size_t code_length, unsigned causes)
{
    const int needed = (int)((8 - code_length % 8) % 8);
    const int padding = (int)guess.body.gap;
    const bool packed = guess.body.packing < BIT_A_BYTE;
    const bool as_planned = padding == 0 || padding == guess.body.trial->sent.bytes[0];
    if (padding != needed && padding != needed + 8 && (packed || !as_planned))
        return;

    if (padding == 8 || (guess.pad_count == 8 && needed == 0))
        try_orders(guess, causes | PAD_8 | (guess.pad_count % 8 == 0 ? 0U : PAD_COUNT));
    if (padding == 8)
        return;
    const bool counted = guess.pad_count == padding ||
                         (!packed && (guess.pad_count == needed || guess.pad_count == NO_COUNT));
    try_orders(guess, causes | (counted ? 0U : PAD_COUNT));
}

/* The count was settled before the data was read, or is simply wrong. So the bits do not fill the
 * last byte, which is then lost, or filled up in some way. */
static void try_ragged_end(struct hypothesis guess, size_t code_length, unsigned causes)
{
    const size_t claimed = (size_t)guess.pad_count;
    const size_t end = claimed + code_length;
    if (guess.pad_count == NO_COUNT || claimed > 8 || guess.body.packing >= BIT_A_BYTE ||
        guess.body.size < code_length / 8 || guess.body.size > end / 8 + (end % 8 != 0))
        return;
    if (claimed % 8 != guess.body.trial->sent.bytes[0])
        causes |= PAD_COUNT;
    else if (claimed == 8)
        causes |= PAD_8;
    if (end % 8 != 0 && guess.body.size >= end / 8) {
        struct hypothesis in_front = guess;
        in_front.body.size = end / 8;
        in_front.body.gap = smaller(claimed, 8 * in_front.body.size);
        try_orders(in_front, causes);
    }
    guess.body.size = code_length / 8;
    if (claimed % 8 != 0)
        try_orders(guess, causes | PAD_BEHIND);
}

static void try_paddings(struct hypothesis guess, unsigned causes)
{
    const size_t length = layout_length(&guess.body);
    const size_t code_length = codeword_count(&guess) * guess.body.code_bits;
    try_ragged_end(guess, code_length, causes);
    if (length < code_length || length > code_length + 8)
        return;
    guess.body.gap = length - code_length;
    try_counts(guess, code_length, causes);
    guess.body.gap_at = code_length;
    try_counts(guess, code_length, causes | PAD_BEHIND);
    guess.body.gap_at = code_length - code_length % 8; /* the last bits were not shifted up */
    try_counts(guess, code_length, causes | PAD_BEHIND);
}

static void try_data_size(struct hypothesis guess, size_t data_size, unsigned causes)
{
    const size_t right = guess.body.trial->code.code_bits;
    guess.data_size = data_size;
    for (guess.body.code_bits = right - 1; guess.body.code_bits <= right + 1;
         guess.body.code_bits++)
        try_paddings(guess, causes);
}

static void try_readings(struct hypothesis guess, unsigned causes)
{
    const struct buffer *input = &guess.body.trial->input;
    size_t stops[MAX_STOPS];
    try_data_size(guess, input->size, causes);
    try_data_size(guess, input->size + 1, causes | EXTRA_BYTE);
    if (input->size > 0) /* it may lose the last byte, whatever that is */
        try_data_size(guess, input->size - 1, causes | OTHER);
    for (size_t i = find_stops(input->bytes, 0, input->size, guess.survived.reading, stops);
         i-- > 0;)
        try_data_size(guess, stops[i], causes | STOPS_EARLY);
}

static bool is_well_packed(const struct layout *body)
{
    const uint8_t zero = body->packing == DIGIT_A_BYTE ? '0' : 0;
    for (size_t i = 0; body->packing >= BIT_A_BYTE && i < body->size; i++)
        if ((body->bytes[i] & ~1) != zero)
            return false;
    return true;
}

/* The body is what follows a count of `count_size` bytes. */
static void try_body(struct hypothesis guess, size_t count_size, int pad_count, unsigned causes)
{
    guess.pad_count = pad_count;
    guess.body.bytes += count_size;
    guess.body.size -= count_size;
    if (is_well_packed(&guess.body))
        try_readings(guess, causes);
    if (guess.body.size == 0)
        return;
    const bool ends_text = guess.body.packing == DIGIT_A_BYTE;
    guess.body.size--;
    if (is_well_packed(&guess.body))
        try_readings(guess, causes | (ends_text ? 0U : EXTRA_BYTE));
}

/* The count in the first eight bytes, a bit to each; or NO_COUNT. */
static int spelled_count(struct layout stream, enum packing packing)
{
    if (stream.size < 8)
        return NO_COUNT;
    stream.size = 8;
    stream.packing = packing;
    int count = 0;
    for (size_t at = 0; at < 8; at++)
        count = count << 1 | layout_raw_bit(&stream, at);
    return is_well_packed(&stream) ? count : NO_COUNT;
}

static void try_count_forms(struct hypothesis guess, unsigned causes)
{
    const struct layout stream = guess.body;
    const bool packed = stream.packing < BIT_A_BYTE;
    try_body(guess, 0, NO_COUNT, causes);
    if (stream.size == 0)
        return;

    const uint8_t first = stream.bytes[0];
    try_body(guess, 1, first, causes);
    try_body(guess, 1, reorder(first, REFLECTED), causes | BIT_ORDER);
    if (first >= '0' && first <= '8')
        try_body(guess, 1, first - '0', causes | (packed ? PAD_COUNT : 0U));
    if (stream.size >= 4 && memcmp(stream.bytes + 1, "\0\0", 3) == 0) /* an int */
        try_body(guess, 4, first, causes | PAD_COUNT);
    for (enum packing packing = BIT_A_BYTE; packing <= DIGIT_A_BYTE; packing++)
        if (spelled_count(stream, packing) != NO_COUNT)
            try_body(guess, 8, spelled_count(stream, packing), causes | UNPACKED);
    guess.body.size--;
    try_body(guess, 0, stream.bytes[stream.size - 1], causes | PAD_COUNT); /* it comes last */
}

/* The characters 0 and 1 may be grouped by spaces or line ends. */
static void try_grouped_digits(struct hypothesis guess, unsigned causes)
{
    struct buffer digits = {0};
    for (size_t i = 0; i < guess.body.size; i++)
        if (!isspace(guess.body.bytes[i]) && guess.body.bytes[i] != ',')
            buffer_add_byte(&digits, guess.body.bytes[i]);
    if (digits.size > 0 && digits.size < guess.body.size) {
        guess.body.bytes = digits.bytes;
        guess.body.size = digits.size;
        try_count_forms(guess, causes);
    }
    buffer_free(&digits);
}

/* The right stream, written as if it were text. */
static bool is_cut_at_a_stop(const struct buffer *stream, const struct buffer *right,
                             unsigned survived)
{
    if (stream->size >= right->size || memcmp(stream->bytes, right->bytes, stream->size) != 0)
        return false;
    return stops_at(right->bytes, 0, right->size, survived, stream->size) ||
           stops_at(right->bytes, 1, right->size, survived, stream->size);
}

void explain_stream(const struct trial *trial, const struct buffer *stream,
                    struct survived survived, unsigned causes, struct explanations *explanations)
{
    struct hypothesis guess = {
        .body = {.trial = trial, .bytes = stream->bytes, .size = stream->size},
        .survived = survived,
        .explanations = explanations,
    };
    for (enum packing packing = HIGH_BIT_FIRST; packing <= DIGIT_A_BYTE; packing++) {
        guess.body.packing = packing;
        try_count_forms(guess, causes);
    }
    try_grouped_digits(guess, causes);
    if (is_cut_at_a_stop(stream, &trial->sent, survived.writing))
        explanations_add(explanations, causes | STOPS_EARLY);
}
