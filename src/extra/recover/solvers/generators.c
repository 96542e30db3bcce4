/* A relation is a sum of frames in which init and xorout cancel, so the generator divides it. Two
 * frames of one length give C1 + C2. Three frames, of lengths L, L + a and L + b, give
 *
 *     (C1 + C2) * (x^b + 1) + (C1 + C3) * (x^a + 1),
 *
 * from which the factor x^gcd(a, b) + 1 is divided out. The GCD of the relations among a few frames
 * is the generator times a few chance factors, and its divisors are the candidates. */
#include "equations.h"
#include "extra/recover/recovery.h"

#include "core/base/compiler.h"
#include "core/base/words.h"

#include <stdlib.h>

enum {
    GROUP = 4,           /* frames, which give at least two relations */
    MAX_FRAMES = 16,     /* the shortest ones; the rest only check the candidates */
    SHORT_ENOUGH = 128,  /* a GCD that is longer takes in more frames */
    MAX_FACTORED = 2048, /* one that is still longer than this is given up */
    MAX_EVEN_BITS = 7, /* a CRC that is sent at the top of its bytes looks like an even generator */
};

/* In squared bits: about 8 KiB frames with nothing known. */
static const double max_work = 4.5e12;
enum { MAX_BITS = 1 << 20 }; /* more than that work allows */

/* The longest frames in other layouts: in those that only recode a plain frame, and in the many
 * more that move the check or hide bytes. */
enum { MAX_RECODED_BITS = 8 * 1024, MAX_MOVED_BITS = 8 * 256 };

enum { COMMON, RELATION, DIFFERENCE, SERIES, SPARE, SCRATCH_POLYS };

struct algebra {
    struct recovery *recovery;
    const struct view *view;
    bool refin;
    struct codec_range widths; /* that share the view's polynomials */
    size_t count;
    bool made[MAX_FRAMES], usable[MAX_FRAMES];
    struct codec_poly words[MAX_FRAMES];
    struct codec_poly scratch[SCRATCH_POLYS];
    size_t relations;
    double work; /* in squared bits */
};

static size_t bits_of(const struct algebra *algebra, size_t sample)
{
    return algebra->view->samples->items[sample].bits;
}

static void add_bytes(struct codec_poly *poly, const uint8_t *bytes, size_t size, bool reflected,
                      size_t shift)
{
    for (; size >= 8; bytes += 8) {
        size -= 8;
        codec_poly_add_word(poly, reflected ? reflect_each_byte(load_big(bytes)) : load_big(bytes),
                            shift + 8 * size);
    }
    const uint64_t last = codec_read_bits(bytes, 0, 8 * (unsigned)size);
    codec_poly_add_word(poly, reflected ? reflect_each_byte(last) : last, shift);
}

/* Makes the sample's polynomial C when it is first needed. False if it has none in this view. */
static bool is_usable(struct algebra *algebra, size_t sample)
{
    const struct view *view = algebra->view;
    if (algebra->made[sample])
        return algebra->usable[sample];
    struct cut cut;
    algebra->made[sample] = true;
    algebra->usable[sample] =
        codec_view_cut(view, sample, &cut) && codec_u128_fits(cut.stored, view->width);
    if (!algebra->usable[sample])
        return false;

    struct codec_poly *word = &algebra->words[sample];
    const size_t shift = view->width + 8 * view->layout.hidden.size;
    codec_poly_clear(word);
    if (view->unit == 8)
        add_bytes(word, cut.bytes + cut.at / 8, cut.bits / 8, algebra->refin, shift);
    else
        codec_poly_add_bits(word, cut.bytes, cut.at, cut.bits, shift);
    codec_poly_add_word(
        word, algebra->refin ? codec_reflect(cut.stored.low, view->width) : cut.stored.low, 0);
    return true;
}

/* relation += (Ca + Cb) * (x^power + 1) / (x^step + 1). That quotient is 1 + x^step + x^(2 step) +
 * ..., which is built by doubling. */
static void add_scaled_difference(struct algebra *algebra, size_t a, size_t b, size_t power,
                                  size_t step)
{
    struct codec_poly *difference = &algebra->scratch[DIFFERENCE];
    struct codec_poly *series = &algebra->scratch[SERIES];
    codec_poly_copy(difference, &algebra->words[a]);
    codec_poly_add(difference, &algebra->words[b], 0);
    codec_poly_copy(series, difference);
    const size_t terms = power / step;
    for (unsigned bit = bit_length(terms / 2); bit-- > 0;) {
        codec_poly_copy(&algebra->scratch[SPARE], series);
        codec_poly_add(series, &algebra->scratch[SPARE], (terms >> (bit + 1)) * step);
        if (terms >> bit & 1)
            codec_poly_add(series, difference, ((terms >> bit) - 1) * step);
    }
    codec_poly_add(&algebra->scratch[RELATION], series, 0);
}

/* The relation of the last member with earlier ones. Zero if none. */
static void make_relation(struct algebra *algebra, const size_t *members, size_t count)
{
    struct codec_poly *relation = &algebra->scratch[RELATION];
    const size_t base = members[0];
    const size_t last = members[count - 1];
    codec_poly_clear(relation);
    size_t three[3] = {base, base, last};
    for (size_t i = count - 1; i-- > 0;) {
        if (bits_of(algebra, members[i]) == bits_of(algebra, last)) {
            codec_poly_add(relation, &algebra->words[members[i]], 0);
            codec_poly_add(relation, &algebra->words[last], 0);
            return;
        }
        three[1] = bits_of(algebra, members[i]) != bits_of(algebra, base) ? members[i] : three[1];
    }
    if (three[1] == base)
        return;

    size_t least = 0;
    for (size_t i = 1; i < 3; i++)
        least = bits_of(algebra, three[i]) < bits_of(algebra, three[least]) ? i : least;
    const size_t first = three[least];
    const size_t other = three[(least + 1) % 3];
    const size_t third = three[(least + 2) % 3];
    const size_t a = bits_of(algebra, other) - bits_of(algebra, first);
    const size_t b = bits_of(algebra, third) - bits_of(algebra, first);
    const size_t step = (size_t)greatest_common_divisor(a, b);
    add_scaled_difference(algebra, first, other, b, step);
    add_scaled_difference(algebra, first, third, a, step);
}

static bool rules_out(const struct algebra *algebra, const struct codec_poly *common)
{
    return common->length > 0 && common->length <= algebra->widths.least;
}

/* Takes the last member's relation into the GCD. If that rules out every width, leaves the GCD as
 * it was and returns false. */
static bool narrow(struct algebra *algebra, const size_t *members, size_t count)
{
    struct codec_poly *common = &algebra->scratch[COMMON];
    struct codec_poly *relation = &algebra->scratch[RELATION];
    make_relation(algebra, members, count);
    algebra->work += (double)relation->length * (double)common->length;
    algebra->recovery->work += common->length > 0 ? 5 * (double)relation->length : 0;
    algebra->relations += relation->length > 0;
    codec_poly_copy(&algebra->scratch[SPARE], common);
    codec_poly_gcd(relation, &algebra->scratch[SPARE]);
    if (rules_out(algebra, relation))
        return false;
    codec_poly_copy(common, relation);
    return true;
}

/* False if it is not worth solving with. */
static bool try_candidate(void *context, struct codec_generator generator)
{
    struct algebra *algebra = context;
    const unsigned width = generator.width;
    if ((width - algebra->widths.least) % algebra->view->unit != 0)
        return false;
    const struct codec_crc_model model = codec_crc_plain(generator, algebra->refin);
    const struct view view = codec_view_with_width(algebra->view, width);
    const unsigned zeros = codec_generator_trailing_zeros(generator);
    const bool is_xor = view.unit == 8 && width == 8 && model.poly.low == 1;
    /* Elsewhere, an even generator is the same as a narrower one with spare bits or a tail. */
    const bool may_be_even =
        view.unit == 8 && !view.layout.at_top && (width % 8 == 0 || !algebra->refin);
    if (is_xor || zeros > (may_be_even ? MAX_EVEN_BITS : 0) ||
        !codec_recovery_worth_trying(algebra->recovery, &view))
        return false;

    struct codec_crc plain;
    codec_crc_init(&plain, &model);
    algebra->recovery->work += 3000;
    codec_recovery_solve(algebra->recovery, &view, &plain);
    return true;
}

static bool only_recodes(const struct view *view)
{
    return view->oddities <= 1 && !view->layout.inside && view->layout.hidden.size == 0;
}

static void try_known_divisors(struct algebra *algebra)
{
    const struct codec_poly *common = &algebra->scratch[COMMON];
    if (algebra->view->samples->count > 1 && (common->length > 0 || only_recodes(algebra->view)))
        codec_known_try_generators(algebra->recovery, algebra->view, algebra->refin,
                                   (unsigned)algebra->widths.most, common);
}

/* Factoring is slow, so in an odd layout it waits for a short GCD, which suggests a fit. */
static enum codec_status try_common_divisor(struct algebra *algebra)
{
    const struct codec_poly *common = &algebra->scratch[COMMON];
    const bool is_plain = algebra->view->oddities == 0;
    const bool factors = common->length > 0 && common->length <= MAX_FACTORED &&
                         (is_plain || (algebra->relations > 1 && common->length <= SHORT_ENOUGH));
    enum codec_status status = CODEC_OK;
    struct divisor_search divisors = {algebra->widths, try_candidate, algebra, false};
    if (factors) {
        status = codec_visit_divisors(&divisors, common);
        algebra->recovery->work += 500 * (double)common->length;
    }
    if (!factors || divisors.too_many) {
        algebra->recovery->found->too_alike |= is_plain;
        try_known_divisors(algebra);
    }
    return status;
}

/* The group is the first `pool` samples without `left_out` of them from `gap` on. */
static enum codec_status try_group(struct algebra *algebra, size_t pool, size_t gap,
                                   size_t left_out)
{
    struct codec_poly *common = &algebra->scratch[COMMON];
    size_t members[MAX_FRAMES];
    size_t count = 0;
    codec_poly_clear(common);
    algebra->relations = 0;
    for (size_t i = 0; i < pool; i++) {
        if (i >= gap && i < gap + left_out)
            continue;
        members[count++] = i;
        if (!is_usable(algebra, i) || !narrow(algebra, members, count))
            return CODEC_OK;
    }
    /* Frames that are alike, as with a counter, leave a long GCD. Another frame that empties it may
     * be the bad one; a second shows that this layout is wrong. */
    size_t misfits = 0;
    for (size_t i = 0; i < algebra->count && (common->length == 0 || common->length > SHORT_ENOUGH);
         i++) {
        if (i < pool && (i < gap || i >= gap + left_out))
            continue;
        members[count] = i;
        if (is_usable(algebra, i) && narrow(algebra, members, count + 1))
            count++;
        else if (++misfits > algebra->recovery->tolerant)
            return CODEC_OK;
    }
    return try_common_divisor(algebra);
}

/* Each group leaves out other frames, so that one of the groups is without the bad frame. */
static enum codec_status try_groups(struct algebra *algebra)
{
    const bool tolerant = algebra->recovery->tolerant;
    const size_t pool = smaller(algebra->count, tolerant ? 2 * GROUP : GROUP);
    const size_t left_out = tolerant ? pool - smaller(GROUP, pool - 1) : 0;
    memset(algebra->made, 0, sizeof algebra->made);

    enum codec_status status = try_group(algebra, pool, pool - left_out, left_out);
    for (size_t gap = 0; left_out > 0 && gap < pool - left_out && status == CODEC_OK;
         gap += left_out)
        status = try_group(algebra, pool, gap, left_out);
    return status;
}

/* When a plain CRC fills its units and is sent in the usual order, the frame's polynomial is the
 * same whatever the width. So the narrowest view serves all those widths. False if this view needs
 * no pass of its own. */
static bool choose_widths(struct algebra *algebra)
{
    const struct view *view = algebra->view;
    const struct codec_capture *capture = algebra->recovery->capture;
    const unsigned width = view->width;
    const bool is_usual = codec_view_has_usual_order(view, algebra->refin);
    algebra->widths = (struct codec_range){width, width};
    if (!is_usual && !codec_view_tries_reversed(view, capture))
        return false;
    if (view->oddities == 0 && is_usual && width % view->unit == 0 &&
        width <= CODEC_RECOVER_MAX_WIDTH) {
        algebra->widths.most = smaller(capture->width.most, CODEC_RECOVER_MAX_WIDTH);
        return width < capture->width.least + view->unit;
    }
    return codec_recovery_worth_trying(algebra->recovery, view);
}

static bool is_in_reach(const struct algebra *algebra)
{
    const struct codec_capture *capture = algebra->recovery->capture;
    struct codec_identification *found = algebra->recovery->found;
    const size_t bits = bits_of(algebra, smaller(algebra->view->samples->count, 2 * GROUP) - 1);
    if (algebra->view->oddities > 0) {
        const bool is_short =
            bits <= (only_recodes(algebra->view) ? MAX_RECODED_BITS : MAX_MOVED_BITS);
        found->cut_short |= !is_short;
        return is_short;
    }
    const double widths = size_of(capture->width) == 1 ? 2 : 8;
    const bool too_long =
        algebra->work > 2 * max_work ||
        (double)bits * (double)bits * widths * 4 * (double)placements(capture) > max_work;
    found->too_long |= too_long;
    return !too_long;
}

enum codec_status codec_algebra_try(struct recovery *recovery, const struct view *view)
{
    struct algebra *algebra = recovery->algebra;
    algebra->recovery = recovery;
    algebra->count = smaller(view->samples->count, MAX_FRAMES);
    while (algebra->count > 0 && view->samples->items[algebra->count - 1].bits > MAX_BITS)
        algebra->count--;
    enum codec_status status = CODEC_OK;
    for (int refin = 0; refin <= (view->unit == 8) && status == CODEC_OK; refin++) {
        struct view ordered = *view;
        if (view->unit == 8 && !codec_view_tries_reversed(view, recovery->capture))
            ordered.layout.low_first = refin;
        algebra->view = &ordered;
        algebra->refin = refin;
        codec_poly_clear(&algebra->scratch[COMMON]);
        if (!choose_widths(algebra))
            continue;
        if (view->width <= CODEC_RECOVER_MAX_WIDTH && is_in_reach(algebra))
            status = try_groups(algebra);
        else
            try_known_divisors(algebra);
    }
    algebra->view = NULL;
    return status;
}

static struct codec_poly *poly_at(struct algebra *algebra, size_t i)
{
    return i < MAX_FRAMES ? &algebra->words[i] : &algebra->scratch[i - MAX_FRAMES];
}

struct algebra *codec_algebra_new(size_t longest_bits)
{
    struct algebra *algebra = calloc(1, sizeof *algebra);
    const size_t capacity =
        2 * (smaller(longest_bits, MAX_BITS) + CODEC_RECOVER_MAX_WIDTH + 8 * CODEC_MAX_SLOT);
    for (size_t i = 0; algebra != NULL && i < MAX_FRAMES + SCRATCH_POLYS; i++) {
        if (codec_poly_init(poly_at(algebra, i), capacity) != CODEC_OK) {
            codec_algebra_free(algebra);
            return NULL;
        }
    }
    return algebra;
}

void codec_algebra_free(struct algebra *algebra)
{
    for (size_t i = 0; algebra != NULL && i < MAX_FRAMES + SCRATCH_POLYS; i++)
        codec_poly_free(poly_at(algebra, i));
    free(algebra);
}
