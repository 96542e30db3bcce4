/* Two-dimensional parity on a noisy channel. A single flip is repaired. After more, a grid that is
 * not rejected ends as another codeword. */
#include "designs.h"

#include <string.h>

enum { MAX_WIDTH = CODEC_EXPERIMENT_MAX_GRID_COLUMNS + 1, MANY_ROWS = 2 };

static enum codec_outcome after_several_flips(size_t failed_rows, size_t failed_columns)
{
    return codec_grid_judge(failed_rows, failed_columns) == CODEC_GRID_MANY_ERRORS
               ? CODEC_DETECTED
               : CODEC_UNDETECTED;
}

enum codec_outcome codec_grid_take_flips(struct codec_grid grid, struct codec_channel *channel,
                                         uint64_t start)
{
    const size_t width = grid.columns + 1;
    uint64_t failed_columns = 0;
    size_t failed_rows = 0;
    size_t flips = 0;
    while (channel->next_flip - start < codec_grid_code_bits(grid)) {
        const uint64_t row_start = channel->next_flip - (channel->next_flip - start) % width;
        size_t in_row = 0;
        for (; channel->next_flip - row_start < width; codec_channel_advance(channel), in_row++)
            failed_columns ^= UINT64_C(1) << (channel->next_flip - row_start);
        failed_rows += in_row % 2;
        flips += in_row;
    }
    return flips == 1 ? CODEC_CORRECTED
                      : after_several_flips(failed_rows, codec_weight(failed_columns));
}

/* The chance of each number of flips, from 0 to `bits`. */
static void binomial(size_t bits, double p, double *chances)
{
    double ways = 1;
    for (size_t flips = 0; flips <= bits; flips++) {
        chances[flips] = ways * pattern_probability(p, flips, bits);
        ways = ways * (double)(bits - flips) / (double)(flips + 1);
    }
}

/* after[n] is the chance that a row is damaged, and turns `failed` failing columns into n. */
static void row_effects(size_t width, size_t failed, double p, double *after)
{
    double in_failed[MAX_WIDTH + 1];
    double in_others[MAX_WIDTH + 1];
    binomial(failed, p, in_failed);
    binomial(width - failed, p, in_others);
    for (size_t mended = 0; mended <= failed; mended++)
        for (size_t broken = mended == 0; broken <= width - failed; broken++)
            after[failed - mended + broken] += in_failed[mended] * in_others[broken];
}

/* Among grids with several flips: by the failing rows, up to MANY_ROWS, and the failing columns. */
typedef double chance_table[MANY_ROWS + 1][MAX_WIDTH + 1];

/* A row fails if it changes the number of failing columns by an odd amount. */
static void add_damaged_row(chance_table next, size_t rows, size_t columns, double chance,
                            const double *after, size_t width)
{
    for (size_t n = 0; n <= width; n++)
        next[rows < MANY_ROWS ? rows + (n + columns) % 2 : rows][n] += chance * after[n];
}

/* The columns are all alike, so it is enough to follow, row by row, how many of them fail. */
void codec_grid_outcomes(struct codec_grid grid, double p, double probabilities[CODEC_OUTCOMES])
{
    const size_t width = grid.columns + 1;
    const double clean_row = pattern_probability(p, 0, width);
    double effects[MAX_WIDTH + 1][MAX_WIDTH + 1] = {{0}};
    for (size_t failed = 0; failed <= width; failed++)
        row_effects(width, failed, p, effects[failed]);

    chance_table several = {{0}};
    double single = 0;
    double intact = 1;
    for (size_t row = 0; row <= grid.rows; row++) {
        chance_table next = {{0}};
        add_damaged_row(next, 0, 0, intact, effects[0], width);
        const double first_flip = next[1][1];
        next[1][1] = 0;
        add_damaged_row(next, 1, 1, single, effects[1], width);
        for (size_t rows = 0; rows <= MANY_ROWS; rows++) {
            for (size_t n = 0; n <= width; n++) {
                next[rows][n] += several[rows][n] * clean_row;
                add_damaged_row(next, rows, n, several[rows][n], effects[n], width);
            }
        }
        memcpy(several, next, sizeof several);
        single = single * clean_row + first_flip;
        intact *= clean_row;
    }
    probabilities[CODEC_CORRECTED] += single;
    for (size_t rows = 0; rows <= MANY_ROWS; rows++)
        for (size_t n = 0; n <= width; n++)
            probabilities[after_several_flips(rows, n)] += several[rows][n];
}
