#include "cli/files/output.h"
#include "cli/parse/numbers.h"
#include "cli/parse/polynomial.h"
#include "extra/shared/workers.h"
#include "study.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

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
static struct option code = {
    .name = "code", .value_name = "LIST", .help = "any of crc,hamming,layer2,hamming:K,secded:K"};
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
        "P is 110101, x^5+x^4+x^2+1 or a name such as CRC-32. Only crc takes K and P.\n"
        "The others have their own sizes: hamming is (7,4), hamming:11 is (15,11), and\n"
        "secded:64 is (72,64), with an overall parity bit.\n",
    .options =
        OPTIONS(&seed, &threads, &message, &exact, &literal, &code, &burst, &csv, &svg, &greek),
    .examples = "crcsim 1e7 20 110101 0.001 --exact\n"
                "crcsim --message 1010001101 110101 0.05\n"
                "crcsim --code hamming,layer2 1e6 1e-4:1e-1:7 --svg plot.svg\n"
                "crcsim --code crc,hamming:11,secded:64 1e6 64 CRC-8 1e-4:1e-1:7\n",
};

static uint64_t fresh_seed(void)
{
    struct codec_random random = codec_random_start(os_fresh_number(), 0);
    return codec_random_next(&random) >> 32; /* short enough to type */
}

static void read_options(struct study *study, struct bitstring *given)
{
    struct problem problem;
    choose_codes(study, code.given ? code.value : "crc");
    if (svg.given && study->code_count > MAX_PLOTTED_CODES)
        fail("--svg has room for %d codes", MAX_PLOTTED_CODES);
    study->threads = (size_t)option_count(&threads, 1, MAX_WORKERS, processor_count());
    study->base.noise.burst = option_burst(&burst);
    study->literal = literal.given;
    study->may_send_none = exact.given || csv.given || svg.given;
    study->seed = fresh_seed();
    if (seed.given && !parse_seed(seed.value, &study->seed, &problem))
        fail_option(&seed, &problem);
    if (!message.given)
        return;

    forbid_together(&message, &csv);
    forbid_together(&message, &svg);
    if (!parse_bits_or_polynomial(message.value, given, &problem))
        fail_option(&message, &problem);
    if (given->length < 1 || given->length > CODEC_SIMULATE_MAX_DATA_BITS)
        fail("--message takes 1 to %d bits", CODEC_SIMULATE_MAX_DATA_BITS);
    study->messages = 1;
    study->base.data_bits = given->length;
}

static void print_results(const struct study *study, const struct point *points, size_t count)
{
    if (csv.given || study->ratio_count > 1) {
        (csv.given ? print_csv : print_table)(points, count);
        return;
    }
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

    bool all_exact = true;
    for (size_t i = 0; i < count; i++)
        for (size_t outcome = 0; outcome < CODEC_OUTCOMES; outcome++)
            all_exact &= !isnan(points[i].exact[outcome]);
    if (!all_exact && (exact.given || study->messages == 0))
        warn_user(burst.given ? "there are no exact figures for bursts"
                              : "some exact figures are out of reach; 'crc analyze' gives bounds");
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

    const bool one_message = study.messages == 1 && study.code_count == 1 &&
                             study.codes[0].scheme == CODEC_SCHEME_CRC && study.ratio_count == 1;
    if (message.given && !one_message)
        fail("--message sends just one message, so MESSAGES must be 1, the code must be crc, and "
             "BER cannot be a sweep");
    if (message.given && study.base.data_bits != given.length)
        fail("--message has %zu bits, but K is %zu", given.length, study.base.data_bits);
    if (!seed.given && study.messages > 0)
        warn_user("seed %" PRIu64, study.seed);

    bool interrupted = false;
    if (one_message && !csv.given && !svg.given) {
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
