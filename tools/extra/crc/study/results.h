/* What crc choose prints: the winner as a model line, and the rest as comments. */
#ifndef CRC_STUDY_RESULTS_H
#define CRC_STUDY_RESULTS_H

#include <codec/ranking.h>

/* The model line, the distance and the count. One of the next two functions follows it. */
void print_winner(const struct codec_known *winner, uint64_t data_bits);

struct codec_known first_in(const struct codec_place *place, unsigned width);

/* Neither ranking may be empty. `catalogue` has the known generators of the same width. */
void print_searched(const struct codec_ranking *ranking,
                    const struct codec_known_ranking *catalogue);
void print_known(const struct codec_known_ranking *ranking);

#endif
