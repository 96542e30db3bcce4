#include "cli/parse/numbers.h"
#include "extra/crc/commands.h"
#include "results.h"
#include "search.h"

#include <inttypes.h>

static struct option width_option = {
    .name = "width", .value_name = "W", .help = "find the best generator of this width"};
static struct option distance_option = {
    .name = "hd", .value_name = "D", .help = "find the least width with this Hamming distance"};
static struct option length_option = {
    .name = "length", .value_name = "BITS", .help = "the longest dataword, without its CRC"};
static struct option seconds_option = {
    .name = "seconds", .value_name = "S", .help = "the time for widths over 16 (default 10)"};

/* Up to SHORT_DATA_BITS, the known generators of a width are ranked in an instant. */
enum { MAX_PUBLISHED_WIDTH = 32, SHORT_DATA_BITS = 16 };

struct question {
    uint64_t data_bits;
    double seconds;
    unsigned distance; /* 0 if the width was given */
};

/* False is certain only up to CODEC_MAX_SEARCHED_WIDTH. The published tables leave out the greatest
 * distances, which only short datawords have. */
static bool reaches(unsigned width, uint64_t data_bits, unsigned distance)
{
    if (width <= CODEC_MAX_SEARCHED_WIDTH)
        return search_all(width, data_bits, distance).count > 0;
    if (data_bits > SHORT_DATA_BITS)
        return codec_published_distance(width, data_bits) >= distance;
    const struct codec_known_ranking known = search_known(width, data_bits, 1);
    return known.count > 0 && known.known[0].score.distance >= distance;
}

/* At a few lengths, such as 53, the best generator of a width loses to one of a lower width. */
static void mention_narrower(const struct codec_known *winner, uint64_t data_bits)
{
    const unsigned distance = winner->score.distance + 1;
    for (unsigned width = 1; width < winner->generator.width; width++) {
        if (reaches(width, data_bits, distance)) {
            printf("# A narrower CRC has a greater distance at this length: try --width %u.\n",
                   width);
            return;
        }
    }
}

static void print_answer(struct question question, const struct codec_known *winner)
{
    const unsigned width = winner->generator.width;
    print_winner(winner, question.data_bits);
    if (question.distance > 0 && width <= CODEC_MAX_SEARCHED_WIDTH)
        printf("# The least width for distance %u is %u.\n", question.distance, width);
    else if (question.distance > 0)
        printf("# At this length, no width up to 16 has distance %u.\n"
               "# Among the known generators, the least width is %u.\n",
               question.distance, width);
    else if (winner->distance_exact)
        mention_narrower(winner, question.data_bits);
}

/* False if no generator of the width is known, or if none has the distance. */
static bool answer_at(struct question question, unsigned width)
{
    const struct codec_known_ranking known =
        search_known(width, question.data_bits, question.seconds);
    if (width <= CODEC_MAX_SEARCHED_WIDTH) {
        const struct codec_ranking ranking = search_all(width, question.data_bits, 0);
        const struct codec_known winner = first_in(&ranking.places[0], width);
        print_answer(question, &winner);
        print_searched(&ranking, &known);
        return true;
    }
    if (known.count == 0 || known.known[0].score.distance < question.distance)
        return false;
    print_answer(question, &known.known[0]);
    print_known(&known);
    return true;
}

static enum exit_status best_of_width(struct question question, unsigned width)
{
    if (answer_at(question, width))
        return EXIT_GOOD;
    warn_user("no generator of width %u is known; use a width up to 32, or one that 'crc list' "
              "has, such as 40 or 64",
              width);
    return EXIT_CHECK_FAILED;
}

/* A generator is itself a pattern that it misses, so its width is at least the distance less 1. */
static enum exit_status least_width(struct question question)
{
    for (unsigned width = question.distance - 1; width <= CODEC_MAX_WIDTH; width++)
        if ((width > MAX_PUBLISHED_WIDTH ||
             reaches(width, question.data_bits, question.distance)) &&
            answer_at(question, width))
            return EXIT_GOOD;
    warn_user("no generator of up to 16 bits has distance %u at length %" PRIu64
              ", and none that is wider is known to have it; try a lower --hd or --length",
              question.distance, question.data_bits);
    return EXIT_CHECK_FAILED;
}

static enum exit_status run(struct operands operands)
{
    if (operands.count > 0)
        fail_usage("expected only options, as in: crc choose --width 16 --length 48");
    forbid_together(&width_option, &distance_option);
    if (!length_option.given || (!width_option.given && !distance_option.given))
        fail_usage("give --length in bits, and either --width or --hd");
    const struct question question = {
        option_count(&length_option, 1, CODEC_MAX_DATA_BITS, 0),
        option_real(&seconds_option, 0, 1e7, 10),
        (unsigned)option_count(&distance_option, 2, CODEC_MAX_WEIGHT, 0)};
    if (width_option.given)
        return best_of_width(question,
                             (unsigned)option_count(&width_option, 1, CODEC_MAX_WIDTH, 0));
    return least_width(question);
}

const struct subcommand choose_command = {
    {
        .name = "crc choose",
        .usage = "--width W --length BITS\n"
                 "--hd D --length BITS",
        .summary = "Find the best generator for a length of data.",
        .description =
            "The best generator has the greatest Hamming distance. Among those, it misses the\n"
            "fewest patterns of that many bits. At distance D, every error of fewer than D\n"
            "bits is caught. The answer is a model line; all other lines start with #.\n"
            "\n"
            "Up to 16 bits, every generator is tried. For a greater width, only the\n"
            "generators of Philip Koopman's tables and of the catalogue are ranked, so a\n"
            "better one may exist. The exit status is 1 if no generator was found.\n",
        .options = OPTIONS(&width_option, &distance_option, &length_option, &seconds_option),
        .examples = "crc choose --width 16 --length 48\n"
                    "crc choose --hd 6 --length 1024\n",
    },
    run,
};
