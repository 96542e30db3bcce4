/* The multiples of one weight in a codeword of `length` bits, for a generator that ends in +1. */
#ifndef STUDY_WEIGHTS_H
#define STUDY_WEIGHTS_H

#include <codec/analysis.h>

/* The part of a profile that takes no search: all but its steps. That is enough for the functions
 * below. Fails with CODEC_NO_MEMORY. */
enum codec_status codec_profile_describe(struct codec_generator generator,
                                         struct codec_profile *profile);

/* Weight 2: the pairs of bits that are a multiple of the period apart. */
codec_u128 codec_count_pairs(uint64_t length, uint64_t period);

/* False if the count did not finish, or could not have. */
bool codec_count_weight(const struct codec_profile *profile, uint64_t length, unsigned weight,
                        const struct codec_limits *limits, double deadline, codec_u128 *count);

enum presence { ABSENT, PRESENT, UNDECIDED };

enum presence codec_look_for_weight(const struct codec_profile *profile, uint64_t length,
                                    unsigned weight, const struct codec_limits *limits,
                                    double deadline);

#endif
