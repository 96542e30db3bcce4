/* Whether a run did what it should. Each comparison returns NULL if so, or else the symptom, for
 * the caller to free. */
#ifndef GRADE_COMPARE_H
#define GRADE_COMPARE_H

#include "run.h"

char *compare_stream(const struct run *run, const struct buffer *expected);
char *compare_answer(const struct run *run, const struct decoded *expected);
char *compare_result(const struct run *run, const struct decoded *expected);
char *compare_command(const struct run *run, const struct command_case *command);

/* The decoder's run on `received`, which is the student's own stream `sent` after the link. */
char *compare_round_trip(const struct run *run, const struct trial *trial,
                         const struct buffer *sent, const struct buffer *received);

/* What a command must print, as one line for a report. The caller frees it. */
char *describe_text(const struct buffer *text, enum check check);

bool prints_forbidden(const struct command_case *command, const struct buffer *printed);

/* The values that a check of bits accepts, without their spaces. */
struct words bit_choices(const struct command_case *command);

int64_t bits_apart(const struct buffer *a, const struct buffer *b);

/* Whether a decoder gave back the trial's input, but for so many flipped bits. */
bool is_data_within(const struct run *run, const struct trial *trial, int64_t flips);

#endif
