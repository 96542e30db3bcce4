/* Meet in the middle: the sums of some syndromes go into a hash set, and the sums of others are
 * looked up in it. A hit is a multiple of the generator. */
#ifndef ANALYSIS_SEARCH_H
#define ANALYSIS_SEARCH_H

#include <codec/analysis.h>

enum { MAX_CHOSEN = CODEC_MAX_WEIGHT + 4 };

struct slot {
    codec_u128 sum;
    uint64_t count; /* of the subsets that have it; 0 in an empty slot */
};

struct search {
    const struct codec_limits *limits;
    double deadline;
    uint64_t work; /* since the clock was last read */
    bool late, full;

    /* The syndrome of position i is x^(lowest + i): a generator that ends in zeros misses no error
     * in those last places, and from `lowest` up a shifted multiple is again a multiple. */
    struct codec_generator generator;
    unsigned lowest;
    uint64_t *low, *high;
    size_t known;

    struct slot *slots;
    uint64_t *filter; /* a bit that is set for every sum in the set, and few others */
    unsigned slot_bits;
    size_t used;

    size_t chosen[MAX_CHOSEN]; /* the subset that is being visited, its highest position first */
    void *context;             /* for the visitor */
};

double codec_search_clock(void);
struct search codec_search_start(const struct codec_profile *profile,
                                 const struct codec_limits *limits, double deadline);
void codec_search_end(struct search *search);

/* How many sums the set can hold. */
double codec_search_capacity(const struct codec_limits *limits);
double codec_choose(double n, unsigned k);

/* These return false when the search must stop: it is late or full, or a visitor said so. */
typedef bool search_visitor(struct search *search, codec_u128 sum, uint64_t count);

/* Makes the syndromes of the first `count` positions known. */
bool codec_search_extend(struct search *search, size_t count);

/* The subsets that have `size` positions from `first` to before `end`, with `sum` added to each. */
struct subsets {
    unsigned size;
    size_t first, end;
    codec_u128 sum;
};

bool codec_search_store(struct search *search, struct subsets subsets);
bool codec_search_visit(struct search *search, struct subsets subsets, search_visitor *visit);

/* Visits only those whose sum is in the set, with its count. */
bool codec_search_probe(struct search *search, struct subsets subsets, search_visitor *visit);

static inline bool caught_by_parity(const struct codec_profile *profile, unsigned weight)
{
    return weight % 2 != 0 && profile->catches_odd;
}

static inline codec_u128 syndrome(const struct search *search, size_t position)
{
    return codec_u128_of(search->low[position], search->high[position]);
}

#endif
