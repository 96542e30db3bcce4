/* The weights are tried in rising order, until one has a multiple of the generator. Each is counted
 * in the cheapest of four ways:
 *
 * - On a very short dataword, all codewords are listed.
 * - Weight 2 follows from the period.
 * - A multiple's terms are chosen one by one, and a table gives the last. This can stop as soon as
 *   the count is too high, and most generators are rejected here.
 * - The dual code has only 2^width words, whatever the length. MacWilliams' identity turns their
 *   weights into the counts that we want. */
#include "scorer.h"

#include "extra/study/search.h"
#include "extra/study/spectrum.h"
#include "extra/study/weights.h"

#include <stdlib.h>
#include <string.h>

enum {
    REMAINDERS = 1 << CODEC_MAX_SEARCHED_WIDTH,
    MAX_LISTED_BITS = 11,
    LOOK_UPS_FOR_A_DUAL_WORD = 3, /* they take the same time */
};

/* Past weight 2, the length is at most the period, so it is less than REMAINDERS. */
struct scorer {
    unsigned width;
    uint64_t length;    /* of a codeword */
    uint32_t generator; /* with its top bit */

    uint16_t powers[REMAINDERS];    /* the remainder of x^i */
    uint16_t exponents[REMAINDERS]; /* the i for each of those; 0 for other remainders */
    bool seen[REMAINDERS];
    uint32_t dual_counts[REMAINDERS]; /* the dual words of each weight */
};

struct scorer *codec_scorer_new(unsigned width, uint64_t data_bits)
{
    struct scorer *scorer = calloc(1, sizeof *scorer);
    if (scorer != NULL) {
        scorer->width = width;
        scorer->length = data_bits + width;
    }
    return scorer;
}

/* codec_generator_step, in one machine word. */
static inline uint32_t times_x(uint32_t remainder, uint32_t generator, unsigned top)
{
    return remainder << 1 ^ (generator & (0 - (remainder >> top)));
}

struct codec_score codec_score_by_listing(struct codec_generator generator, unsigned data_bits)
{
    struct spectrum spectrum;
    codec_spectrum(generator, data_bits, &spectrum);
    unsigned distance = 2;
    while (spectrum.counts[distance] == 0)
        distance++;
    return (struct codec_score){distance, {spectrum.counts[distance], 0}};
}

/* Returns the period, or the length if that is less. */
static size_t list_powers(struct scorer *scorer)
{
    const uint32_t generator = scorer->generator;
    const unsigned top = scorer->width - 1;
    uint32_t power = 1;
    size_t count = 0;
    do {
        scorer->powers[count++] = (uint16_t)power;
        power = times_x(power, generator, top);
    } while (power != 1 && count < scorer->length);
    return count;
}

/* The multiples whose lowest terms add up to `sum`, and that have `terms` more from x^first up.
 * Each stands for all of its shifts that fit. Stops when the count is over `limit`. */
static uint64_t count_by_look_up(const struct scorer *scorer, uint32_t sum, size_t first,
                                 unsigned terms, uint64_t limit)
{
    const size_t length = (size_t)scorer->length;
    uint64_t count = 0;
    if (terms > 2) {
        for (size_t at = first; at + terms <= length && count <= limit; at++)
            count += count_by_look_up(scorer, sum ^ scorer->powers[at], at + 1, terms - 1,
                                      limit - count);
        return count;
    }
    for (size_t at = first; at < length; at++) {
        const size_t last = scorer->exponents[sum ^ scorer->powers[at]];
        if (last > at)
            count += length - last;
    }
    return count;
}

/* A dual word is what the register's top bit shows in `length` steps from some state. The word of
 * the next state is the same but for one bit at each end. */
static void weigh_dual_words(struct scorer *scorer)
{
    const uint32_t generator = scorer->generator;
    const unsigned top = scorer->width - 1;
    const size_t states = (size_t)1 << scorer->width;
    memset(scorer->seen, 0, states * sizeof *scorer->seen);
    memset(scorer->dual_counts, 0, ((size_t)scorer->length + 1) * sizeof *scorer->dual_counts);

    for (const bool *next = scorer->seen; next != NULL;
         next = memchr(next, false, (size_t)(scorer->seen + states - next))) {
        const uint32_t start = (uint32_t)(next - scorer->seen);
        uint32_t ahead = start;
        uint32_t weight = 0;
        for (size_t i = 0; i < scorer->length; i++) {
            weight += ahead >> top;
            ahead = times_x(ahead, generator, top);
        }
        uint32_t state = start;
        do {
            scorer->seen[state] = true;
            scorer->dual_counts[weight]++;
            weight += (ahead >> top) - (state >> top);
            ahead = times_x(ahead, generator, top);
            state = times_x(state, generator, top);
        } while (state != start);
    }
}

/* The coefficient of z^weight in (1 - z)^ones * (1 + z)^(length - ones). It is at most
 * length^weight / weight!, and that is under 2^56 at any distance that 16 bits can reach. */
static int64_t krawtchouk(int64_t length, int64_t ones, unsigned weight)
{
    int64_t before = 0;
    int64_t value = 1;
    for (int64_t k = 0; k < weight; k++) {
        const int64_t next = ((length - 2 * ones) * value - (length - k + 1) * before) / (k + 1);
        before = value;
        value = next;
    }
    return value;
}

/* The sum may wrap on the way, but its true value fits. */
static uint64_t count_by_dual(const struct scorer *scorer, unsigned weight)
{
    uint64_t sum = 0;
    for (size_t ones = 0; ones <= scorer->length; ones++)
        if (scorer->dual_counts[ones] != 0)
            sum += scorer->dual_counts[ones] *
                   (uint64_t)krawtchouk((int64_t)scorer->length, (int64_t)ones, weight);
    return sum >> scorer->width;
}

static struct codec_score score_past_pairs(struct scorer *scorer, struct codec_score worst)
{
    const bool catches_odd = codec_weight(scorer->generator) % 2 == 0;
    const double dual_cost = LOOK_UPS_FOR_A_DUAL_WORD << scorer->width;
    bool has_dual = false;
    for (unsigned weight = catches_odd ? 4 : 3;; weight += catches_odd ? 2 : 1) {
        const bool any_is_too_many = weight < worst.distance;
        uint64_t count;
        if (any_is_too_many) {
            count = count_by_look_up(scorer, 1, 1, weight - 1, 0);
        } else if (!has_dual && codec_choose((double)scorer->length, weight - 2) < dual_cost) {
            count = count_by_look_up(scorer, 1, 1, weight - 1,
                                     weight == worst.distance ? worst.missed.low : UINT64_MAX);
        } else {
            if (!has_dual)
                weigh_dual_words(scorer);
            has_dual = true;
            count = count_by_dual(scorer, weight);
        }
        if (count > 0)
            return (struct codec_score){weight, {count, 0}};
    }
}

struct codec_score codec_score_of(struct scorer *scorer, uint32_t poly, struct codec_score worst)
{
    scorer->generator = UINT32_C(1) << scorer->width | poly;
    const uint64_t data_bits = scorer->length - scorer->width;
    if (data_bits <= MAX_LISTED_BITS)
        return codec_score_by_listing((struct codec_generator){scorer->width, {poly, 0}},
                                      (unsigned)data_bits);
    const size_t count = list_powers(scorer);
    if (count < scorer->length)
        return (struct codec_score){2, codec_count_pairs(scorer->length, count)};

    for (size_t i = 0; i < count; i++)
        scorer->exponents[scorer->powers[i]] = (uint16_t)i;
    const struct codec_score score = score_past_pairs(scorer, worst);
    for (size_t i = 0; i < count; i++)
        scorer->exponents[scorer->powers[i]] = 0;
    return score;
}
