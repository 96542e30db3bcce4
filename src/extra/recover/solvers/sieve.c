/* Tens of thousands of recipes are tried, and nearly all are wrong. The plain total of a message's
 * terms shows that at once, and every kind of term has its total from the same few column sums. */
#include "extra/recover/recovery.h"

#include "core/base/words.h"

/* The lowest bits of a sum depend on no others, so a few of them are test enough. */
enum { LOW_BITS = 4 };

static void add_up(struct totals *totals, const struct cut *cut, bool refin)
{
    const uint64_t even_bytes = 0x00ff00ff00ff00ff;
    const uint64_t low_nibbles = 0x0f0f0f0f0f0f0f0f;
    *totals = (struct totals){0};
    for (size_t done = 0; done < cut->bits; done += 64) {
        const unsigned count = (unsigned)smaller(cut->bits - done, 64);
        const size_t at = cut->at + done;
        uint64_t word = count == 64 && at % 8 == 0
                            ? load_big(cut->bytes + at / 8)
                            : codec_read_bits(cut->bytes, at, count) << (64 - count);
        word = refin ? reflect_each_byte(word) : word;
        for (unsigned i = 0; i < 2; i++) {
            const uint64_t spread = word >> (8 - 8 * i) & even_bytes;
            const uint32_t halves = (uint32_t)(spread + (spread >> 32));
            totals->columns[i] += halves >> 16;
            totals->columns[i + 2] += halves & 0xffff;
        }
        const uint64_t nibbles = (word & low_nibbles) + (word >> 4 & low_nibbles);
        totals->nibbles += nibbles * 0x0101010101010101 >> 56;
        totals->xored ^= (uint32_t)(word ^ word >> 32);
    }
}

static void take_totals(struct sieve *sieve, const struct view *view, const struct cut *cut,
                        bool refin)
{
    struct cut *added = &sieve->added[sieve->count][refin];
    const bool is_in_buffer = cut->bytes == view->buffers[0] || cut->bytes == view->buffers[1];
    if (is_in_buffer || cut->bytes != added->bytes || cut->at != added->at ||
        cut->bits != added->bits)
        add_up(&sieve->totals[sieve->count][refin], cut, refin);
    *added = *cut;
}

bool codec_sieve_start(struct sieve *sieve, const struct recovery *recovery,
                       const struct view *view)
{
    size_t bad = CODEC_NO_FRAME;
    const bool has_reflected_terms = view->unit == 1 || view->width <= 8;
    sieve->count = 0;
    for (size_t i = 0; i < smaller(view->samples->count, SIEVED); i++) {
        struct cut cut;
        if (codec_view_message_bits(view, i) % 4 != 0 || !codec_view_cut(view, i, &cut) ||
            !codec_u128_fits(cut.stored, view->width)) {
            if (!excuse(recovery, i, &bad))
                return false;
            continue;
        }
        for (int refin = 0; refin <= has_reflected_terms; refin++)
            take_totals(sieve, view, &cut, refin);
        sieve->stored[sieve->count++] = (uint32_t)cut.stored.low;
    }
    sieve->tolerant = recovery->tolerant && bad == CODEC_NO_FRAME;
    return sieve->count > 0;
}

/* To reverse a term is to reverse its bytes, and their order. */
static uint64_t total_of(const struct totals *totals, const struct codec_sum_model *recipe)
{
    const bool little = recipe->word > 8 && recipe->little != recipe->refin;
    if (recipe->kind == CODEC_SUM_XOR) {
        uint32_t folded = little ? (uint32_t)(swap_bytes(totals->xored) >> 32) : totals->xored;
        for (unsigned half = 16; half >= recipe->word; half /= 2)
            folded ^= folded >> half;
        return folded;
    }
    if (recipe->word == 4)
        return totals->nibbles;
    uint64_t total = 0;
    for (unsigned i = 0; i < 4; i++)
        total += totals->columns[i] << (8 * (little ? i : 3 - i) & (recipe->word - 1));
    return total;
}

static bool agree(const struct sieve *sieve, const uint32_t *values)
{
    for (size_t trusted = 0; trusted <= sieve->tolerant; trusted++) {
        size_t others = 0;
        for (size_t i = 0; i < sieve->count; i++)
            others += values[i] != values[trusted];
        if (others <= sieve->tolerant)
            return true;
    }
    return false;
}

/* Whether stored = (total + init) XOR xorout in the lowest bits, which takes in negation too. */
static bool may_wrap(const struct sieve *sieve, const uint64_t *totals, const uint32_t *stored)
{
    uint32_t xorouts[SIEVED] = {0};
    for (unsigned init = 0; init < 1U << (LOW_BITS - 1); init++) {
        for (size_t i = 0; i < sieve->count; i++)
            xorouts[i] = ((totals[i] + init) ^ stored[i]) % (1U << LOW_BITS);
        if (agree(sieve, xorouts))
            return true;
    }
    return false;
}

/* Whether the stored values are the totals with a constant XORed or added, and perhaps inverted. */
static bool may_reduce(const struct sieve *sieve, const uint64_t *totals, const uint32_t *stored,
                       uint32_t modulus, bool is_fletcher)
{
    uint32_t xored[SIEVED] = {0};
    uint32_t added[SIEVED] = {0};
    uint32_t inverted[SIEVED] = {0};
    for (size_t i = 0; i < sieve->count; i++) {
        const uint64_t rest = totals[i] % modulus;
        const uint64_t kept = stored[i] >= modulus ? stored[i] - modulus : stored[i];
        xored[i] =
            stored[i] ^ (rest == 0 && totals[i] > 0 && !is_fletcher ? modulus : (uint32_t)rest);
        added[i] = (uint32_t)(kept >= rest ? kept - rest : kept + modulus - rest);
        inverted[i] = (uint32_t)(kept + rest >= modulus ? kept + rest - modulus : kept + rest);
    }
    return agree(sieve, xored) || agree(sieve, added) || agree(sieve, inverted);
}

bool codec_sieve_passes(const struct sieve *sieve, const struct codec_sum_model *recipe)
{
    const bool is_fletcher = recipe->kind == CODEC_SUM_FLETCHER;
    const uint32_t mask = all_ones(is_fletcher ? recipe->width / 2 : recipe->width);
    uint64_t totals[SIEVED];
    uint32_t stored[SIEVED] = {0};
    for (size_t i = 0; i < sieve->count; i++) {
        totals[i] = total_of(&sieve->totals[i][recipe->refin], recipe);
        stored[i] =
            mask & (recipe->refout ? (uint32_t)codec_reflect(sieve->stored[i], recipe->width)
                                   : sieve->stored[i]);
        if (recipe->kind == CODEC_SUM_XOR)
            stored[i] ^= (uint32_t)totals[i] & mask;
    }
    if (recipe->kind == CODEC_SUM_XOR)
        return agree(sieve, stored);
    if (recipe->kind == CODEC_SUM_ADD || (is_fletcher && recipe->modulus > mask))
        return may_wrap(sieve, totals, stored);
    return may_reduce(sieve, totals, stored, is_fletcher ? recipe->modulus : mask, is_fletcher);
}
