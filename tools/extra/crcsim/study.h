/* What crcsim was asked to do, and what came of it. */
#ifndef CRCSIM_STUDY_H
#define CRCSIM_STUDY_H

#include "cli/files/output.h"
#include "cli/parse/bitstring.h"
#include "cli/parse/options.h"

#include <codec/simulate.h>

enum { MAX_CODES = 32, MAX_PLOTTED_CODES = 8, MAX_POINTS = 1000 };

/* A point's figures are its outcomes and then its throughput: the right data bits that are
 * delivered for each bit that is sent, if every rejected message is sent again. */
enum { THROUGHPUT = CODEC_OUTCOMES, FIGURES };

extern const char *const figure_names[FIGURES];

enum trait {
    ASKS_K = 1,  /* its size is the argument K */
    ASKS_P = 2,  /* its generator is the argument P */
    CLASSIC = 4, /* crc, layer2 or a Hamming code: a list of only these is not a comparison */
};

struct code {
    char name[40];
    const char *checker;                /* what finds its errors, such as "parity bit" */
    struct codec_experiment experiment; /* but for the ratio */
    unsigned traits;
};

struct study {
    uint64_t messages;
    size_t data_bits;                 /* K */
    struct codec_generator generator; /* P */
    double burst;
    struct code codes[MAX_CODES];
    size_t code_count;
    double ratios[MAX_POINTS];
    size_t ratio_count;
    uint64_t seed;
    size_t threads;
    bool literal;
    bool comparing;     /* the table and the plot are those of --compare */
    bool may_send_none; /* because exact figures are wanted */
};

struct point {
    const struct code *code;
    struct codec_experiment experiment;
    struct codec_tally tally;
    double exact[FIGURES]; /* NAN where it is not known */
};

/* codes.c: reads a list such as "crc,hamming:11,secded:64". Once K and P are known, complete_codes
 * gives them to the codes that ask for them. */
void choose_codes(struct study *study, const char *list);
void complete_codes(struct study *study);
size_t count_codes(const struct study *study, enum trait trait);

/* A generator, or the name of a model. Nothing else in a model changes a verdict. */
bool parse_divisor(const char *text, struct codec_generator *generator, struct problem *problem);

/* In bits if it is short, and else in hex. */
struct generator_text {
    char text[20];
};

struct generator_text generator_text(struct codec_generator generator);

/* figures.c: fills in `exact`. What it counts for a large CRC at one point serves at that code's
 * others, so it is kept in `*counted`, which starts as NULL and is for the caller to free. Without
 * `counted`, nothing is counted. */
struct counted_weights;
void find_exact(struct point *point, struct counted_weights **counted);

/* From the probability that a message is corrected. */
double exact_throughput(const struct codec_experiment *experiment, double corrected);

/* Wilson's 95% interval round an observed figure. */
struct interval {
    double rate, low, high;
};

struct interval observed(const struct point *point, size_t figure);

/* questions.c: takes MESSAGES, K, P and BER from the operands, and asks for the rest. With
 * `message_given`, the first two are already set and may be left out. The status tells of bad lines
 * in a pipe. */
enum exit_status ask_questions(struct study *study, struct operands operands, bool message_given);

/* run.c: fills in the points, code by code, and returns how many it began. After Ctrl-C that
 * may be fewer than all, and `interrupted` is set. */
size_t run_study(const struct study *study, bool with_exact, struct point *points,
                 bool *interrupted);

/* The seed of one point's random numbers. */
uint64_t seed_of(const struct study *study, const struct codec_experiment *experiment);

/* single.c: sends one message, a random one if `data` is empty, and shows every stage. */
void show_one_message(const struct study *study, struct bitstring *data);

/* print.c */
void print_counts(const struct point *point, bool greek);
void print_exact(const struct point *point);
void print_table(const struct point *points, size_t count);
void print_comparison(const struct point *points, size_t count);
void print_csv(const struct point *points, size_t count, bool with_throughput);

/* plot.c */
void write_svg(struct output *file, const struct study *study, const struct point *points,
               size_t count);

#endif
