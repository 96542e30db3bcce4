/* A trial is one input on its way through the file pipeline. It makes a case for each of the two
 * programs, and some make a round trip too. */
#ifndef GRADE_TRIAL_H
#define GRADE_TRIAL_H

#include "extra/crc_grade/base/buffer.h"

#include <codec/code.h>

/* What the programs are told to read and write. The names are short, as the handout's are, since
 * some programs copy them into small arrays. */
#define INPUT_FILE "case.in"
#define OUTPUT_FILE "case.out"
#define RESULT_FILE "case.result"
#define NOWHERE_FOLDER "no-such"

struct decoded {
    struct buffer data;
    uint64_t codewords, damaged;
    char result[512]; /* the words of the result file */
};

struct trial {
    char *name; /* of its exported folder, such as 04-text */
    char *generator;
    unsigned data_bits;
    char *ratio_text;
    double ratio;
    uint32_t noise_seed;
    bool round_trip;
    struct buffer input;

    /* From trial_compute. */
    bool noisy;
    struct codec_code code;
    struct buffer sent, received;
    struct decoded expected;
    struct buffer codebook; /* the units of the bytes 0 to 255, joined */

    /* Whether the expected files are a teacher's and differ from ours. Our models of the mistakes
     * do not hold then, and `code` may be unset. */
    bool changed;
};

/* Computes the files by the handout. If that has no such dataword size, it sets `changed`. */
void trial_compute(struct trial *trial);
void trial_free(struct trial *trial);

/* These put a teacher's files in the place of ours, and take over the buffers. A new stream is also
 * sent through the link. */
void trial_expect_sent(struct trial *trial, struct buffer sent);
void trial_expect_received(struct trial *trial, struct buffer received);
void trial_expect_data(struct trial *trial, struct buffer data);
void trial_expect_result(struct trial *trial, const char *result);

/* Its name without the number in front. */
const char *trial_input_name(const struct trial *trial);
size_t trial_degree(const struct trial *trial);

/* The arguments of the encoder or the decoder, separated by spaces, for the caller to free. */
char *trial_arguments(const struct trial *trial, bool for_decoder);

/* What linksim makes of a stream, with the trial's ratio and seed. */
struct buffer trial_transmit(const struct trial *trial, const struct buffer *stream);

/* What our encoder makes of the trial's input, and our decoder of a well-formed stream. */
struct buffer trial_encode(const struct trial *trial);
struct decoded trial_decode(const struct trial *trial, const struct buffer *stream);

#endif
