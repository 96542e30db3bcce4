/* An assignment: its programs, its parts and their weights, and its cases. The expected results
 * live in memory, out of the students' reach. */
#ifndef GRADE_SUITE_H
#define GRADE_SUITE_H

#include "extra/crc_grade/base/words.h"
#include "trial.h"

enum { MAX_PROGRAMS = 8, MAX_PARTS = 16, MAX_CASES = 10000 };

/* The first three come from a trial of the file pipeline. They are also the numbers of its first
 * parts, and the first two are those of its programs. */
enum case_kind { ENCODER, DECODER, ROUND_TRIP, COMMAND };

/* How the result of a command is judged. */
enum check {
    CHECK_MESSAGE,  /* a printed line, whose absence has the cause `message` */
    CHECK_CONTAINS, /* some printed text */
    CHECK_TEXT,     /* all that is printed, apart from white space */
    CHECK_BITS,     /* the last printed value of that length; | separates choices */
    CHECK_HEX,      /* the last printed number of its kind in hex */
    CHECK_FILE,     /* the bytes of OUTPUT_FILE */
    CHECK_COUNT,
};
extern const char *const check_names[CHECK_COUNT];

struct command_case {
    struct buffer arguments;
    struct buffer typed; /* its standard input */
    struct buffer input; /* the bytes of INPUT_FILE */
    enum check check;
    struct buffer expected;
    struct buffer forbidden; /* text that must not be printed, or empty */
    struct buffer hint;      /* for a student who fails it, or empty */
};

struct test_case {
    enum case_kind kind;
    size_t part;
    size_t program; /* for a round trip, the one that starts it */
    char *name;
    const struct trial *trial;   /* NULL for a command */
    struct command_case command; /* only for a command */
    bool is_pipeline_message;    /* a command that is exported in messages.tsv */
};

struct suite {
    /* Set these before it is filled. */
    bool seeded;
    uint64_t seed;
    size_t max_degree; /* trials with a longer generator are left out */

    struct words programs, parts;
    double weights[MAX_PARTS];
    struct trial **trials;
    size_t trial_count;

    /* A trial's cases stand together: the encoder's, the decoder's, and any round trip. */
    struct test_case *cases;
    size_t case_count;

    bool exportable; /* whether a student can get these files with --export and the seed */
};

/* These return the number of the one with that name, and add it if it is new. */
size_t suite_program(struct suite *suite, const char *name);
size_t suite_part(struct suite *suite, const char *name);

/* These take over what they are given. */
void suite_add_case(struct suite *suite, struct test_case test);
void suite_add_trial(struct suite *suite, struct trial trial);

void suite_free(struct suite *suite);

/* What the case's program finds in INPUT_FILE. */
const struct buffer *case_input(const struct test_case *test);

/* Whether some case looks for a value among whatever else is printed. */
bool suite_judges_values(const struct suite *suite);

#endif
