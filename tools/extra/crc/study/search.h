/* The two searches of crc choose, with their progress on a terminal. */
#ifndef CRC_CHOOSE_SEARCH_H
#define CRC_CHOOSE_SEARCH_H

#include <codec/ranking.h>

/* All generators of the width, on all processors. */
struct codec_ranking search_all(unsigned width, uint64_t data_bits, unsigned least_distance);

struct codec_known_ranking search_known(unsigned width, uint64_t data_bits, double seconds);

#endif
