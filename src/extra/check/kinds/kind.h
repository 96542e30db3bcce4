/* A kind of check: all that the library knows about CRCs, about checksums or about digests.
 *
 * To add a kind, give its model a place in <codec/check.h>, write one file like those beside this
 * one, and add it to the table in kinds.c. */
#ifndef KIND_H
#define KIND_H

#include "settings.h"

struct codec_kind {
    const char *noun;
    unsigned (*width)(const struct codec_check_model *model);
    bool (*equal)(const struct codec_check_model *a, const struct codec_check_model *b);

    /* Computing, as in <codec/check.h>, once any words are swapped. */
    enum codec_status (*init)(struct codec_check *check);
    void (*update)(const struct codec_check *check, struct codec_check_state *state,
                   const uint8_t *bytes, size_t size);
    void (*update_bits)(const struct codec_check *check, struct codec_check_state *state,
                        const uint8_t *bits, size_t at, size_t count);
    codec_u128 (*value)(const struct codec_check *check, const struct codec_check_state *state);
    void (*join)(const struct codec_check *check, struct codec_check_state *state,
                 const struct codec_check_state *next, uint64_t next_size);

    /* Model lines. The first of its own keys chooses the kind. `read` changes a named model, or
     * makes one from zeros, and leaves one that `init` accepts. */
    struct key_group keys;
    bool (*read)(struct settings *given, struct codec_check_model *model);
    void (*write)(const struct codec_check_model *model, struct text line);

    /* The rest may be NULL. Then the rule is not put in words, the state starts as zeros, the
     * stride is one byte, a stored value must equal the computed one, and the check cannot be
     * steered. */
    void (*explain)(const struct codec_check_model *model, struct text lines);
    void (*start)(const struct codec_check *check, struct codec_check_state *state);
    size_t (*stride)(const struct codec_check_model *model);
    bool (*also_accepts)(const struct codec_check_model *model, codec_u128 computed,
                         codec_u128 stored);

    /* For steer.c: the change that a byte makes with `before` bytes before it and `after` after it,
     * and the change that turns `value` into `target`, if there is one. */
    bool (*can_steer)(const struct codec_check_model *model);
    codec_u128 (*effect_of)(const struct codec_check *check, uint64_t before, uint8_t byte,
                            uint64_t after);
    bool (*change_wanted)(const struct codec_check_model *model, codec_u128 value,
                          codec_u128 target, codec_u128 *change);
};

extern const struct codec_kind codec_crc_kind, codec_checksum_kind, codec_digest_kind;

/* By enum codec_check_kind. */
extern const struct codec_kind *const codec_kinds[];
extern const size_t codec_kind_count;

static inline bool has_known_kind(const struct codec_check_model *model)
{
    return (size_t)codec_check_kind(model) < codec_kind_count;
}

static inline const struct codec_kind *kind_of(const struct codec_check_model *model)
{
    return codec_kinds[codec_check_kind(model)];
}

#endif
