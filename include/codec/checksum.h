/* Checks that add or XOR: parity, sums, the Internet checksum, Fletcher's and Adler's.
 *
 * The message is cut into terms of `word` bits, each with its highest bit first. Zeros fill up the
 * last term. */
#ifndef CODEC_CHECKSUM_H
#define CODEC_CHECKSUM_H

#include <codec/bits.h>

CODEC_BEGIN_DECLS

#define CODEC_MAX_SUM_WIDTH 32

enum codec_sum_kind {
    CODEC_SUM_XOR,      /* init XOR the terms */
    CODEC_SUM_ADD,      /* init plus the terms, or minus them if negated, modulo 2^width */
    CODEC_SUM_ONES,     /* init plus the terms, with each carry out of the top added in again */
    CODEC_SUM_FLETCHER, /* the low half adds the terms, and the high half adds each such sum */
};

struct codec_sum_model {
    enum codec_sum_kind kind;
    unsigned width;   /* 1 to 32; even for Fletcher */
    unsigned word;    /* 1 to 32 */
    bool little;      /* a term of 16, 24 or 32 bits has its lowest byte first */
    bool negated;     /* only for CODEC_SUM_ADD */
    uint32_t modulus; /* of each of Fletcher's halves, from 2 to 2^(width/2); otherwise 0 */
    uint32_t init;    /* the value at the start; for Fletcher, both halves */
    bool refin;       /* the bits of each term are reversed */
    bool refout;      /* and those of the result, before xorout */
    uint32_t xorout;
};

/* CODEC_OK, CODEC_BAD_WIDTH, CODEC_BAD_PARAMETER (init or xorout is too wide) or
 * CODEC_BAD_ARGUMENT. The functions below need a good model. */
enum codec_status codec_sum_check_model(const struct codec_sum_model *model);

/* A message so far. It starts as all zeros, and does not depend on init, negated, refout or xorout.
 * The fields are private. */
struct codec_sum_state {
    uint64_t sum, sum_of_sums, terms;
    uint64_t partial;
    unsigned partial_bits;
};

void codec_sum_update(const struct codec_sum_model *model, struct codec_sum_state *state,
                      const void *data, size_t size);

/* The same for `count` bits from bit `at` on, packed as in <codec/bits.h>. */
void codec_sum_update_bits(const struct codec_sum_model *model, struct codec_sum_state *state,
                           const uint8_t *bits, size_t at, size_t count);

/* Goes on as if the message of `next` followed. False, with nothing done, if `state` ends within a
 * term. */
bool codec_sum_join(const struct codec_sum_model *model, struct codec_sum_state *state,
                    const struct codec_sum_state *next);

uint32_t codec_sum_value(const struct codec_sum_model *model, const struct codec_sum_state *state);

struct codec_sum_entry {
    const char *name;
    struct codec_sum_model model;
    const char *aliases; /* separated by commas; may be empty */
    bool low_first;      /* its protocols send the lowest byte first */
};

extern const struct codec_sum_entry codec_sum_catalogue[];
extern const size_t codec_sum_catalogue_size;

/* As their namesakes in <codec/catalogue.h>. */
const struct codec_sum_entry *codec_sum_find(const char *name);
const struct codec_sum_entry *codec_sum_identify(const struct codec_sum_model *model);
size_t codec_sum_distance(const struct codec_sum_entry *entry, const char *word, bool partly);

CODEC_END_DECLS
#endif
