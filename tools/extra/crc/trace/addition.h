/* The working of a checksum, set out as in the textbooks. */
#ifndef CRC_TRACE_ADDITION_H
#define CRC_TRACE_ADDITION_H

#include "cli/parse/bitstring.h"

#include <codec/checksum.h>

/* Prints each addition and the steps that make a checksum of the sum. Returns the checksum. */
uint32_t print_sending(const struct codec_sum_model *model, const struct bitstring *message);

/* Prints the receiver's check, and returns whether it passes. Without `all_steps`, it starts from
 * the finished sum of the message. */
bool print_receiving(const struct codec_sum_model *model, const struct bitstring *message,
                     uint32_t checksum, bool all_steps);

#endif
