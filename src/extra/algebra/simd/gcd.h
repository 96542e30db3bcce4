/* Many steps of Euclid's algorithm in one pass, over block and times as in fold.h. */
#include "core/base/simd/vector.h"

TARGET static void recombine(uint64_t *a, uint64_t *b, size_t count,
                             const struct euclid_row rows[2])
{
    const block weights[2][2] = {{{rows[0].of_a}, {rows[0].of_b}},
                                 {{rows[1].of_a}, {rows[1].of_b}}};
    block sums[2] = {{0}};
    for (size_t i = 0; i < count; i++) {
        UNROLL
        for (size_t row = 0; row < 2; row++)
            sums[row] = (block){sums[row][1]} ^ times((block){a[i]}, weights[row][0]) ^
                        times((block){b[i]}, weights[row][1]);
        a[i] = sums[0][0];
        b[i] = sums[1][0];
    }
}
