/* A sum is not linear: a flip raises it or lowers it, as the bit was 0 or 1. So these figures are
 * means over random data. An error is missed if the received data's checksum is the received one.
 */
#include "designs.h"

#include <stdlib.h>
#include <string.h>

static bool wraps(const struct codec_experiment *experiment)
{
    return is_ones_complement(&experiment->sum);
}

/* What is done to the finished sum, bit for bit, changes no verdict. */
static bool is_plain_sum(const struct codec_experiment *experiment)
{
    const struct codec_sum_model *sum = &experiment->sum;
    const bool reorders = (sum->little || sum->refin) && experiment->data_bits % sum->word != 0;
    return (sum->kind == CODEC_SUM_ADD || wraps(experiment)) && sum->word <= sum->width &&
           sum->init == 0 && !reorders;
}

static size_t word_count(const struct codec_experiment *experiment)
{
    return (experiment->data_bits - 1) / experiment->sum.word + 1;
}

/* The data bits of this place value. A short last word has only the highest places. */
static size_t bits_at(const struct codec_experiment *experiment, unsigned place)
{
    const unsigned word = experiment->sum.word;
    return place < word ? (experiment->data_bits + place) / word : 0;
}

/* By carries: the sender's and the receiver's additions are done side by side, one place at a time
 * from the lowest. A state is the two totals of the place, and these flags. */
enum { DAMAGED = 1, NEEDS_ONE = 2, FLAG_SETS = 4 };

struct additions {
    double *chances, *spare;
    size_t side; /* totals are below this */
};

static size_t side_of(const struct codec_experiment *experiment)
{
    return 2 * word_count(experiment) + 2;
}

static size_t state(size_t side, size_t sent, size_t received, unsigned flags)
{
    return (sent * side + received) * FLAG_SETS + flags;
}

/* Returns the old chances, and leaves zeros in their place. */
static const double *begin_step(struct additions *additions)
{
    double *old = additions->chances;
    additions->chances =
        memset(additions->spare, 0, state(additions->side, additions->side, 0, 0) * sizeof(double));
    return additions->spare = old;
}

static void add_data_bit(struct additions *additions, double p)
{
    const size_t side = additions->side;
    const double *old = begin_step(additions);
    double *next = additions->chances;
    for (size_t at = 0; at < state(side, side - 1, 0, 0); at++) {
        if (old[at] == 0)
            continue;
        next[at] += old[at] * (1 - p) / 2;
        next[at + state(side, 1, 1, 0)] += old[at] * (1 - p) / 2;
        next[(at | DAMAGED) + state(side, 1, 0, 0)] += old[at] * p / 2;
        next[(at | DAMAGED) + state(side, 0, 1, 0)] += old[at] * p / 2;
    }
}

/* The checksum's bit must flip just if the two sums differ in it. The rest of a total is carried.
 */
static void end_place(struct additions *additions, bool add_one, double p)
{
    const size_t side = additions->side;
    const double *old = begin_step(additions);
    for (size_t at = 0; at < state(side, side, 0, 0); at++) {
        if (old[at] == 0)
            continue;
        const size_t sent = at / FLAG_SETS / side + add_one;
        const size_t received = at / FLAG_SETS % side + add_one;
        const bool differ = sent % 2 != received % 2;
        const unsigned kept = sent % 2 != 0 ? DAMAGED : DAMAGED | NEEDS_ONE;
        const unsigned flags = ((unsigned)at & kept) | (differ ? DAMAGED : 0);
        additions->chances[state(side, sent / 2, received / 2, flags)] +=
            old[at] * (differ ? p : 1 - p);
    }
}

/* In one's complement, the carry into the lowest place is the one out of the highest. So it is
 * assumed, and kept if it proves true. A multiple of 11...1 comes out as all ones with one carry
 * and as all zeros with the next. The receiver takes both, but the sender's sum then needs a one.
 */
static double misses_with_carries(const struct codec_experiment *experiment,
                                  struct additions *additions, size_t sent, size_t received)
{
    const size_t side = additions->side;
    begin_step(additions);
    additions->chances[state(side, sent, received, sent > 0 ? NEEDS_ONE : 0)] = 1;
    for (unsigned place = 0; place < experiment->sum.width; place++) {
        for (size_t i = 0; i < bits_at(experiment, place); i++)
            add_data_bit(additions, experiment->noise.ratio);
        /* -S is the complement of S + 11...1. */
        end_place(additions, experiment->sum.negated, experiment->noise.ratio);
    }
    if (wraps(experiment))
        return additions->chances[state(side, sent, received, DAMAGED)];
    double total = 0;
    for (size_t carries = 0; carries < side * side; carries++)
        total += additions->chances[carries * FLAG_SETS + DAMAGED];
    return total;
}

static size_t first_carries(const struct codec_experiment *experiment)
{
    return wraps(experiment) ? word_count(experiment) + 1 : 1;
}

static double carries_cost(const struct codec_experiment *experiment)
{
    const double pairs = (double)first_carries(experiment) * (double)side_of(experiment);
    return is_plain_sum(experiment)
               ? pairs * pairs * FLAG_SETS * (double)codec_experiment_code_bits(experiment)
               : INFINITY;
}

enum codec_status codec_misses_by_carries(const struct codec_experiment *experiment, double *chance)
{
    *chance = NAN;
    if (carries_cost(experiment) > CODEC_EXACT_MAX_COST)
        return CODEC_OK;
    const size_t side = side_of(experiment);
    const size_t size = state(side, side, 0, 0);
    double *memory = calloc(2 * size, sizeof *memory);
    if (memory == NULL)
        return CODEC_NO_MEMORY;
    struct additions additions = {memory, memory + size, side};
    *chance = 0;
    for (size_t sent = 0; sent < first_carries(experiment); sent++)
        for (size_t received = 0; received < first_carries(experiment); received++)
            *chance += misses_with_carries(experiment, &additions, sent, received);
    free(memory);
    return CODEC_OK;
}

/* By differences: words that arrive intact make the sent sum random, whatever happened to the
 * others. Then only the difference between the received and the sent sum matters. */
struct differences {
    double *chances, *spare; /* among the damaged */
    size_t modulus;
    double intact;
};

static void add_place(struct differences *differences, unsigned place, size_t bits, double p)
{
    const size_t modulus = differences->modulus;
    const size_t value = modulus > 1 ? (size_t)1 << place : 0;
    for (; bits > 0; bits--) {
        double *old = differences->chances;
        double *next = differences->spare;
        for (size_t d = 0; d < modulus; d++) {
            const size_t above = d + value - (d + value >= modulus ? modulus : 0);
            const size_t below = d + (d < value ? modulus : 0) - value;
            next[d] = old[d] * (1 - p) + (old[above] + old[below]) * (p / 2);
        }
        next[value] += differences->intact * p / 2;
        next[value > 0 ? modulus - value : 0] += differences->intact * p / 2;
        *differences = (struct differences){next, old, modulus, differences->intact * (1 - p)};
    }
}

/* The chance that the checksum is damaged so that it changes by d. `field` has that for random
 * bits, but a one's complement sum is sent as anything except all zeros. */
static double field_changes(const struct codec_experiment *experiment,
                            const struct differences *field, size_t d)
{
    const unsigned width = experiment->sum.width;
    if (!wraps(experiment))
        return field->chances[d];
    const double from_zeros =
        pattern_probability(experiment->noise.ratio, d > 0 ? codec_weight(d) : width, width);
    return (ldexp(field->chances[d], (int)width) - from_zeros) / (double)field->modulus;
}

/* One intact word makes a plain sum random. A one's complement sum of n intact words is random to
 * one part in 2^(width * (n - 1)). This is the chance of fewer than give seven digits. */
static double too_few_intact(const struct codec_experiment *experiment)
{
    enum { SEVEN_DIGITS_IN_BITS = 26 };
    const unsigned width = experiment->sum.width;
    const size_t words = experiment->data_bits / width;
    const size_t needed = wraps(experiment) ? 2 + (SEVEN_DIGITS_IN_BITS - 1) / width : 1;
    const double damaged = -expm1(width * log1p(-experiment->noise.ratio));
    double chance = 0;
    double ways = 1;
    for (size_t intact = 0; intact < needed && intact <= words; intact++) {
        chance += ways * pattern_probability(damaged, words - intact, words);
        ways = ways * (double)(words - intact) / (double)(intact + 1);
    }
    return chance;
}

static double differences_cost(const struct codec_experiment *experiment)
{
    return is_plain_sum(experiment) && experiment->sum.word == experiment->sum.width
               ? ldexp((double)codec_experiment_code_bits(experiment), (int)experiment->sum.width)
               : INFINITY;
}

enum codec_status codec_misses_by_differences(const struct codec_experiment *experiment,
                                              double *chance)
{
    const double negligible = 1e-7;
    const double p = experiment->noise.ratio;
    const unsigned width = experiment->sum.width;
    *chance = NAN;
    if (differences_cost(experiment) > CODEC_EXACT_MAX_COST)
        return CODEC_OK;
    const double doubt = too_few_intact(experiment);
    if (doubt > negligible)
        return CODEC_OK;
    const size_t modulus = ((size_t)1 << width) - wraps(experiment);
    double *memory = calloc(4 * modulus, sizeof *memory);
    if (memory == NULL)
        return CODEC_NO_MEMORY;

    struct differences data = {memory, memory + modulus, modulus, 1};
    struct differences field = {memory + 2 * modulus, memory + 3 * modulus, modulus, 1};
    for (unsigned place = 0; place < width; place++) {
        add_place(&data, place, bits_at(experiment, place), p);
        add_place(&field, place, 1, p);
    }
    double total =
        data.chances[0] * field.intact + data.intact * field_changes(experiment, &field, 0);
    for (size_t d = 0; d < modulus; d++)
        total += data.chances[d] * field_changes(experiment, &field, d);
    free(memory);
    if (doubt <= negligible * total)
        *chance = total;
    return CODEC_OK;
}

double codec_sum_misses_cost(const struct codec_experiment *experiment)
{
    const double by_carries = carries_cost(experiment);
    return by_carries <= CODEC_EXACT_MAX_COST ? by_carries : differences_cost(experiment);
}
