#include <codec/hamming_any.h>

#include <codec/bits.h>

#include "core/base/compiler.h"

#include <string.h>

enum codec_status codec_hamming_check(struct codec_hamming code)
{
    if (code.data_bits < 1 || code.data_bits > CODEC_HAMMING_MAX_DATA_BITS)
        return CODEC_BAD_LENGTH;
    return (unsigned)code.overall <= CODEC_OVERALL_FIRST ? CODEC_OK : CODEC_BAD_ARGUMENT;
}

/* The r check bits must be able to name each of the data_bits + r positions. */
unsigned codec_hamming_check_bits(struct codec_hamming code)
{
    return bit_length(code.data_bits + bit_length(code.data_bits));
}

static size_t last_checked_position(struct codec_hamming code)
{
    return code.data_bits + codec_hamming_check_bits(code);
}

size_t codec_hamming_code_bits(struct codec_hamming code)
{
    return last_checked_position(code) + (code.overall != CODEC_OVERALL_NONE);
}

size_t codec_hamming_data_bits(size_t code_bits, enum codec_overall_parity overall)
{
    const size_t last = code_bits - (overall != CODEC_OVERALL_NONE);
    const struct codec_hamming code = {.data_bits = last - bit_length(last), .overall = overall};
    const bool exists =
        codec_hamming_check(code) == CODEC_OK && codec_hamming_code_bits(code) == code_bits;
    return exists ? code.data_bits : 0;
}

static size_t lowest_position(struct codec_hamming code)
{
    return code.overall == CODEC_OVERALL_FIRST ? 0 : 1;
}

static size_t overall_position(struct codec_hamming code)
{
    return code.overall == CODEC_OVERALL_FIRST ? 0 : last_checked_position(code) + 1;
}

/* Turns a count from the left into one from the lowest position, and back. */
static size_t oriented(struct codec_hamming code, size_t count)
{
    return code.from_right ? codec_hamming_code_bits(code) - 1 - count : count;
}

size_t codec_hamming_position(struct codec_hamming code, size_t index)
{
    return oriented(code, index) + lowest_position(code);
}

static void flip(struct codec_hamming code, uint8_t *word, size_t position)
{
    codec_flip_bit(word, oriented(code, position - lowest_position(code)));
}

enum codec_hamming_role codec_hamming_role(struct codec_hamming code, size_t position)
{
    if (position == overall_position(code))
        return CODEC_OVERALL_BIT;
    return (position & (position - 1)) == 0 ? CODEC_CHECK_BIT : CODEC_DATA_BIT;
}

struct codec_hamming_verdict codec_hamming_judge(struct codec_hamming code, size_t syndrome,
                                                 bool overall_fails)
{
    const bool secded = code.overall != CODEC_OVERALL_NONE;
    struct codec_hamming_verdict verdict = {CODEC_SINGLE_ERROR, syndrome, secded && overall_fails,
                                            0};
    if (syndrome == 0 && !verdict.overall_fails)
        verdict.finding = CODEC_NO_ERROR;
    else if (secded && !overall_fails)
        verdict.finding = CODEC_DOUBLE_ERROR;
    else if (syndrome > last_checked_position(code))
        verdict.finding = CODEC_PAST_THE_END;
    else
        verdict.position = syndrome != 0 ? syndrome : overall_position(code);
    return verdict;
}

/* A one at position p counts in just the checks that p names, so one XOR serves them all. */
static struct codec_hamming_verdict examine(struct codec_hamming code, const uint8_t *word)
{
    size_t syndrome = code.odd ? ((size_t)1 << codec_hamming_check_bits(code)) - 1 : 0;
    bool overall_fails = code.odd;
    const size_t length = codec_hamming_code_bits(code);
    for (size_t index = 0; index < length; index++) {
        if (!codec_bit(word, index))
            continue;
        const size_t position = codec_hamming_position(code, index);
        syndrome ^= position != overall_position(code) ? position : 0;
        overall_fails = !overall_fails;
    }
    return codec_hamming_judge(code, syndrome, overall_fails);
}

static bool holds_data(struct codec_hamming code, size_t index)
{
    return codec_hamming_role(code, codec_hamming_position(code, index)) == CODEC_DATA_BIT;
}

enum codec_status codec_hamming_encode_word(struct codec_hamming code, const uint8_t *data,
                                            uint8_t *word)
{
    const enum codec_status status = codec_hamming_check(code);
    if (status != CODEC_OK)
        return status;
    memset(word, 0, codec_bytes_for(codec_hamming_code_bits(code)));
    for (size_t index = 0, taken = 0; taken < code.data_bits; index++)
        if (holds_data(code, index) && codec_bit(data, taken++))
            codec_flip_bit(word, index);

    /* Each check bit is in no check but its own, and so can mend that one. */
    const size_t failing = examine(code, word).syndrome;
    for (size_t position = 1; position <= failing; position *= 2)
        if (failing & position)
            flip(code, word, position);
    if (code.overall != CODEC_OVERALL_NONE && examine(code, word).overall_fails)
        flip(code, word, overall_position(code));
    return CODEC_OK;
}

enum codec_status codec_hamming_decode_word(struct codec_hamming code, uint8_t *word, uint8_t *data,
                                            struct codec_hamming_verdict *verdict)
{
    const enum codec_status status = codec_hamming_check(code);
    if (status != CODEC_OK)
        return status;
    *verdict = examine(code, word);
    if (verdict->finding == CODEC_SINGLE_ERROR)
        flip(code, word, verdict->position);

    memset(data, 0, codec_bytes_for(code.data_bits));
    for (size_t index = 0, made = 0; made < code.data_bits; index++)
        if (holds_data(code, index))
            codec_write_bits(data, made++, 1, codec_bit(word, index));
    return CODEC_OK;
}
