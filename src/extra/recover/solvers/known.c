/* The catalogue's models and generators. Models with one generator share its plain division. */
#include "extra/recover/recovery.h"

#include "core/base/words.h"

#include <stdlib.h>

struct known {
    size_t first_of_width[CODEC_MAX_WIDTH + 2];
    struct model {
        struct model *first_with_poly;
        struct codec_crc *plain[2]; /* by refin, once it is needed */
        bool fits;
        size_t bad;
    } * models;
    struct codec_crc *divisions;
    size_t division_count;
};

struct known *codec_known_new(void)
{
    struct known *known = calloc(1, sizeof *known);
    if (known == NULL)
        return NULL;
    known->models = calloc(codec_catalogue_size, sizeof *known->models);
    known->divisions = malloc(2 * codec_catalogue_size * sizeof *known->divisions);
    if (known->models == NULL || known->divisions == NULL) {
        codec_known_free(known);
        return NULL;
    }
    for (size_t i = 0; i < codec_catalogue_size; i++) {
        const struct codec_generator generator = codec_crc_generator(&codec_catalogue[i].model);
        known->models[i].first_with_poly =
            &known->models[codec_catalogue_with_poly(generator) - codec_catalogue];
        for (size_t width = generator.width + 1; width <= CODEC_MAX_WIDTH + 1; width++)
            known->first_of_width[width] = i + 1;
    }
    return known;
}

void codec_known_free(struct known *known)
{
    if (known != NULL) {
        free(known->models);
        free(known->divisions);
    }
    free(known);
}

const struct codec_crc *codec_known_division(struct known *known, size_t entry, bool refin)
{
    struct codec_crc **plain = &known->models[entry].first_with_poly->plain[refin];
    if (*plain == NULL) {
        const struct codec_crc_model model =
            codec_crc_plain(codec_crc_generator(&codec_catalogue[entry].model), refin);
        *plain = &known->divisions[known->division_count++];
        codec_crc_init(*plain, &model);
    }
    return *plain;
}

static bool is_tried(const struct recovery *recovery, const struct view *view, bool refout)
{
    return codec_view_has_usual_order(view, refout) ||
           codec_view_tries_reversed(view, recovery->capture);
}

static bool model_fits(struct known *known, const struct view *view, const struct cut *cut,
                       size_t entry)
{
    const struct codec_crc_model *model = &codec_catalogue[entry].model;
    const codec_u128 rest =
        codec_view_crc(view, cut, codec_known_division(known, entry, model->refin), model->init);
    return codec_u128_equal(model->refout ? codec_u128_reflect(rest, model->width) : rest,
                            codec_u128_xor(cut->stored, model->xorout));
}

void codec_known_try_models(struct recovery *recovery, const struct view *view)
{
    struct known *known = recovery->known;
    struct model *models = known->models;
    const size_t first = known->first_of_width[view->width];
    const size_t end = known->first_of_width[view->width + 1];
    size_t left = 0;
    for (size_t i = first; i < end; i++) {
        models[i].fits = is_tried(recovery, view, codec_catalogue[i].model.refout);
        models[i].bad = CODEC_NO_FRAME;
        left += models[i].fits;
    }
    for (size_t sample = 0; sample < view->samples->count && left > 0; sample++) {
        struct cut cut;
        const bool suits = codec_view_cut(view, sample, &cut);
        recovery->work += (double)left * (20 + (double)view->samples->items[sample].bits / 100);
        for (size_t i = first; i < end; i++) {
            if (!models[i].fits || (suits && model_fits(known, view, &cut, i)))
                continue;
            models[i].fits = excuse(recovery, sample, &models[i].bad);
            left -= !models[i].fits;
        }
    }
    for (size_t i = first; i < end; i++)
        if (models[i].fits)
            codec_recovery_accept(recovery, view,
                                  codec_known_division(known, i, codec_catalogue[i].model.refin),
                                  &codec_catalogue[i], models[i].bad);
}

/* The catalogue's generators are odd, so a CRC of zero means that it divides. */
static bool divides(const struct codec_crc *plain, const struct codec_poly *multiple)
{
    enum { BATCH = 32 };
    codec_u128 rest = {0, 0};
    for (size_t words = (multiple->length + 63) / 64; words > 0;) {
        uint8_t bytes[8 * BATCH];
        const size_t count = smaller(words, BATCH);
        for (size_t i = 0; i < count; i++)
            store_big(bytes + 8 * i, multiple->words[--words]);
        rest = codec_crc_update(plain, rest, bytes, 8 * count);
    }
    return codec_u128_is_zero(rest);
}

void codec_known_try_generators(struct recovery *recovery, const struct view *view, bool refin,
                                unsigned widest, const struct codec_poly *multiple)
{
    struct known *known = recovery->known;
    for (size_t i = known->first_of_width[view->width]; i < known->first_of_width[widest + 1];
         i++) {
        const unsigned width = codec_catalogue[i].model.width;
        if (known->models[i].first_with_poly != &known->models[i] ||
            (width - view->width) % view->unit != 0 ||
            !divides(codec_known_division(known, i, false), multiple))
            continue;
        const struct view as_wide = codec_view_with_width(view, width);
        codec_recovery_solve(recovery, &as_wide, codec_known_division(known, i, refin));
    }
}
