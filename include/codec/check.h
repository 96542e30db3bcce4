/* Any check over a message, a CRC, a checksum or a digest, computed in pieces of any size:
 *
 *     struct codec_check_state state = codec_check_start(&check);
 *     codec_check_update(&check, &state, data, size);
 *     whole = codec_check_value(&check, &state, &value);
 */
#ifndef CODEC_CHECK_H
#define CODEC_CHECK_H

#include <codec/checksum.h>
#include <codec/crc.h>
#include <codec/digest.h>

CODEC_BEGIN_DECLS

#define CODEC_MAX_SWAP 64

/* For messages: a model as text, in quotes. See <codec/model_line.h>. */
#define CODEC_EXAMPLE_MODEL \
    "'width=16 poly=0x1021 init=0xffff refin=false refout=false xorout=0x0000'"

enum codec_check_kind { CODEC_KIND_CRC, CODEC_KIND_SUM, CODEC_KIND_DIGEST };

/* Of `crc`, `sum` and `digest`, only the one for its kind counts. */
struct codec_check_model {
    bool is_sum; /* if true, the kind is CODEC_KIND_SUM; the library sets it for every checksum */
    struct codec_crc_model crc;
    struct codec_sum_model sum;
    unsigned swap; /* each word of this many bytes is reversed first; 0 or 1 for none */
    enum codec_check_kind kind; /* read it with codec_check_kind */
    struct codec_digest_model digest;
};

static inline enum codec_check_kind codec_check_kind(const struct codec_check_model *model)
{
    return model->is_sum ? CODEC_KIND_SUM : model->kind;
}

/* The next three need a model whose kind is one of the above. */
unsigned codec_check_width(const struct codec_check_model *model);

/* "CRC", "checksum" or "digest". */
const char *codec_check_noun(const struct codec_check_model *model);

/* Whether they have the same kind and parameters. */
bool codec_check_equal(const struct codec_check_model *a, const struct codec_check_model *b);

/* A model with its tables. It holds no resource, and may be copied. */
struct codec_check {
    struct codec_check_model model;
    struct codec_crc crc; /* set only for a CRC */
};

/* CODEC_OK, CODEC_BAD_WIDTH, CODEC_BAD_PARAMETER or CODEC_BAD_ARGUMENT. */
enum codec_status codec_check_init(struct codec_check *check,
                                   const struct codec_check_model *model);

/* A message so far. It may be copied, to go on in two ways. */
struct codec_check_state {
    uint64_t size; /* the bytes given to codec_check_update */

    /* Private. */
    codec_u128 crc;
    struct codec_sum_state sum;
    uint8_t partial[CODEC_MAX_SWAP];
    struct codec_digest_state digest;
};

struct codec_check_state codec_check_start(const struct codec_check *check);

void codec_check_update(const struct codec_check *check, struct codec_check_state *state,
                        const void *data, size_t size);

/* The same for `count` bits from bit `at` on, in the order sent. They are never swapped. */
void codec_check_update_bits(const struct codec_check *check, struct codec_check_state *state,
                             const uint8_t *bits, size_t at, size_t count);

/* False if the message ends within a word that was to be swapped. */
bool codec_check_value(const struct codec_check *check, const struct codec_check_state *state,
                       codec_u128 *value);

/* What a model line's check= states: the value for the text "123456789", with no words swapped. It
 * is 0 for a model that codec_check_init refuses. */
codec_u128 codec_check_test_value(const struct codec_check_model *model);

/* For work in parallel, over whole bytes: goes on as if the message of `next` followed. The message
 * of `state` must be a multiple of the stride, in bytes, so that no word or term is split. */
void codec_check_join(const struct codec_check *check, struct codec_check_state *state,
                      const struct codec_check_state *next);
size_t codec_check_stride(const struct codec_check *check);

/* Copies `size` bytes, a multiple of `word`, with each word reversed. The two do not overlap. */
void codec_swap_words(uint8_t *to, const uint8_t *from, size_t size, size_t word);

CODEC_END_DECLS
#endif
