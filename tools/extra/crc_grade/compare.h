/* Whether a run did what it should. Each comparison returns NULL if so, or else the symptom, for
 * the caller to free. */
#ifndef GRADE_COMPARE_H
#define GRADE_COMPARE_H

#include "run.h"

char *compare_stream(const struct run *run, const struct buffer *expected);
char *compare_answer(const struct run *run, const struct decoded *expected);
char *compare_message(const struct run *run, const char *message);

/* The decoder's run on `received`, which is the student's own stream `sent` after the link. */
char *compare_round_trip(const struct run *run, const struct trial *trial,
                         const struct buffer *sent, const struct buffer *received);

int64_t bits_apart(const struct buffer *a, const struct buffer *b);

/* Whether a decoder gave back the trial's input, but for so many flipped bits. */
bool is_data_within(const struct run *run, const struct trial *trial, int64_t flips);

#endif
