/* The cases, with what libcodec makes of them. They live in memory, out of the students' reach. */
#ifndef GRADE_SUITE_H
#define GRADE_SUITE_H

#include "extra/crc_grade/buffer.h"

#include <codec/code.h>

/* The first two also stand for the programs. */
enum part { ENCODER, DECODER, ROUND_TRIP, MESSAGES, PART_COUNT };
enum { PROGRAM_COUNT = 2 };
extern const char *const program_names[PROGRAM_COUNT];

/* What the programs are told to read and write. The names are short, as the handout's are, since
 * some programs copy them into small arrays. */
#define INPUT_FILE "case.in"
#define OUTPUT_FILE "case.out"
#define RESULT_FILE "case.result"
#define NOWHERE_FOLDER "no-such"

struct decoded {
    struct buffer data;
    uint64_t codewords, damaged;
};

/* One input on its way through the pipeline. It makes a case for each program, and some make a
 * round trip too. */
struct trial {
    const char *input_name;
    char *generator;
    const char *ratio;
    bool noisy;
    uint32_t noise_seed;
    struct codec_code code;
    struct buffer input, sent, received;
    struct decoded expected;
    struct buffer codebook; /* the units of the bytes 0 to 255, joined */
};

struct message {
    enum part program;
    const char *situation;
    const char *arguments; /* parted by spaces */
    const char *text;
};

struct test_case {
    enum part part;
    char *name;
    const struct trial *trial;     /* for a message, the source of its input file */
    const struct message *message; /* or NULL */
};

enum { TRIAL_COUNT = 38, MAX_CASES = 3 * TRIAL_COUNT + 9 };

/* A trial's cases stand together: the encoder's, the decoder's, and any round trip. */
struct suite {
    bool seeded;
    uint64_t seed;
    struct trial trials[TRIAL_COUNT];
    struct test_case cases[MAX_CASES];
    size_t case_count;
};

/* The standard cases, or with a seed fresh ones of the same sizes. */
struct suite *suite_make(bool seeded, uint64_t seed);
void suite_free(struct suite *suite);

/* The program that a case is about; for a round trip, the one that starts it. */
enum part case_program(const struct test_case *test);

/* What that program finds in INPUT_FILE. */
const struct buffer *case_input(const struct test_case *test);

/* The arguments for a trial, parted by spaces, for the caller to free. */
char *trial_arguments(const struct trial *trial, enum part program);

/* What linksim makes of a stream, with the trial's ratio and seed. */
struct buffer trial_transmit(const struct trial *trial, const struct buffer *stream);

/* What our decoder makes of a well-formed stream. */
struct decoded trial_decode(const struct trial *trial, const struct buffer *stream);

#endif
