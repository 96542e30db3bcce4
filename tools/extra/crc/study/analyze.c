#include "cli/base/progress.h"
#include "cli/parse/numbers.h"
#include "cli/parse/polynomial.h"
#include "cli/parse/printed.h"
#include "extra/crc/commands.h"
#include "extra/crc/model.h"
#include "stopwatch.h"

#include <codec/analysis.h>
#include <codec/experiment.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

static struct option length_option = {
    .name = "length", .value_name = "BITS", .help = "count what is missed at this dataword length"};
static struct option ber_option = {
    .name = "ber", .value_name = "P", .help = "add the chance of a miss at this bit error rate"};
static struct option seconds_option = {
    .name = "seconds", .value_name = "S", .help = "the time for the searches (default 10)"};

static void print_bounded(codec_u128 value, bool exact)
{
    printf("%s%s", exact ? "" : "at least ", decimal_digits(value).text);
}

static void print_factors(const struct codec_factors *factors)
{
    printf("factors:");
    for (size_t i = 0; i < factors->count; i++) {
        printf(" (");
        print_algebraic(factors->items[i].irreducible, "+");
        putchar(')');
        if (factors->items[i].power > 1)
            printf("^%u", factors->items[i].power);
    }
    putchar('\n');
}

static void print_witness(const struct codec_pattern *pattern)
{
    printf("  witness: ");
    for (unsigned i = 0; i < pattern->weight; i++)
        print_term(pattern->powers[i], i > 0 ? "+" : "");
    putchar('\n');
}

static void print_profile(const struct codec_profile *profile)
{
    printf("generator: ");
    print_algebraic(profile->generator, "+");
    putchar('\n');
    print_factors(&profile->factors);
    printf("period: ");
    print_bounded(profile->period, profile->period_exact);
    printf("\nbursts: all caught up to %u bits\n", profile->burst_bits);
    printf("odd weights: %s\n", profile->catches_odd ? "all caught" : "some missed");

    for (unsigned distance = 3; distance <= profile->max_distance; distance++) {
        const struct codec_step *step = &profile->steps[distance];
        printf("hd>=%u: ", distance);
        print_bounded(step->data_bits, step->exact);
        putchar('\n');
        if (step->exact)
            print_witness(&step->witness);
    }
}

static void print_weights(const struct codec_weights *weights)
{
    printf("hd: %s%u\n", weights->distance_exact ? "" : "at least ", weights->distance);
    for (unsigned weight = weights->distance == 1 ? 1 : 2;
         weight <= weights->counted + weights->cut_short; weight++) {
        printf("w%u: ", weight);
        print_bounded(weights->counts[weight], weight <= weights->counted);
        putchar('\n');
    }
}

static void print_undetected(const struct codec_profile *profile,
                             const struct codec_weights *weights, uint64_t data_bits, double ratio)
{
    const double agreement = 1e-8;
    const double rounding = 1e-3; /* so that bounds are still bounds when cut to four digits */
    const struct codec_experiment experiment = {CODEC_SCHEME_CRC, profile->generator,
                                                (size_t)data_bits, .noise = {.ratio = ratio}};
    const struct codec_bounds bounds = codec_undetected_bounds(profile, weights, ratio);
    double exact[CODEC_OUTCOMES] = {[CODEC_UNDETECTED] = NAN};
    if (bounds.high - bounds.low <= agreement * bounds.low)
        exact[CODEC_UNDETECTED] = bounds.low;
    else if (experiment.data_bits == data_bits &&
             codec_exact(&experiment, exact) == CODEC_NO_MEMORY)
        exact[CODEC_UNDETECTED] = NAN;

    if (!isnan(exact[CODEC_UNDETECTED]))
        printf("undetected: %.7e\n", exact[CODEC_UNDETECTED]);
    else
        printf("undetected: at least %.3e, at most %.3e\n", bounds.low * (1 - rounding / 2),
               fmin(bounds.high * (1 + rounding / 2), 1));
}

/* 0x1021 could be x^12+x^5+1, but far more likely it is a known poly that lacks its top bit. */
static bool is_bare_poly(const char *text, struct codec_generator generator)
{
    struct scanner start = scan_value(text);
    const codec_u128 top = codec_u128_left(codec_u128_of(1, 0), generator.width);
    const struct codec_generator wider = {generator.width / 4 * 4 + 4,
                                          codec_u128_xor(generator.poly, top)};
    return accept_word(&start, "0x") && codec_catalogue_with_poly(wider) != NULL;
}

/* Whether the operand is meant as a generator, be it a faulty one. X25 is a name. */
static bool is_generator(const char *text)
{
    struct codec_generator generator;
    struct problem problem;
    if (parse_short_generator(text, CODEC_MAX_WIDTH, &generator, &problem))
        return strpbrk(text, "^+") != NULL ||
               (codec_catalogue_find(text) == NULL && !is_bare_poly(text, generator));
    return strchr(text, '=') == NULL &&
           (strpbrk(text, "^+") != NULL || text[strspn(text, "01")] == '\0');
}

static enum exit_status run(struct operands operands)
{
    /* x^3 + x + 1 may come without quotes, but 1101 100 is more likely a generator and a length. */
    char *joined = join_operands(operands);
    if ((operands.count == 1 || is_algebraic(joined)) && !generator_option.given &&
        is_generator(joined)) {
        generator_option.given = true;
        generator_option.value = joined;
        operands.count = 0;
    }
    take_model_operand(operands);
    const struct codec_crc_model model = chosen_crc().check.crc;
    free(joined);
    const uint64_t data_bits = option_count(&length_option, 1, UINT64_C(1) << 60, 0);
    struct problem problem;
    double ratio = 0;
    if (ber_option.given && !length_option.given)
        fail("--ber needs --length");
    if (ber_option.given && !parse_ratio(ber_option.value, &ratio, &problem))
        fail_option(&ber_option, &problem);

    static struct codec_profile profile;
    struct stopwatch watch = {os_seconds(), option_real(&seconds_option, 0, 1e7, 10)};
    struct codec_limits limits = limits_with_progress(&watch);
    if (length_option.given)
        limits.seconds /= 2;
    require(codec_profile(codec_crc_generator(&model), &limits, &profile));
    progress_end();
    print_profile(&profile);
    if (!length_option.given)
        return EXIT_GOOD;

    struct codec_weights weights;
    fflush(stdout);
    limits.seconds = watch.start + watch.allowed - os_seconds();
    codec_count_weights(&profile, data_bits, 0, &limits, &weights);
    progress_end();
    print_weights(&weights);
    if (ber_option.given)
        print_undetected(&profile, &weights, data_bits, ratio);
    return EXIT_GOOD;
}

const struct subcommand analyze_command = {
    {
        .name = "crc analyze",
        .usage = "[OPTION]... [MODEL|GENERATOR]",
        .summary = "Show which errors a generator is sure to catch.",
        .description =
            "'hd>=H: L' means that datawords of up to L bits have Hamming distance H or more:\n"
            "every error of fewer than H bits is caught. The witness is an error that is\n"
            "missed when the dataword is one bit longer. 'wN' is the number of undetected\n"
            "patterns of N bits. If a search runs out of time or of its 1 GiB of memory, its\n"
            "figure says 'at least' or 'at most'. To find the best generator, use crc choose.\n",
        .options =
            OPTIONS(&model_option, &generator_option, &length_option, &ber_option, &seconds_option),
        .examples = "crc analyze CRC-32C\n"
                    "crc analyze 110101 --length 20 --ber 0.001\n",
    },
    run,
};
