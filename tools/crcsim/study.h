/* What crcsim was asked to do, and what came of it. */
#ifndef CRCSIM_STUDY_H
#define CRCSIM_STUDY_H

#include "cli/files/output.h"
#include "cli/parse/bitstring.h"
#include "cli/parse/options.h"

#include <codec/simulate.h>

enum { SCHEMES = 3, MAX_POINTS = 1000 };

extern const char *const scheme_names[SCHEMES + 1];
extern const char *const outcome_names[CODEC_OUTCOMES];

struct study {
    uint64_t messages;
    struct codec_experiment base; /* but for the scheme and the ratio */
    enum codec_scheme schemes[SCHEMES];
    size_t scheme_count;
    double ratios[MAX_POINTS];
    size_t ratio_count;
    uint64_t seed;
    size_t threads;
    bool literal;
    bool may_send_none; /* because exact figures are wanted */
};

struct point {
    struct codec_experiment experiment;
    struct codec_tally tally;
    bool has_exact;
    double exact[CODEC_OUTCOMES];
};

/* questions.c: takes MESSAGES, K, P and BER from the operands, and asks for the rest. With
 * `message_given`, the first two are already set and may be left out. The status tells of bad lines
 * in a pipe. */
enum exit_status ask_questions(struct study *study, struct operands operands, bool message_given);

/* run.c: fills in the points, scheme by scheme, and returns how many it began. After Ctrl-C that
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
