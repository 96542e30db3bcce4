#include <codec/parity.h>

#include <codec/bits.h>

#include "core/base/words.h"

size_t codec_count_ones(const uint8_t *bits, size_t at, size_t count)
{
    size_t ones = 0;
    for (size_t done = 0; done < count; done += 64)
        ones += codec_weight(codec_read_bits(bits, at + done, (unsigned)smaller(count - done, 64)));
    return ones;
}

enum codec_status codec_grid_check(struct codec_grid grid)
{
    const bool fits = grid.rows >= 1 && grid.rows <= CODEC_GRID_MAX_SIDE && grid.columns >= 1 &&
                      grid.columns <= CODEC_GRID_MAX_SIDE;
    return fits ? CODEC_OK : CODEC_BAD_LENGTH;
}

/* The columns fix the parity of the whole grid, and the last row has what the others leave. */
bool codec_grid_row_is_odd(struct codec_grid grid, size_t row)
{
    if (row < grid.rows)
        return grid.odd_rows;
    return ((grid.columns + 1) * grid.odd_columns + grid.rows * grid.odd_rows) % 2 != 0;
}

size_t codec_grid_row_ones(struct codec_grid grid, const uint8_t *bits, size_t row)
{
    return codec_count_ones(bits, codec_grid_index(grid, row, 0), grid.columns + 1);
}

size_t codec_grid_column_ones(struct codec_grid grid, const uint8_t *bits, size_t column)
{
    size_t ones = 0;
    for (size_t row = 0; row <= grid.rows; row++)
        ones += codec_bit(bits, codec_grid_index(grid, row, column));
    return ones;
}

bool codec_grid_row_fails(struct codec_grid grid, const uint8_t *bits, size_t row)
{
    return codec_grid_row_ones(grid, bits, row) % 2 != codec_grid_row_is_odd(grid, row);
}

bool codec_grid_column_fails(struct codec_grid grid, const uint8_t *bits, size_t column)
{
    return codec_grid_column_ones(grid, bits, column) % 2 != grid.odd_columns;
}

void codec_grid_encode(struct codec_grid grid, uint8_t *bits)
{
    for (size_t row = 0; row < grid.rows; row++)
        if (codec_grid_row_fails(grid, bits, row))
            codec_flip_bit(bits, codec_grid_index(grid, row, grid.columns));
    for (size_t column = 0; column <= grid.columns; column++)
        if (codec_grid_column_fails(grid, bits, column))
            codec_flip_bit(bits, codec_grid_index(grid, grid.rows, column));
}

enum codec_grid_finding codec_grid_judge(size_t failed_rows, size_t failed_columns)
{
    if (failed_rows == 0 && failed_columns == 0)
        return CODEC_GRID_NO_ERROR;
    return failed_rows == 1 && failed_columns == 1 ? CODEC_GRID_SINGLE_ERROR
                                                   : CODEC_GRID_MANY_ERRORS;
}

struct codec_grid_verdict codec_grid_decode(struct codec_grid grid, uint8_t *bits)
{
    struct codec_grid_verdict verdict = {0};
    size_t failed_rows = 0;
    size_t failed_columns = 0;
    for (size_t row = 0; row <= grid.rows; row++) {
        if (codec_grid_row_fails(grid, bits, row)) {
            verdict.row = row;
            failed_rows++;
        }
    }
    for (size_t column = 0; column <= grid.columns; column++) {
        if (codec_grid_column_fails(grid, bits, column)) {
            verdict.column = column;
            failed_columns++;
        }
    }
    verdict.finding = codec_grid_judge(failed_rows, failed_columns);
    if (verdict.finding == CODEC_GRID_SINGLE_ERROR)
        codec_flip_bit(bits, codec_grid_index(grid, verdict.row, verdict.column));
    return verdict;
}
