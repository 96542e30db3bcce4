/* Why a coded stream is wrong. */
#ifndef GRADE_ENCODER_H
#define GRADE_ENCODER_H

#include "layout.h"

/* Adds each set of mistakes that turns the trial's input into this stream. Each set also has the
 * `causes` that are known already. */
void explain_stream(const struct trial *trial, const struct buffer *stream,
                    struct survived survived, unsigned causes, struct explanations *explanations);

#endif
