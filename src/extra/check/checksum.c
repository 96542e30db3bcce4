/* add_term is the definition. Long messages go by columns instead: every kind but XOR is linear in
 * the bytes, so it is enough to know, for each column, the sum of its bytes and the sum of those
 * sums. Compilers turn that one loop into vector code. */
#include <codec/checksum.h>

#include "core/base/words.h"

/* With no more rows than this, a column's sum of sums fits 32 bits. */
enum { COLUMNS = 16, MIN_ROWS = 4, MAX_ROWS = 1024 };

enum codec_status codec_sum_check_model(const struct codec_sum_model *model)
{
    if (model == NULL || (unsigned)model->kind > CODEC_SUM_FLETCHER)
        return CODEC_BAD_ARGUMENT;
    const bool fletcher = model->kind == CODEC_SUM_FLETCHER;
    if (model->width < 1 || model->width > CODEC_MAX_SUM_WIDTH || (fletcher && model->width % 2))
        return CODEC_BAD_WIDTH;
    if (model->word < 1 || model->word > CODEC_MAX_SUM_WIDTH)
        return CODEC_BAD_WIDTH;
    if (model->little && (model->word % 8 != 0 || model->word == 8))
        return CODEC_BAD_ARGUMENT;
    if (model->negated && model->kind != CODEC_SUM_ADD)
        return CODEC_BAD_ARGUMENT;
    if (fletcher ? model->modulus < 2 || model->modulus - 1 > all_ones(model->width / 2)
                 : model->modulus != 0)
        return CODEC_BAD_ARGUMENT;
    return (model->init | model->xorout) > all_ones(model->width) ? CODEC_BAD_PARAMETER : CODEC_OK;
}

/* The sum of two parts of a message, in the model's arithmetic. */
static uint64_t plus(const struct codec_sum_model *model, uint64_t a, uint64_t b)
{
    switch (model->kind) {
    case CODEC_SUM_XOR:
        return a ^ b;
    case CODEC_SUM_ADD:
        return a + b;
    case CODEC_SUM_ONES:
        return a + b == 0 ? 0 : (a + b - 1) % all_ones(model->width) + 1;
    case CODEC_SUM_FLETCHER:
        break;
    }
    return (a + b) % model->modulus;
}

/* Goes on over whole terms, of which these are the totals. */
static void add_totals(const struct codec_sum_model *model, struct codec_sum_state *state,
                       uint64_t terms, uint64_t sum, uint64_t sum_of_sums)
{
    if (model->kind == CODEC_SUM_FLETCHER)
        state->sum_of_sums =
            plus(model, state->sum_of_sums, terms % model->modulus * state->sum + sum_of_sums);
    state->sum = plus(model, state->sum, sum);
    state->terms += terms;
}

static void add_term(const struct codec_sum_model *model, struct codec_sum_state *state,
                     uint64_t term)
{
    if (model->little)
        term = swap_bytes(term) >> (64 - model->word);
    if (model->refin)
        term = codec_reflect(term, model->word);
    add_totals(model, state, 1, term, term);
}

/* Up to 32 bits. */
static void add_bits(const struct codec_sum_model *model, struct codec_sum_state *state,
                     uint64_t bits, unsigned count)
{
    state->partial = state->partial << count | bits;
    state->partial_bits += count;
    while (state->partial_bits >= model->word) {
        state->partial_bits -= model->word;
        add_term(model, state, state->partial >> state->partial_bits & all_ones(model->word));
    }
}

static void xor_rows(const struct codec_sum_model *model, struct codec_sum_state *state,
                     const uint8_t *data, size_t rows)
{
    uint8_t columns[COLUMNS] = {0};
    for (size_t row = 0; row < rows; row++)
        for (size_t i = 0; i < COLUMNS; i++)
            columns[i] ^= data[row * COLUMNS + i];
    for (size_t i = 0; i < COLUMNS; i++)
        add_bits(model, state, columns[i], 8);
}

struct columns {
    uint32_t sum[COLUMNS], sum_of_sums[COLUMNS];
};

/* Of the bits of each byte that are in the mask. */
static struct columns sum_columns(const uint8_t *data, size_t rows, uint8_t mask)
{
    struct columns columns = {{0}, {0}};
    for (size_t row = 0; row < rows; row++) {
        for (size_t i = 0; i < COLUMNS; i++) {
            columns.sum[i] += data[row * COLUMNS + i] & mask;
            columns.sum_of_sums[i] += columns.sum[i];
        }
    }
    return columns;
}

/* A term is made of pieces, which are its bytes, or all of it if it is smaller. */
static void add_rows(const struct codec_sum_model *model, struct codec_sum_state *state,
                     const uint8_t *data, size_t rows)
{
    uint8_t reflected[MAX_ROWS * COLUMNS];
    if (model->refin) {
        memcpy(reflected, data, rows * COLUMNS);
        for (size_t i = 0; i < rows * COLUMNS; i += 8)
            store_big(reflected + i, reflect_each_byte(load_big(reflected + i)));
        data = reflected;
    }
    const unsigned word = model->word;
    const unsigned piece = word < 8 ? word : 8;
    const unsigned terms_in_row = COLUMNS * 8 / word;
    uint64_t sum = 0;
    uint64_t sum_of_sums = 0;
    for (unsigned shift = 0; shift < 8; shift += piece) {
        const struct columns columns = sum_columns(data, rows, (uint8_t)(all_ones(piece) << shift));
        for (unsigned i = 0; i < COLUMNS; i++) {
            const unsigned at = 8 * i + (model->refin ? shift : 8 - piece - shift);
            const unsigned place =
                model->little != model->refin ? at % word : word - piece - at % word;
            const uint64_t weighted = (uint64_t)columns.sum_of_sums[i] * terms_in_row -
                                      (uint64_t)columns.sum[i] * (at / word);
            sum += (uint64_t)columns.sum[i] >> shift << place;
            sum_of_sums += weighted >> shift << place;
        }
    }
    add_totals(model, state, rows * terms_in_row, sum, sum_of_sums);
}

void codec_sum_update(const struct codec_sum_model *model, struct codec_sum_state *state,
                      const void *data, size_t size)
{
    const uint8_t *bytes = data;
    const bool fills_rows = COLUMNS * 8 % model->word == 0;
    for (size_t done = 0; done < size;) {
        const size_t rows = smaller((size - done) / COLUMNS, MAX_ROWS);
        if (rows >= MIN_ROWS && fills_rows && state->partial_bits == 0) {
            (model->kind == CODEC_SUM_XOR ? xor_rows : add_rows)(model, state, bytes + done, rows);
            done += rows * COLUMNS;
        } else {
            add_bits(model, state, bytes[done++], 8);
        }
    }
}

void codec_sum_update_bits(const struct codec_sum_model *model, struct codec_sum_state *state,
                           const uint8_t *bits, size_t at, size_t count)
{
    for (unsigned taken; (taken = (unsigned)smaller(count, 32)) > 0; at += taken, count -= taken)
        add_bits(model, state, codec_read_bits(bits, at, taken), taken);
}

bool codec_sum_join(const struct codec_sum_model *model, struct codec_sum_state *state,
                    const struct codec_sum_state *next)
{
    if (state->partial_bits != 0)
        return false;
    add_totals(model, state, next->terms, next->sum, next->sum_of_sums);
    state->partial = next->partial;
    state->partial_bits = next->partial_bits;
    return true;
}

uint32_t codec_sum_value(const struct codec_sum_model *model, const struct codec_sum_state *state)
{
    struct codec_sum_state message = *state;
    if (message.partial_bits > 0)
        add_bits(model, &message, 0, model->word - message.partial_bits);

    const unsigned low_bits = model->kind == CODEC_SUM_FLETCHER ? model->width / 2 : model->width;
    struct codec_sum_state total = {.sum = model->init & all_ones(low_bits),
                                    .sum_of_sums = (uint64_t)model->init >> low_bits};
    add_totals(model, &total, message.terms, model->negated ? 0 - message.sum : message.sum,
               message.sum_of_sums);
    const uint64_t value = (total.sum_of_sums << low_bits | total.sum) & all_ones(model->width);
    return (uint32_t)(model->refout ? codec_reflect(value, model->width) : value) ^ model->xorout;
}
