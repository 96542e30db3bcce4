/* Parity bits: one on a word, or one on each row and each column of a grid. Bits are packed as in
 * <codec/bits.h>. */
#ifndef CODEC_PARITY_H
#define CODEC_PARITY_H

#include <codec/base.h>

CODEC_BEGIN_DECLS

/* The number of ones in the `count` bits from bit `at` on. */
size_t codec_count_ones(const uint8_t *bits, size_t at, size_t count);

#define CODEC_GRID_MAX_SIDE 4096

/* Two-dimensional parity. A coded grid is stored row after row. Each row ends in its parity bit,
 * and the last row holds the parity bits of the columns. Rows and columns count from 0.
 *
 * The corner bit is the parity bit of the last column. With even parity it always suits the last
 * row as well; with odd parity that depends on the size of the grid. */
struct codec_grid {
    size_t rows, columns; /* of data: 1 to CODEC_GRID_MAX_SIDE */
    bool odd_rows, odd_columns;
};

/* CODEC_OK or CODEC_BAD_LENGTH. The functions below need a grid that passes. */
enum codec_status codec_grid_check(struct codec_grid grid);

/* Where a bit is stored. */
static inline size_t codec_grid_index(struct codec_grid grid, size_t row, size_t column)
{
    return row * (grid.columns + 1) + column;
}

static inline size_t codec_grid_code_bits(struct codec_grid grid)
{
    return (grid.rows + 1) * (grid.columns + 1);
}

/* Whether this row of an undamaged grid has an odd number of ones. */
bool codec_grid_row_is_odd(struct codec_grid grid, size_t row);

size_t codec_grid_row_ones(struct codec_grid grid, const uint8_t *bits, size_t row);
size_t codec_grid_column_ones(struct codec_grid grid, const uint8_t *bits, size_t column);

bool codec_grid_row_fails(struct codec_grid grid, const uint8_t *bits, size_t row);
bool codec_grid_column_fails(struct codec_grid grid, const uint8_t *bits, size_t column);

/* Sets the parity bits of a coded grid whose data bits are in place. */
void codec_grid_encode(struct codec_grid grid, uint8_t *bits);

enum codec_grid_finding {
    CODEC_GRID_NO_ERROR,
    CODEC_GRID_SINGLE_ERROR, /* one row and one column fail */
    CODEC_GRID_MANY_ERRORS,
};

/* What the decoder makes of so many failed checks. */
enum codec_grid_finding codec_grid_judge(size_t failed_rows, size_t failed_columns);

struct codec_grid_verdict {
    enum codec_grid_finding finding;
    size_t row, column; /* of a single error */
};

/* Repairs a single error in place. Two errors are always detected. Three at the corners of a
 * rectangle look like one at its fourth corner, and all four look like none. */
struct codec_grid_verdict codec_grid_decode(struct codec_grid grid, uint8_t *bits);

CODEC_END_DECLS
#endif
