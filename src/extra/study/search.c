#include "search.h"

#include <stdlib.h>
#include <time.h>

enum { FIRST_SLOT_BITS = 8, FILTER_EXTRA_BITS = 5, CLOCK_INTERVAL = 1 << 18, SET_WORK = 32 };

double codec_search_clock(void)
{
#ifdef TIME_UTC
    struct timespec now;
    timespec_get(&now, TIME_UTC);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
#else /* Windows' old C library lacks that, but its clock() counts real time */
    return (double)clock() / CLOCKS_PER_SEC;
#endif
}

struct search codec_search_start(const struct codec_profile *profile,
                                 const struct codec_limits *limits, double deadline)
{
    return (struct search){.limits = limits,
                           .deadline = deadline,
                           .generator = profile->generator,
                           .lowest = profile->generator.width - profile->burst_bits};
}

void codec_search_end(struct search *search)
{
    free(search->low);
    free(search->high);
    free(search->slots);
    free(search->filter);
}

/* A slot and its share of the filter take 28 bytes; the set is at most half full; while it grows
 * the old one is still there; and as many syndromes as sums take 16 bytes each. */
double codec_search_capacity(const struct codec_limits *limits)
{
    enum { BYTES_A_SUM = 28 * 2 * 3 / 2 + 16 };
    size_t capacity = 1 << FIRST_SLOT_BITS;
    while (capacity <= limits->bytes / BYTES_A_SUM / 2)
        capacity *= 2;
    return (double)capacity;
}

double codec_choose(double n, unsigned k)
{
    double ways = 1;
    for (unsigned i = 0; i < k; i++)
        ways *= n > i ? (n - i) / (i + 1) : 0;
    return ways;
}

static bool spend(struct search *search, uint64_t work)
{
    search->work += work;
    if (search->work >= CLOCK_INTERVAL) {
        search->work = 0;
        search->late = codec_search_clock() > search->deadline;
        if (search->limits->tick != NULL)
            search->limits->tick(search->limits->context);
    }
    return !search->late;
}

static bool resize(uint64_t **array, size_t count)
{
    uint64_t *resized = realloc(*array, count * sizeof **array);
    *array = resized != NULL ? resized : *array;
    return resized != NULL;
}

bool codec_search_extend(struct search *search, size_t count)
{
    if (count <= search->known)
        return true;
    size_t size = 1 << FIRST_SLOT_BITS;
    while (size < count)
        size *= 2;
    search->full = (double)size > codec_search_capacity(search->limits) ||
                   !resize(&search->low, size) || !resize(&search->high, size);
    if (search->full)
        return false;

    codec_u128 power = codec_generator_power(search->generator, search->lowest + search->known);
    for (; search->known < size; search->known++) {
        search->low[search->known] = power.low;
        search->high[search->known] = power.high;
        power = codec_generator_step(search->generator, power, false);
    }
    return true;
}

static inline uint64_t scatter(uint64_t word)
{
    return word * 0x9e3779b97f4a7c15;
}

/* The filter sees only the low word, which keeps the innermost loop short. */
static inline size_t filter_index(uint64_t low, unsigned slot_bits)
{
    return (size_t)(scatter(low) >> (64 - FILTER_EXTRA_BITS - slot_bits));
}

static struct slot *find_slot(const struct search *search, codec_u128 sum)
{
    const size_t mask = ((size_t)1 << search->slot_bits) - 1;
    size_t index = (size_t)(scatter(sum.low ^ scatter(sum.high) >> 7) >> (64 - search->slot_bits));
    while (search->slots[index].count != 0 && !codec_u128_equal(search->slots[index].sum, sum))
        index = (index + 1) & mask;
    return &search->slots[index];
}

static void add(struct search *search, codec_u128 sum, uint64_t count)
{
    struct slot *slot = find_slot(search, sum);
    const size_t bit = filter_index(sum.low, search->slot_bits);
    search->filter[bit / 64] |= UINT64_C(1) << bit % 64;
    search->used += slot->count == 0;
    *slot = (struct slot){sum, slot->count + count};
}

static bool grow(struct search *search)
{
    struct slot *old = search->slots;
    const size_t old_size = old != NULL ? (size_t)1 << search->slot_bits : 0;
    if ((double)old_size > codec_search_capacity(search->limits))
        return false;
    free(search->filter);
    search->slot_bits = old != NULL ? search->slot_bits + 1 : FIRST_SLOT_BITS;
    search->slots = calloc((size_t)1 << search->slot_bits, sizeof *search->slots);
    search->filter =
        calloc((size_t)1 << (search->slot_bits + FILTER_EXTRA_BITS - 6), sizeof *search->filter);
    search->used = 0;
    const bool grown = search->slots != NULL && search->filter != NULL;
    for (size_t i = 0; i < old_size && grown; i++)
        if (old[i].count != 0)
            add(search, old[i].sum, old[i].count);
    free(old);
    return grown;
}

static bool store_one(struct search *search, codec_u128 sum, uint64_t count)
{
    search->full =
        (search->slots == NULL || 2 * search->used >> search->slot_bits != 0) && !grow(search);
    if (!search->full)
        add(search, sum, count);
    return !search->full && spend(search, SET_WORK);
}

/* The first position from `first` on whose syndrome, plus `low`, may be in the set; or `end`. */
static size_t next_candidate(const struct search *search, uint64_t low, size_t first, size_t end)
{
    for (; first < end; first++) {
        const size_t bit = filter_index(low ^ search->low[first], search->slot_bits);
        if (search->filter[bit / 64] >> bit % 64 & 1)
            break;
    }
    return first;
}

static bool walk(struct search *search, struct subsets subsets, bool probing, search_visitor *visit)
{
    if (subsets.size == 0) {
        const uint64_t count = probing ? find_slot(search, subsets.sum)->count : 1;
        return (count == 0 || visit(search, subsets.sum, count)) &&
               spend(search, probing ? SET_WORK : 1);
    }
    const unsigned rest = subsets.size - 1;
    for (size_t at = subsets.first; at + rest < subsets.end; at++) {
        if (probing && rest == 0 &&
            (at = next_candidate(search, subsets.sum.low, at, subsets.end)) == subsets.end)
            break;
        search->chosen[rest] = at;
        const struct subsets later = {rest, at + 1, subsets.end,
                                      codec_u128_xor(subsets.sum, syndrome(search, at))};
        if (!walk(search, later, probing, visit))
            return false;
    }
    return spend(search, subsets.end > subsets.first ? subsets.end - subsets.first : 1);
}

bool codec_search_store(struct search *search, struct subsets subsets)
{
    return walk(search, subsets, false, store_one);
}

bool codec_search_visit(struct search *search, struct subsets subsets, search_visitor *visit)
{
    return walk(search, subsets, false, visit);
}

bool codec_search_probe(struct search *search, struct subsets subsets, search_visitor *visit)
{
    return search->used == 0 || walk(search, subsets, true, visit);
}
