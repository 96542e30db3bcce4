#include "trial.h"

#include <math.h>

/* How often random frames may get a remedy. A check of one byte can never meet the first limit, so
 * the two likeliest changes have the second. The third is for changes that random frames seldom get
 * to try, because they show no sign of them. */
static const double usual_limit = 1e-3;
static const double first_tries_limit = 1e-2;
static const double limit_with_signs = 1.0 / 16;
enum { FIRST_TRIES = 2 };

enum { MAX_BYTES_READ = 64 << 20 };

/* A check in bytes must also have the right bits around it. */
static unsigned compared_bits(const struct framing *framing, unsigned unit)
{
    const unsigned width = codec_check_width(&framing->check.model);
    return framing->layout.writing == CODEC_BINARY ? (width + unit - 1) / unit * unit : width;
}

/* That at least `fitting` of `count` random frames fit one of the tries. */
static double chance_of_fit(size_t tries, size_t count, size_t fitting, unsigned bits)
{
    double chance = (double)tries;
    for (size_t i = 0; i < fitting; i++)
        chance = ldexp(chance * (double)(count - i) / (double)(i + 1), -(int)bits);
    return chance;
}

static double chance_limit(const struct trial *trial, size_t tries)
{
    if (trial->has_signs)
        return limit_with_signs;
    return tries <= FIRST_TRIES ? first_tries_limit : usual_limit;
}

/* Any run of zeros fits a model that starts from zero, so such a fit tells nothing. */
static bool is_telling(const struct trial *trial, struct codec_reading reading)
{
    return reading.verdict == CODEC_FRAME_GOOD &&
           (trial->has_signs || !codec_u128_equal(reading.stored, codec_u128_of(0, 0)));
}

/* The remedy's framing is the one to try. */
static bool try_framing(struct trial *trial, const char *change)
{
    struct remedy *remedy = trial->remedy;
    const struct codec_layout *layout = &remedy->framing.layout;
    const size_t tries = trial->tries + 1;
    const unsigned bits =
        compared_bits(&remedy->framing, codec_layout_unit(layout, trial->frames[0].unit));
    const double limit = chance_limit(trial, tries);
    if (chance_of_fit(tries, trial->count, trial->count, bits) > limit ||
        trial->bytes_read > MAX_BYTES_READ || layout->skip > MAX_UNCOVERED ||
        layout->tail > MAX_UNCOVERED)
        return false;

    size_t fitting = 0;
    for (size_t i = 0; i < trial->count && 2 * (i - fitting) < trial->count; i++) {
        const struct codec_reading reading = read_frame(&remedy->framing, trial->frames[i]);
        if (reading.verdict <= CODEC_FRAME_WRONG_BELOW)
            trial->tries = tries;
        trial->bytes_read += trial->frames[i].length;
        fitting += is_telling(trial, reading);
    }
    remedy->rereading = trial->rereading;
    remedy->change = change;
    remedy->newline = trial->newline;
    remedy->tries = tries;
    remedy->chance = chance_of_fit(tries, trial->count, fitting, bits);
    return 2 * fitting > trial->count && remedy->chance <= limit;
}

bool try_layout(struct trial *trial, const char *change, struct codec_layout layout)
{
    trial->remedy->framing.layout = layout;
    return try_framing(trial, change);
}

bool try_swap(struct trial *trial, struct codec_layout layout, unsigned swap)
{
    struct codec_frame_scheme scheme = {trial->given->check.model, layout};
    scheme.check.swap = swap;
    prepare_framing(&trial->remedy->framing, &scheme);
    if (try_framing(trial, swap > 0 ? "with words swapped" : "with no words swapped"))
        return true;
    trial->remedy->framing.check = trial->given->check;
    return false;
}
