/* What crcsim was asked to do, and what came of it. */
#ifndef CRCSIM_STUDY_H
#define CRCSIM_STUDY_H

#include "cli/files/output.h"
#include "cli/parse/bitstring.h"
#include "cli/parse/options.h"

#include <codec/simulate.h>

enum { MAX_CODES = 32, MAX_PLOTTED_CODES = 8, MAX_POINTS = 1000 };

extern const char *const outcome_names[CODEC_OUTCOMES];

struct code {
    enum codec_scheme scheme;
    size_t data_bits; /* the K of hamming:K and secded:K, or 0 */
    char name[32];
};

struct study {
    uint64_t messages;
    struct codec_experiment base; /* but for the code and the ratio */
    struct code codes[MAX_CODES];
    size_t code_count;
    double ratios[MAX_POINTS];
    size_t ratio_count;
    uint64_t seed;
    size_t threads;
    bool literal;
    bool may_send_none; /* because exact figures are wanted */
};

struct point {
    const struct code *code;
    struct codec_experiment experiment;
    struct codec_tally tally;
    double exact[CODEC_OUTCOMES]; /* NAN where it is not known */
};

/* codes.c: reads a list such as "crc,hamming:11,secded:64". */
void choose_codes(struct study *study, const char *list);

/* figures.c: fills in `exact`. What it counts for the CRC at one point serves at all others, so it
 * is kept in `*counted`, which starts as NULL and is for the caller to free. */
struct counted_weights;
void find_exact(struct point *point, struct counted_weights **counted);

/* questions.c: takes MESSAGES, K, P and BER from the operands, and asks for the rest. With
 * `message_given`, the first two are already set and may be left out. The status tells of bad lines
 * in a pipe. */
enum exit_status ask_questions(struct study *study, struct operands operands, bool message_given);

/* run.c: fills in the points, code by code, and returns how many it began. After Ctrl-C that
 * may be fewer than all, and `interrupted` is set. */
size_t run_study(const struct study *study, bool with_exact, struct point *points,
                 bool *interrupted);

/* single.c: sends one message, a random one if `message` is empty, and shows every stage. */
void show_one_message(const struct study *study, struct bitstring *message);

/* print.c */
void print_counts(const struct point *point, bool greek);
void print_exact(const struct point *point);
void print_table(const struct point *points, size_t count);
void print_csv(const struct point *points, size_t count);

/* Wilson's 95% interval round an observed rate. */
struct interval {
    double rate, low, high;
};

struct interval observed(const struct point *point, enum codec_outcome outcome);

/* plot.c */
void write_svg(struct output *file, const struct study *study, const struct point *points,
               size_t count);

#endif
