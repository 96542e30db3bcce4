/* A decoder that expects quite another kind of stream makes nothing of ours that could be
 * explained. That is tested by sending it the same bits in its own dialect. */
#ifndef GRADE_DIALECT_H
#define GRADE_DIALECT_H

#include "extra/crc_grade/base/buffer.h"

struct dialect;

/* NULL past the last. */
const struct dialect *dialect_at(size_t index);

/* 0 for NULL. */
unsigned dialect_cause(const struct dialect *dialect);

struct buffer dialect_translate(const struct dialect *dialect, const struct buffer *stream);

#endif
