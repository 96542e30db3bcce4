/* One flipped bit, or two. */
#include "locate.h"

#include <stdlib.h>

/* A hash table of the places in an array of remainders. Places count from 1, and 0 is none. */
struct index {
    const codec_u128 *values;
    uint32_t *earlier; /* for each place, the one before it that has the same value */
    uint32_t *slots;   /* for each value, its last place */
    unsigned slot_bits;
};

/* Release it by freeing `earlier`. */
static bool start_index(struct index *index, const codec_u128 *values, size_t count)
{
    *index = (struct index){.values = values, .slot_bits = 1};
    while (count >> (index->slot_bits - 1) != 0)
        index->slot_bits++;
    index->earlier = calloc(count + ((size_t)1 << index->slot_bits), sizeof *index->earlier);
    if (index->earlier == NULL)
        return false;
    index->slots = index->earlier + count;
    return true;
}

static uint32_t *slot_of(const struct index *index, codec_u128 value)
{
    const uint64_t golden_ratio = 0x9e3779b97f4a7c15;
    size_t at =
        (size_t)((value.low + value.high * golden_ratio) * golden_ratio >> (64 - index->slot_bits));
    while (index->slots[at] != 0 && !codec_u128_equal(index->values[index->slots[at] - 1], value))
        at = (at + 1) % ((size_t)1 << index->slot_bits);
    return &index->slots[at];
}

static void add_to_index(struct index *index, size_t at)
{
    uint32_t *slot = slot_of(index, index->values[at]);
    index->earlier[at] = *slot;
    *slot = (uint32_t)(at + 1);
}

static enum codec_status search_block(const struct locator *locator, struct span bits)
{
    const struct codeword *codeword = &locator->codeword;
    codec_u128 *effects = codec_codeword_effects(codeword, bits);
    if (effects == NULL)
        return CODEC_NO_MEMORY;
    for (uint64_t bit = bits.first; bit < bits.end && has_room(locator->repair); bit++) {
        if (codec_u128_equal(effects[bit - bits.first], codeword->syndrome)) {
            struct codec_flips flips = codeword->forced;
            flips.bits[flips.count++] = bit;
            codec_repair_add_fit(locator->frame, &flips, locator->repair);
        }
    }
    free(effects);
    return CODEC_OK;
}

/* Baby steps and giant steps. If the syndrome is x^p, and `top` is a little above p, then x^top is
 * the syndrome times a low power of x. So one look-up among those tests a whole block. */
static enum codec_status search_long_frame(const struct locator *locator)
{
    const struct codeword *codeword = &locator->codeword;
    const size_t count = BLOCK_BITS + 4 * (size_t)codeword->word;
    codec_u128 *multiples = calloc(count, sizeof *multiples);
    struct index index;
    if (multiples == NULL || !start_index(&index, multiples, count)) {
        free(multiples);
        return CODEC_NO_MEMORY;
    }
    for (size_t i = 0; i < count; i++) {
        multiples[i] = i == 0 ? codeword->syndrome
                              : codec_generator_step(codeword->generator, multiples[i - 1], false);
        add_to_index(&index, i);
    }

    enum codec_status status = CODEC_OK;
    for (uint64_t first = 0;
         first < codeword->frame_bits && has_room(locator->repair) && status == CODEC_OK;
         first += BLOCK_BITS) {
        const struct span bits = block_at(first, BLOCK_BITS, codeword->frame_bits);
        const uint64_t top = codec_codeword_power(codeword, first) + 2 * codeword->word;
        if (!codec_codeword_is_message(codeword, bits) ||
            *slot_of(&index, codec_generator_power(codeword->generator, top)) != 0)
            status = search_block(locator, bits);
    }
    free(index.earlier);
    free(multiples);
    return status;
}

enum codec_status codec_locate_singles(const struct locator *locator)
{
    const uint64_t frame_bits = locator->codeword.frame_bits;
    return frame_bits > BLOCK_BITS ? search_long_frame(locator)
                                   : search_block(locator, (struct span){0, frame_bits});
}

enum codec_status codec_locate_pairs(const struct locator *locator)
{
    const struct codeword *codeword = &locator->codeword;
    const size_t count = (size_t)codeword->frame_bits;
    codec_u128 *effects = codec_codeword_effects(codeword, (struct span){0, count});
    struct index index;
    if (effects == NULL || !start_index(&index, effects, count)) {
        free(effects);
        return CODEC_NO_MEMORY;
    }
    for (size_t second = 0; second < count; second++) {
        if (codec_u128_is_zero(effects[second]))
            continue;
        for (uint32_t place = *slot_of(&index, codec_u128_xor(codeword->syndrome, effects[second]));
             place != 0 && has_room(locator->repair); place = index.earlier[place - 1])
            codec_repair_add_fit(locator->frame, &(struct codec_flips){2, {place - 1, second}},
                                 locator->repair);
        add_to_index(&index, second);
    }
    free(index.earlier);
    free(effects);
    return CODEC_OK;
}
