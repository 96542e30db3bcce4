/* A recipe is a checksum without its constants. Given a recipe, one frame tells the constant that
 * is added or XORed, and the others confirm it or not. */
#include "extra/recover/recovery.h"

#include "core/base/words.h"

/* Two of the first three frames agree, even if one is bad. */
enum { FIRST_FRAMES = 3, MIN_WIDTH = 4 };

/* What a recipe made of a frame. */
struct frame_sum {
    bool suits;
    struct codec_sum_state state;
    uint32_t stored;
    size_t terms;
};

struct trial {
    struct recovery *recovery;
    const struct view *view;
    struct codec_sum_model recipe;
    size_t count;
    struct frame_sum first_sums[FIRST_FRAMES];
};

/* In a bit string, a message that ends within a term is taken for a wrong guess. */
static struct frame_sum frame_sum_of(const struct trial *trial, size_t sample)
{
    const struct codec_sum_model *recipe = &trial->recipe;
    const struct view *view = trial->view;
    struct frame_sum frame = {0};
    struct cut cut;
    if ((view->unit == 1 && codec_view_message_bits(view, sample) % recipe->word != 0) ||
        !codec_view_cut(view, sample, &cut) || !codec_u128_fits(cut.stored, view->width))
        return frame;
    if (view->unit == 8)
        codec_sum_update(recipe, &frame.state, cut.bytes + cut.at / 8, cut.bits / 8);
    else
        codec_sum_update_bits(recipe, &frame.state, cut.bytes, cut.at, cut.bits);
    trial->recovery->work += 300 + (double)cut.bits / (view->unit == 8 ? 16 : 1);
    frame.suits = true;
    frame.stored = (uint32_t)cut.stored.low;
    frame.terms = (cut.bits + 8 * view->layout.hidden.size + recipe->word - 1) / recipe->word;
    return frame;
}

static uint32_t value_of(const struct codec_frame_scheme *scheme, const struct frame_sum *frame)
{
    const struct codec_constant *hidden = &scheme->layout.hidden;
    struct codec_sum_state state = frame->state;
    codec_sum_update(&scheme->check.sum, &state, hidden->bytes, hidden->size);
    return codec_sum_value(&scheme->check.sum, &state);
}

static void try_scheme(const struct trial *trial, const struct codec_frame_scheme *scheme,
                       size_t trusted, double hidden_bits)
{
    size_t bad = CODEC_NO_FRAME;
    for (size_t i = 0; i < trial->view->samples->count; i++) {
        const struct frame_sum frame =
            i < FIRST_FRAMES ? trial->first_sums[i] : frame_sum_of(trial, i);
        if (frame.suits && value_of(scheme, &frame) == frame.stored) {
            if (i < trusted) /* it gave these constants before */
                return;
        } else if (!excuse(trial->recovery, i, &bad)) {
            return;
        }
    }
    struct codec_match match = {.scheme = *scheme};
    codec_recovery_offer(trial->recovery, trial->view, &match, hidden_bits);
}

static uint32_t difference(uint64_t a, uint64_t b, uint64_t modulus)
{
    return (uint32_t)((a % modulus + modulus - b % modulus) % modulus);
}

static uint32_t before_output(const struct codec_sum_model *model, uint32_t value)
{
    value ^= model->xorout;
    return model->refout ? (uint32_t)codec_reflect(value, model->width) : value;
}

/* Sets an init that was 0 so that the frame fits. Fletcher's low half also enters the high one,
 * once for each term. */
static void solve_init(struct codec_frame_scheme *scheme, const struct frame_sum *frame)
{
    struct codec_sum_model *model = &scheme->check.sum;
    const uint32_t wanted = before_output(model, frame->stored);
    const uint32_t got = before_output(model, value_of(scheme, frame));
    if (model->kind != CODEC_SUM_FLETCHER) {
        const uint64_t modulus = (uint64_t)all_ones(model->width) + (model->kind == CODEC_SUM_ADD);
        model->init = difference(wanted, got, modulus);
        return;
    }
    const unsigned half = model->width / 2;
    const uint32_t low = difference(wanted & all_ones(half), got & all_ones(half), model->modulus);
    const uint64_t carried = (uint64_t)low * frame->terms + (got >> half);
    model->init = difference(wanted >> half, carried, model->modulus) << half | low;
}

/* Moves the low half of init into the hidden terms, where it does not grow with the length. */
static void hide_init(struct codec_frame_scheme *scheme, const struct frame_sum *frame,
                      uint32_t kept)
{
    struct codec_sum_model *model = &scheme->check.sum;
    struct codec_constant *hidden = &scheme->layout.hidden;
    const unsigned word = model->word;
    uint32_t rest = difference(model->init & all_ones(model->width / 2), kept, model->modulus);
    for (size_t end = 8 * hidden->size; end >= word; end -= word) {
        const uint32_t term = (uint32_t)smaller(rest, all_ones(word));
        codec_write_bits(hidden->bytes, end - word, word,
                         model->little ? swap_bytes(term) >> (64 - word) : term);
        rest -= term;
    }
    model->init = 0;
    solve_init(scheme, frame);
}

static void try_constants(const struct trial *trial, size_t trusted, bool negated)
{
    const struct frame_sum *frame = &trial->first_sums[trusted];
    struct codec_frame_scheme bare = {.check = {.is_sum = true, .sum = trial->recipe},
                                      .layout.hidden = trial->view->layout.hidden};
    bare.check.sum.negated = negated;
    const enum codec_sum_kind kind = trial->recipe.kind;

    struct codec_frame_scheme scheme = bare;
    scheme.check.sum.xorout = value_of(&bare, frame) ^ frame->stored;
    if (kind == CODEC_SUM_XOR || !trial->recovery->plain_only)
        try_scheme(trial, &scheme, trusted, 0);

    /* To invert a plain sum is to negate it and add a constant, so that needs no try of its own. */
    for (int inverted = 0; kind != CODEC_SUM_XOR && inverted <= (kind != CODEC_SUM_ADD);
         inverted++) {
        scheme = bare;
        scheme.check.sum.xorout = inverted ? all_ones(trial->recipe.width) : 0;
        solve_init(&scheme, frame);
        try_scheme(trial, &scheme, trusted, 0);
        if (scheme.check.sum.modulus == 0 || scheme.layout.hidden.size == 0)
            continue;
        for (uint32_t kept = 0; kept <= 1; kept++) { /* Adler's starts at 1 */
            struct codec_frame_scheme moved = scheme;
            hide_init(&moved, frame, kept);
            try_scheme(trial, &moved, trusted, trial->recipe.width / 2.0);
        }
    }
}

/* A sum may have one constant added, as by hidden bytes, and another XORed. Each bit of init shows
 * only in the carry that it sends up, so init is found from its lowest bit on. */
static void try_both_constants(const struct trial *trial, size_t trusted)
{
    enum { ENOUGH = 16 };
    struct codec_frame_scheme scheme = {.check = {.is_sum = true, .sum = trial->recipe}};
    struct codec_sum_model *model = &scheme.check.sum;
    const size_t count = smaller(trial->view->samples->count, ENOUGH);
    uint32_t totals[ENOUGH] = {0};
    uint32_t stored[ENOUGH] = {0};
    for (size_t i = 0; i < count; i++) {
        const struct frame_sum frame = frame_sum_of(trial, i);
        totals[i] = value_of(&scheme, &frame);
        stored[i] = frame.stored;
    }
    for (unsigned bit = 0; bit + 1 < model->width; bit++) {
        size_t misfits[2] = {0};
        for (uint32_t choice = 0; choice <= 1; choice++) {
            const uint32_t init = model->init | choice << bit;
            const uint32_t xorout = (totals[trusted] + init) ^ stored[trusted];
            for (size_t i = 0; i < count; i++)
                misfits[choice] +=
                    (((totals[i] + init) ^ stored[i] ^ xorout) & all_ones(bit + 2)) != 0;
        }
        model->init |= (uint32_t)(misfits[1] < misfits[0]) << bit;
    }
    model->xorout = ((totals[trusted] + model->init) ^ stored[trusted]) & all_ones(model->width);
    if (model->init != 0 && model->xorout != 0)
        try_scheme(trial, &scheme, trusted, 0);
}

static void try_recipe(struct trial *trial)
{
    size_t bad = CODEC_NO_FRAME;
    if (!codec_sieve_passes(&trial->recovery->sieve, &trial->recipe))
        return;
    for (size_t i = 0; i < trial->count; i++) {
        trial->first_sums[i] = frame_sum_of(trial, i);
        if (!trial->first_sums[i].suits && !excuse(trial->recovery, i, &bad))
            return;
    }
    for (size_t trusted = 0; trusted <= trial->recovery->tolerant; trusted++) {
        if (!trial->first_sums[trusted].suits)
            continue;
        try_constants(trial, trusted, false);
        if (trial->recipe.kind != CODEC_SUM_ADD)
            continue;
        try_constants(trial, trusted, true);
        if (!trial->recovery->plain_only && !trial->recipe.refout)
            try_both_constants(trial, trusted);
    }
}

static bool is_fletchers(unsigned width)
{
    return width == 8 || width == 16 || width == 32;
}

/* Only Fletcher's sums care where a term stands. To the others, hidden bytes are a constant, and
 * it is no change to add terms of zeros, or to swap words that hold whole terms. */
static bool suits(const struct view *view, const struct codec_sum_model *recipe)
{
    const struct codec_layout *layout = &view->layout;
    const unsigned width = recipe->width;
    const unsigned word = recipe->word;
    if (recipe->kind == CODEC_SUM_FLETCHER)
        return !recipe->refin && is_fletchers(width) && (word == 8 || 2 * word == width);
    if (layout->hidden.size > 0 || 8 * view->swap >= word ||
        (layout->zeroed && view->slot * view->unit % word == 0))
        return false;
    /* The top byte of a term must count for something, and XOR has no carries to fill more. */
    return width + 8 > word && (recipe->kind != CODEC_SUM_XOR || width <= word);
}

/* In a bit string, terms come in the bit order of the check. Bytes may have been read backwards. */
static bool suits_bit_order(const struct view *view, const struct codec_sum_model *recipe)
{
    if (view->unit == 1)
        return recipe->refin == view->layout.low_first && !(recipe->refin && recipe->little);
    return !recipe->refin ||
           (recipe->kind == CODEC_SUM_ADD && recipe->word <= 8 && recipe->width == recipe->word);
}

static bool is_plain(const struct codec_sum_model *recipe)
{
    return recipe->word == 8 && !recipe->refin &&
           (recipe->kind == CODEC_SUM_XOR || recipe->kind == CODEC_SUM_ADD);
}

/* Fletcher's halves count modulo a power of two, one less, or the prime below it. */
static void try_moduli(struct trial *trial)
{
    const unsigned half = trial->recipe.width / 2;
    const uint32_t moduli[] = {all_ones(half), all_ones(half) + 1,
                               half == 16 ? 65521 : (half == 8 ? 251 : 13)};
    for (size_t i = 0; i < sizeof moduli / sizeof *moduli; i++) {
        trial->recipe.modulus = moduli[i];
        try_recipe(trial);
    }
}

void codec_recovery_try_checksums(struct recovery *recovery, const struct view *view)
{
    static const struct {
        unsigned word;
        bool little, refin;
    } terms[] = {{8, false, false},  {4, false, false}, {16, false, false}, {16, true, false},
                 {32, false, false}, {32, true, false}, {8, false, true},   {4, false, true},
                 {16, false, true},  {32, false, true}};
    if (view->width < MIN_WIDTH || view->width > CODEC_MAX_SUM_WIDTH ||
        (recovery->plain_only && (view->unit == 1 || view->width != 8)) ||
        ((view->layout.hidden.size > 0 || view->swap > 0) && !is_fletchers(view->width)))
        return;
    struct trial trial = {
        .recovery = recovery, .view = view, .count = smaller(view->samples->count, FIRST_FRAMES)};
    recovery->work += 3000 + (double)view->samples->items[trial.count - 1].bits;
    if (!codec_sieve_start(&recovery->sieve, recovery, view))
        return;
    for (size_t i = 0; i < sizeof terms / sizeof *terms; i++) {
        for (unsigned kind = CODEC_SUM_XOR; kind <= CODEC_SUM_FLETCHER; kind++) {
            trial.recipe = (struct codec_sum_model){.kind = (enum codec_sum_kind)kind,
                                                    .width = view->width,
                                                    .word = terms[i].word,
                                                    .little = terms[i].little,
                                                    .refin = terms[i].refin,
                                                    .refout = terms[i].refin && view->unit == 8};
            if (!suits(view, &trial.recipe) || !suits_bit_order(view, &trial.recipe) ||
                (recovery->plain_only && !is_plain(&trial.recipe)))
                continue;
            (kind == CODEC_SUM_FLETCHER ? try_moduli : try_recipe)(&trial);
        }
    }
}
