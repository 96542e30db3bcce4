/* Why a coded stream is wrong. */
#ifndef GRADE_ENCODER_H
#define GRADE_ENCODER_H

#include "causes.h"
#include "extra/crc_grade/cases/suite.h"

/* Adds each set of mistakes that turns the trial's input into this stream. */
void explain_stream(const struct trial *trial, const struct buffer *stream,
                    struct explanations *explanations);

#endif
