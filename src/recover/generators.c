/* A relation is a sum of frames in which init and xorout cancel, so the generator divides it. Two
 * frames of one length give C1 + C2. Three frames, of lengths L, L + a and L + b, give
 *
 *     (C1 + C2) * (x^b + 1) + (C1 + C3) * (x^a + 1),
 *
 * from which the factor x^gcd(a, b) + 1 is divided out. The GCD of the relations among a few frames
 * is the generator times a little chance, and its divisors are the candidates. */
#include "recovery.h"

#include <codec/factor.h>

#include "base/words.h"

#include <stdlib.h>

enum {
    GROUP = 4,           /* frames, which give at least two relations */
    MAX_FRAMES = 16,     /* the shortest ones; the rest only check the candidates */
    SHORT_ENOUGH = 128,  /* a GCD that is longer takes in more frames */
    MAX_FACTORED = 2048, /* one that is still longer than this is given up */
    MAX_CANDIDATES = 512,
    MAX_EVEN_BITS = 7, /* a CRC that is sent at the top of its bytes looks like an even generator */
};

/* In squared bits: about 8 KiB frames with nothing known. */
static const double max_work = 4.5e12;

enum { COMMON, RELATION, PRODUCT, BINOMIAL, SPARE, SCRATCH_POLYS };

struct algebra {
    struct recovery *recovery;
    struct layout layout;
    struct codec_range widths; /* that share the layout's polynomials */
    size_t count;
    bool made[MAX_FRAMES], usable[MAX_FRAMES];
    struct codec_poly words[MAX_FRAMES];
    struct codec_poly scratch[SCRATCH_POLYS];
    struct codec_factors factors;
    size_t candidates, visits;
    double work;
};

static size_t bits_of(const struct algebra *algebra, size_t sample)
{
    return algebra->recovery->samples[sample].bits;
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

/* Makes the sample's polynomial C when it is first needed. False if it has none in this layout. */
static bool is_usable(struct algebra *algebra, size_t sample)
{
    const struct layout *layout = &algebra->layout;
    const struct codec_frame *frame = &algebra->recovery->samples[sample].frame;
    const unsigned width = layout->field.width;
    const size_t bits = message_bits(layout, frame);
    if (algebra->made[sample])
        return algebra->usable[sample];
    algebra->made[sample] = true;
    codec_u128 stored;
    algebra->usable[sample] = plain_stored_crc(layout, frame, &stored);
    if (!algebra->usable[sample])
        return false;

    struct codec_poly *word = &algebra->words[sample];
    codec_poly_clear(word);
    if (layout->field.unit == 8)
        add_bytes(word, frame->bytes + layout->skip, bits / 8, layout->refin, width);
    else
        codec_poly_add_bits(word, frame->bytes, layout->skip, bits, width);
    codec_poly_add_word(word, stored.low, 0);
    return true;
}

/* poly += (Ca + Cb) * (x^power + 1) */
static void add_scaled_difference(struct algebra *algebra, struct codec_poly *poly, size_t a,
                                  size_t b, size_t power)
{
    codec_poly_add(poly, &algebra->words[a], 0);
    codec_poly_add(poly, &algebra->words[b], 0);
    codec_poly_add(poly, &algebra->words[a], power);
    codec_poly_add(poly, &algebra->words[b], power);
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
    codec_poly_clear(&algebra->scratch[PRODUCT]);
    add_scaled_difference(algebra, &algebra->scratch[PRODUCT], first, other, b);
    add_scaled_difference(algebra, &algebra->scratch[PRODUCT], first, third, a);
    codec_poly_clear(&algebra->scratch[BINOMIAL]);
    codec_poly_add_word(&algebra->scratch[BINOMIAL], 1, 0);
    codec_poly_add_word(&algebra->scratch[BINOMIAL], 1, (size_t)greatest_common_divisor(a, b));
    codec_poly_divide(&algebra->scratch[PRODUCT], &algebra->scratch[BINOMIAL], relation);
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
    codec_poly_copy(&algebra->scratch[SPARE], common);
    codec_poly_gcd(relation, &algebra->scratch[SPARE]);
    if (rules_out(algebra, relation))
        return false;
    codec_poly_copy(common, relation);
    return true;
}

static void try_candidate(struct algebra *algebra, codec_u128 terms, unsigned width)
{
    const struct codec_generator generator = {width, codec_u128_truncate(terms, width)};
    const struct codec_crc_model model = codec_crc_plain(generator, algebra->layout.refin);
    const unsigned zeros = codec_generator_trailing_zeros(generator);
    const bool in_bytes = algebra->layout.field.unit == 8;
    const bool is_xor = in_bytes && width == 8 && model.poly.low == 1;
    /* Elsewhere, an even generator is the same as a narrower one with spare bits or a tail. */
    const bool may_be_even = in_bytes && (width % 8 == 0 || !algebra->layout.refout);
    if (is_xor || zeros > (may_be_even ? MAX_EVEN_BITS : 0) ||
        !codec_recovery_worth_trying(algebra->recovery, width))
        return;

    struct codec_crc plain;
    struct layout layout = algebra->layout;
    layout.field.width = width;
    codec_crc_init(&plain, &model);
    codec_recovery_solve(algebra->recovery, &layout, &plain);
    algebra->candidates++;
}

static codec_u128 times_factor(codec_u128 terms, struct codec_generator factor)
{
    const struct codec_generator unreduced = {.width = CODEC_MAX_WIDTH};
    return codec_u128_xor(codec_u128_left(terms, factor.width),
                          codec_generator_multiply(unreduced, terms, factor.poly));
}

/* Every product of `terms` and the factors below `count`. */
static void try_divisors(struct algebra *algebra, size_t count, codec_u128 terms, unsigned degree)
{
    if (count == 0) {
        if (in_range(algebra->widths, degree) &&
            (degree - algebra->widths.least) % algebra->layout.field.unit == 0)
            try_candidate(algebra, terms, degree);
        algebra->visits++;
        return;
    }
    const struct codec_factor *factor = &algebra->factors.items[count - 1];
    for (unsigned power = 0; power <= factor->power && degree <= algebra->widths.most; power++) {
        if (algebra->candidates >= MAX_CANDIDATES || algebra->visits >= 64 * MAX_CANDIDATES) {
            algebra->recovery->findings->too_alike = true;
            return;
        }
        try_divisors(algebra, count - 1, terms, degree);
        terms = times_factor(terms, factor->irreducible);
        degree += factor->irreducible.width;
    }
}

/* The group is the first `pool` samples without `left_out` of them from `gap` on. */
static enum codec_status try_group(struct algebra *algebra, size_t pool, size_t gap,
                                   size_t left_out)
{
    struct codec_poly *common = &algebra->scratch[COMMON];
    size_t members[MAX_FRAMES];
    size_t count = 0;
    codec_poly_clear(common);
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

    if (common->length == 0 || common->length > MAX_FACTORED) {
        algebra->recovery->findings->too_alike = true;
        return CODEC_OK;
    }
    const enum codec_status status =
        codec_factor(common, (unsigned)algebra->widths.most, &algebra->factors);
    algebra->candidates = algebra->visits = 0;
    try_divisors(algebra, algebra->factors.count, codec_u128_of(1, 0), 0);
    return status;
}

/* Each group leaves out other frames, so that one of the groups is without the bad frame. */
static enum codec_status try_layout(struct algebra *algebra, struct layout layout, size_t widest)
{
    const bool tolerant = algebra->recovery->tolerant;
    const size_t pool = smaller(algebra->count, tolerant ? 2 * GROUP : GROUP);
    const size_t left_out = tolerant ? pool - smaller(GROUP, pool - 1) : 0;
    algebra->layout = layout;
    algebra->widths = (struct codec_range){layout.field.width, widest};
    memset(algebra->made, 0, sizeof algebra->made);

    enum codec_status status = try_group(algebra, pool, pool - left_out, left_out);
    for (size_t gap = 0; tolerant && gap < pool - left_out && status == CODEC_OK; gap += left_out)
        status = try_group(algebra, pool, gap, left_out);
    return status;
}

/* When a CRC fills its units and is sent in the usual order, the frame's polynomial is the same
 * whatever the width. So one pass serves all those widths. */
static enum codec_status try_widths(struct algebra *algebra, struct layout layout)
{
    const struct codec_range asked = algebra->recovery->capture->width;
    const size_t widest = smaller(asked.most, CODEC_RECOVER_MAX_WIDTH);
    bool usual_done = false;
    enum codec_status status = CODEC_OK;
    for (size_t width = asked.least; width <= widest && status == CODEC_OK; width++) {
        const bool fills_units = width % layout.field.unit == 0;
        layout.field.width = (unsigned)width;
        layout.field.low_first = layout.refout;
        if (!fills_units || !usual_done)
            status = try_layout(algebra, layout, fills_units ? widest : width);
        usual_done |= fills_units;
        layout.field.low_first = !layout.refout;
        if (status == CODEC_OK && codec_recovery_tries_reversed(&layout))
            status = try_layout(algebra, layout, width);
    }
    return status;
}

static bool is_in_reach(const struct algebra *algebra)
{
    const struct codec_capture *capture = algebra->recovery->capture;
    const double bits = (double)bits_of(algebra, smaller(algebra->count, 2 * GROUP) - 1);
    const double widths = capture->width.least == capture->width.most ? 2 : 8;
    return bits * bits * widths * 4 * (double)codec_recovery_placements(capture) <= max_work;
}

enum codec_status codec_recovery_find_generators(struct recovery *recovery)
{
    const struct codec_capture *capture = recovery->capture;
    struct algebra *algebra = calloc(1, sizeof *algebra);
    if (algebra == NULL)
        return CODEC_NO_MEMORY;
    algebra->recovery = recovery;
    algebra->count = smaller(recovery->count, MAX_FRAMES);
    const size_t longest = bits_of(algebra, algebra->count - 1);
    enum codec_status status = CODEC_OK;
    for (size_t i = 0; i < MAX_FRAMES + SCRATCH_POLYS && status == CODEC_OK; i++)
        status =
            codec_poly_init(i < MAX_FRAMES ? &algebra->words[i] : &algebra->scratch[i - MAX_FRAMES],
                            2 * longest + 1);

    recovery->findings->too_long = !is_in_reach(algebra);
    const size_t reflections = capture->unit == 8 ? 2 : 1;
    for (size_t i = 0; i < reflections * codec_recovery_placements(capture) && status == CODEC_OK &&
                       !recovery->findings->too_long;
         i++) {
        struct layout layout = codec_recovery_placement(capture, i / reflections);
        layout.refin = layout.refout = i % reflections != 0;
        status = try_widths(algebra, layout);
        recovery->findings->too_long = algebra->work > 2 * max_work;
    }

    for (size_t i = 0; i < MAX_FRAMES + SCRATCH_POLYS; i++)
        codec_poly_free(i < MAX_FRAMES ? &algebra->words[i] : &algebra->scratch[i - MAX_FRAMES]);
    free(algebra);
    return status;
}
