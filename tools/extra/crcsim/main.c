#include "cli/files/output.h"
#include "cli/parse/numbers.h"
#include "cli/parse/polynomial.h"
#include "extra/shared/workers.h"
#include "study.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static struct option seed = {
    .name = "seed", .value_name = "S", .help = "repeat a run exactly, on any machine"};
static struct option threads = {
    .name = "threads", .value_name = "N", .help = "default: one for each processor"};
static struct option message = {.name = "message",
                                .value_name = "BITS",
                                .help = "the one message to send; give only P and BER"};
static struct option exact = {.name = "exact",
                              .help = "add exact probabilities; MESSAGES may be 0"};
static struct option literal = {.name = "literal",
                                .help = "really encode and decode every message"};
static struct option code = {.name = "code",
                             .value_name = "LIST",
                             .help = "the codes to try, separated by commas (default crc)"};
static struct option compare = {.name = "compare",
                                .help = "one table and plot for all codes, with throughput"};
static struct option burst = {
    .name = "burst", .value_name = "L", .help = "flip runs of L bits on average"};
static struct option csv = {.name = "csv", .help = "print counts and exact probabilities as CSV"};
static struct option svg = {.name = "svg", .value_name = "FILE", .help = "draw a log-log plot"};
static struct option greek = {.name = "greek", .help = "use the handout's Greek labels"};

static const struct command command = {
    .name = "crcsim",
    .usage = "[OPTION]... [MESSAGES [K [P [BER]]]]",
    .summary = "Count the errors that a code catches and misses on a noisy channel.",
    .description =
        "Sends random K-bit messages, each with its check bits under generator P, and\n"
        "flips each bit with probability BER. What is left out is asked for. A BER such\n"
        "as 1e-5:1e-1:9 is a sweep of nine points. Ctrl-C prints the counts so far.\n"
        "\n"
        "P is 110101, x^5+x^4+x^2+1 or a name such as CRC-32. These are the codes:\n"
        "  crc                    K bits and their CRC under P; only this code takes P\n"
        "  crc:1101, CRC-32       K bits and their CRC under this generator\n"
        "  parity                 K bits and a parity bit\n"
        "  grid                   K bits and a parity bit for each row and each column\n"
        "  parity:7               7 data bits and a parity bit; K is not used\n"
        "  grid:4x7               a grid with 4 rows of 7 data bits; K is not used\n"
        "  ONES-8, INTERNET, ...  K bits and this checksum; 'crc list' has the names\n"
        "  hamming, hamming:11    Hamming(7,4), or the Hamming code for 11 data bits\n"
        "  secded:64              64 data bits, Hamming code and overall parity\n"
        "  layer2                 16 bits with CRC-8 and Hamming(7,4)\n"
        "\n"
        "Leave out K and P if no code takes them. A list of several codes implies\n"
        "--compare, unless it has only crc, layer2 and Hamming codes.\n",
    .options = OPTIONS(&seed, &threads, &message, &exact, &literal, &code, &compare, &burst, &csv,
                       &svg, &greek),
    .examples = "crcsim 1e7 20 110101 0.001 --exact\n"
                "crcsim --message 1010001101 110101 0.05\n"
                "crcsim --code hamming,layer2 1e6 1e-4:1e-1:7 --svg plot.svg\n"
                "crcsim --code parity,grid,ONES-8,CRC-8,secded:64 1e6 64 0.01\n",
};

static uint64_t fresh_seed(void)
{
    struct codec_random random = codec_random_start(os_fresh_number(), 0);
    return codec_random_next(&random) >> 32; /* short enough to type */
}

static void check_plot_name(const char *path)
{
    static const char *const other_formats[] = {".png", ".jpg",  ".jpeg", ".gif", ".bmp", ".webp",
                                                ".tif", ".tiff", ".pdf",  ".eps", ".ps"};
    const char *dot = strrchr(path, '.');
    for (size_t i = 0; i < COUNT_OF(other_formats) && dot != NULL; i++) {
        struct scanner suffix = scan(dot);
        if (accept_word(&suffix, other_formats[i]) && peek(&suffix) == 0)
            fail("--svg writes only SVG, so '%s' would not open as a %s file. Use a name that ends "
                 "in .svg; a browser shows it, and rsvg-convert or Inkscape converts it",
                 path, other_formats[i]);
    }
}

static void read_options(struct study *study, struct bitstring *given)
{
    struct problem problem;
    choose_codes(study, code.given ? code.value : "crc");
    if (svg.given && study->code_count > MAX_PLOTTED_CODES)
        fail("--svg has room for %d codes", MAX_PLOTTED_CODES);
    if (svg.given)
        check_plot_name(svg.value);
    study->comparing =
        compare.given || (study->code_count > 1 && count_codes(study, CLASSIC) < study->code_count);
    if (study->comparing && greek.given)
        fail("--greek has labels only for the handout's counts, not for a comparison of codes");
    study->threads = (size_t)option_count(&threads, 1, MAX_WORKERS, processor_count());
    study->burst = option_burst(&burst);
    study->literal = literal.given;
    study->may_send_none = exact.given || csv.given || svg.given || study->comparing;
    study->seed = fresh_seed();
    if (seed.given && !parse_seed(seed.value, &study->seed, &problem))
        fail_option(&seed, &problem);
    if (!message.given)
        return;

    forbid_together(&message, &csv);
    forbid_together(&message, &svg);
    forbid_together(&message, &compare);
    if (!parse_bits_or_polynomial(message.value, given, &problem))
        fail_option(&message, &problem);
    if (given->length < 1 || given->length > CODEC_SIMULATE_MAX_DATA_BITS)
        fail("--message takes 1 to %d bits", CODEC_SIMULATE_MAX_DATA_BITS);
    study->messages = 1;
    study->data_bits = given->length;
}

static void print_blocks(const struct study *study, const struct point *points, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (study->code_count > 1)
            printf("%sCode: %s\n", i > 0 ? "\n" : "", points[i].code->name);
        if (study->messages > 0)
            print_counts(&points[i], greek.given);
        if (study->messages > 0 && exact.given)
            putchar('\n');
        if (study->messages == 0 || exact.given)
            print_exact(&points[i]);
    }
}

static void print_results(const struct study *study, const struct point *points, size_t count)
{
    if (csv.given)
        print_csv(points, count, study->comparing);
    else if (study->comparing)
        print_comparison(points, count);
    else if (study->ratio_count > 1)
        print_table(points, count);
    else
        print_blocks(study, points, count);
}

static void explain_missing_figures(const struct point *points, size_t count)
{
    bool any = false;
    bool of_crc = false;
    for (const struct point *point = points; point < points + count; point++) {
        for (size_t outcome = 0; outcome < CODEC_OUTCOMES; outcome++) {
            any |= isnan(point->exact[outcome]) != 0;
            of_crc |= isnan(point->exact[outcome]) && point->experiment.scheme == CODEC_SCHEME_CRC;
        }
    }
    if (any && burst.given)
        warn_user("there are no exact figures for bursts");
    else if (any)
        warn_user("some exact figures are out of reach%s",
                  of_crc ? "; 'crc analyze' gives bounds" : "");
}

/* Returns whether Ctrl-C cut it short. */
static bool run(const struct study *study)
{
    struct output plot;
    if (svg.given && study->ratios[0] == 0)
        fail("--svg has a logarithmic axis, so BER cannot be 0");
    if (svg.given)
        output_open(&plot, svg.value);

    bool interrupted;
    struct point *points = allocate(study->code_count * study->ratio_count * sizeof *points);
    const size_t count =
        run_study(study, study->may_send_none || study->ratio_count > 1, points, &interrupted);
    if (!svg.given || !output_is_stdout(&plot))
        print_results(study, points, count);
    if (svg.given && !interrupted) {
        write_svg(&plot, study, points, count);
        output_commit(&plot);
    }

    if (exact.given || study->messages == 0 || study->comparing)
        explain_missing_figures(points, count);
    if (interrupted)
        warn_user("interrupted after %" PRIu64 " of %" PRIu64 " messages",
                  points[count - 1].tally.messages, study->messages);
    free(points);
    return interrupted;
}

int main(int argc, char **argv)
{
    static struct study study;
    struct bitstring given = {0};
    const struct operands operands = parse_arguments(&command, argc, argv);
    read_options(&study, &given);
    const enum exit_status status = ask_questions(&study, operands, message.given);
    complete_codes(&study);

    const bool one_message = study.messages == 1 && study.code_count == 1 && study.ratio_count == 1;
    const size_t data_bits = codec_experiment_data_bits(&study.codes[0].experiment);
    if (message.given && !one_message)
        fail("--message sends just one message, so MESSAGES must be 1, there must be one code, and "
             "BER cannot be a sweep");
    if (message.given && data_bits != given.length)
        fail("--message has %zu bits, but K is %zu", given.length, data_bits);
    if (!seed.given && study.messages > 0)
        warn_user("seed %" PRIu64, study.seed);

    bool interrupted = false;
    if (one_message && !csv.given && !svg.given && !compare.given) {
        show_one_message(&study, &given);
        study.messages = 0;
        if (exact.given)
            putchar('\n');
    }
    if (study.messages > 0 || study.may_send_none)
        interrupted = run(&study);
    bitstring_free(&given);
    const int exit_status = finish(status);
    if (interrupted)
        os_die_of_interrupt(); /* an unfinished plot is removed */
    return exit_status;
}
