/* With the generator known, each frame gives a residue C mod G = init * x^L + xorout. That is
 * linear in init. The first frame then gives xorout. Both are unreflected here. */
#include "equations.h"
#include "extra/recover/recovery.h"

#include "core/base/words.h"

#include <math.h>

/* One frame: init * power + xorout = residue. */
struct equation {
    codec_u128 power, residue;
};

struct solution {
    struct space space;
    struct equation base;
    bool refin, refout;
    size_t suspects[CODEC_MAX_WIDTH + 2]; /* the samples that shaped it, then any that broke it */
    size_t suspect_count;
};

static codec_u128 unreflected(const struct solution *solution, codec_u128 value)
{
    return solution->refout ? codec_u128_reflect(value, solution->space.generator.width) : value;
}

/* Fits all samples but `bad`. */
static bool solve(struct recovery *recovery, const struct view *view, const struct codec_crc *plain,
                  bool refout, size_t bad, struct solution *solution)
{
    const struct codec_generator generator = codec_crc_generator(&plain->model);
    struct equation equation = {.power =
                                    codec_generator_power(generator, 8 * view->layout.hidden.size)};
    size_t previous_bits = 0;
    codec_space_start(&solution->space, generator);
    solution->refin = plain->model.refin;
    solution->refout = refout;
    solution->suspect_count = 0;

    for (size_t i = 0; i < view->samples->count; i++) {
        if (i == bad)
            continue;
        struct cut cut;
        solution->suspects[solution->suspect_count++] = i;
        if (!codec_view_cut(view, i, &cut) || !codec_u128_fits(cut.stored, generator.width))
            return false;

        recovery->work += 30.0 * generator.width + (double)cut.bits / 100;
        equation.power = codec_generator_multiply(
            generator, equation.power, codec_generator_power(generator, cut.bits - previous_bits));
        equation.residue = codec_u128_xor(codec_view_crc(view, &cut, plain, plain->empty),
                                          unreflected(solution, cut.stored));
        if (previous_bits == 0)
            solution->base = equation;
        const unsigned dimension = solution->space.dimension;
        if (!codec_space_constrain(&solution->space,
                                   codec_u128_xor(equation.power, solution->base.power),
                                   codec_u128_xor(equation.residue, solution->base.residue)))
            return false;
        solution->suspect_count -= previous_bits != 0 && solution->space.dimension == dimension;
        previous_bits = cut.bits;
    }
    return true;
}

static struct codec_crc_model model_with(const struct solution *solution, codec_u128 init)
{
    const struct codec_generator generator = solution->space.generator;
    const codec_u128 xorout = codec_u128_xor(
        solution->base.residue, codec_generator_multiply(generator, init, solution->base.power));
    return (struct codec_crc_model){
        generator.width, generator.poly,   init,
        solution->refin, solution->refout, unreflected(solution, xorout)};
}

/* Real models mostly have an init and an xorout of all zeros or all ones. Picks the solution with
 * most of those, and returns the bits that it takes to name a solution: each of the two is zeros or
 * ones with a chance of 1/4, and else anything. */
static double choose_plainest(const struct solution *solution, codec_u128 *init)
{
    enum { ZEROS, ONES, FREE };
    static const uint8_t preferred[][2] = {{ZEROS, ZEROS}, {ONES, ONES},  {ONES, ZEROS},
                                           {ZEROS, ONES},  {FREE, ZEROS}, {ZEROS, FREE},
                                           {ONES, FREE},   {FREE, ONES},  {FREE, FREE}};
    const unsigned width = solution->space.generator.width;
    const codec_u128 values[] = {{0, 0},
                                 codec_u128_truncate(codec_u128_of(UINT64_MAX, UINT64_MAX), width)};
    double least = INFINITY;

    for (size_t i = 0; i < sizeof preferred / sizeof *preferred; i++) {
        const unsigned of_init = preferred[i][0];
        const unsigned of_xorout = preferred[i][1];
        struct space space = solution->space;
        if ((of_init != FREE &&
             !codec_space_constrain(&space, codec_u128_of(1, 0), values[of_init])) ||
            (of_xorout != FREE &&
             !codec_space_constrain(&space, solution->base.power,
                                    codec_u128_xor(solution->base.residue, values[of_xorout]))))
            continue;
        if (least == INFINITY)
            *init = space.point;
        const unsigned bits =
            (of_init == FREE ? 1 + width : 2) + (of_xorout == FREE ? 1 + width : 2);
        least = fmin(least, bits - space.dimension);
    }
    return least;
}

/* A change of xorout cancels a change of init at every length exactly when one more unit of
 * message leaves that change as it is. */
static void list_equal_forms(const struct view *view, const struct solution *solution,
                             struct codec_match *match)
{
    const struct codec_generator generator = solution->space.generator;
    const codec_u128 longer = codec_generator_multiply(
        generator, solution->base.power, codec_generator_power(generator, view->unit));
    struct space equal;
    codec_space_start(&equal, generator);
    codec_space_constrain(&equal, codec_u128_xor(longer, solution->base.power),
                          codec_u128_of(0, 0));
    match->equal_bits = equal.dimension;
    match->open_bits = solution->space.dimension - equal.dimension;

    for (unsigned sum = 1; sum <= sizeof match->others / sizeof *match->others &&
                           (equal.dimension >= 2 || sum >> equal.dimension == 0);
         sum++) {
        codec_u128 init = match->scheme.check.crc.init;
        for (unsigned i = 0; i < 2; i++)
            init = sum >> i & 1 ? codec_u128_xor(init, equal.directions[i]) : init;
        match->others[match->other_count++] = model_with(solution, init);
    }
}

/* Looks for hidden bytes with which the frames fit this model, and takes them into the solution. */
static bool find_hidden(struct solution *solution, const struct codec_crc_model *model,
                        struct codec_constant *hidden)
{
    const struct codec_generator generator = solution->space.generator;
    struct space space = solution->space;
    if (model->width != generator.width || !codec_u128_equal(model->poly, generator.poly) ||
        model->refin != solution->refin || model->refout != solution->refout ||
        !codec_space_constrain(&space, codec_u128_of(1, 0), model->init))
        return false;

    /* They add their value times x^width, which is their value times poly. */
    const codec_u128 added = unreflected(
        solution, codec_u128_xor(model_with(solution, model->init).xorout, model->xorout));
    codec_space_start(&space, generator);
    space.dimension = (unsigned)smaller(8 * hidden->size, generator.width);
    if (!codec_space_constrain(&space, generator.poly, added))
        return false;
    codec_write_bits(hidden->bytes, 0, 8 * (unsigned)hidden->size,
                     model->refin ? reflect_each_byte(space.point.low) : space.point.low);
    solution->base.residue = codec_u128_xor(solution->base.residue, added);
    return true;
}

/* Hidden bytes can often stand in for any xorout, so several models may fit. They are mostly used
 * on vehicle buses, whose models are therefore tried first. */
static const struct codec_catalogue_entry *name_with_hidden(struct solution *solution,
                                                            struct codec_constant *hidden)
{
    for (int automotive = 1; automotive >= 0; automotive--)
        for (const struct codec_catalogue_entry *entry = codec_catalogue;
             entry < codec_catalogue + codec_catalogue_size; entry++)
            if (is_automotive(entry) == automotive && find_hidden(solution, &entry->model, hidden))
                return entry;
    return NULL;
}

static void offer(struct recovery *recovery, const struct view *view, struct solution *solution,
                  const struct codec_catalogue_entry *entry)
{
    struct codec_match match = {.scheme.layout.hidden = view->layout.hidden};
    const size_t hidden_bits = 8 * view->layout.hidden.size;
    match.entry = hidden_bits > 0 ? name_with_hidden(solution, &match.scheme.layout.hidden) : entry;
    codec_u128 init = match.entry != NULL ? match.entry->model.init : solution->space.point;
    const double setting_bits = match.entry != NULL ? (double)smaller(hidden_bits, view->width)
                                                    : choose_plainest(solution, &init);
    match.scheme.check.crc = model_with(solution, init);
    list_equal_forms(view, solution, &match);
    codec_recovery_offer(recovery, view, &match, setting_bits);
}

/* A bad frame either breaks the solution, or has shaped it so that a good one does. */
void codec_recovery_solve(struct recovery *recovery, const struct view *view,
                          const struct codec_crc *plain)
{
    const bool refout = plain->model.refin;
    struct solution first;
    struct solution solution;
    if (!codec_recovery_worth_trying(recovery, view))
        return;
    if (solve(recovery, view, plain, refout, CODEC_NO_FRAME, &first)) {
        offer(recovery, view, &first, NULL);
        return;
    }
    for (size_t i = 0; i < first.suspect_count && recovery->tolerant; i++)
        if (solve(recovery, view, plain, refout, first.suspects[i], &solution))
            offer(recovery, view, &solution, NULL);
}

void codec_recovery_accept(struct recovery *recovery, const struct view *view,
                           const struct codec_crc *plain, const struct codec_catalogue_entry *entry,
                           size_t bad)
{
    struct solution solution;
    if (solve(recovery, view, plain, entry->model.refout, bad, &solution))
        offer(recovery, view, &solution, entry);
}
