/* The parts of the exact figures and of the simulation that belong to one kind of code. */
#ifndef STUDY_DESIGNS_H
#define STUDY_DESIGNS_H

#include <codec/parity.h>
#include <codec/simulate.h>

#include <math.h>

/* Of one given pattern with this many flips. */
static inline double pattern_probability(double p, size_t flipped, size_t length)
{
    return pow(p, (double)flipped) * pow(1 - p, (double)(length - flipped));
}

/* grid.c */

static inline struct codec_grid grid_of(const struct codec_experiment *experiment)
{
    return (struct codec_grid){.rows = experiment->data_bits / experiment->grid_columns,
                               .columns = experiment->grid_columns};
}

/* Adds to the probabilities of all outcomes but CODEC_DAMAGED. */
void codec_grid_outcomes(struct codec_grid grid, double p, double probabilities[CODEC_OUTCOMES]);

/* Takes the channel's flips in the grid that begins at bit `start`. There is at least one. */
enum codec_outcome codec_grid_take_flips(struct codec_grid grid, struct codec_channel *channel,
                                         uint64_t start);

/* The checksum of the textbooks. Its receiver adds the checksum to the data, and so takes all ones
 * in place of a checksum of all zeros: both mean 0. */
static inline bool is_ones_complement(const struct codec_sum_model *sum)
{
    return sum->kind == CODEC_SUM_ONES && sum->xorout == (UINT64_C(1) << sum->width) - 1;
}

/* sum_misses.c: the probability that a checksum of sums misses an error in random data, or NAN if
 * the method does not reach. The first method is for few words, and the second for many. */

enum codec_status codec_misses_by_carries(const struct codec_experiment *experiment,
                                          double *chance);
enum codec_status codec_misses_by_differences(const struct codec_experiment *experiment,
                                              double *chance);

/* As codec_exact_cost, for the two together. */
double codec_sum_misses_cost(const struct codec_experiment *experiment);

/* coding.c: the two halves of codec_send_message. */

void codec_encode_message(const struct codec_simulator *simulator,
                          const struct codec_message *message);
enum codec_outcome codec_decode_message(const struct codec_simulator *simulator,
                                        const struct codec_message *message);

#endif
