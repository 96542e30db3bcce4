/* The words of a checksum exercise, typed as a list: "7, 11, 12, 0, 6" or "3456, ABCC and 2BC". */
#ifndef CRC_TRACE_TERMS_H
#define CRC_TRACE_TERMS_H

#include "extra/crc/message.h"

/* Makes a message of bits in which each typed number is one word, and returns true, if the numbers
 * all fit in a word and are not plainly bytes. Otherwise the input is left for read_short_message,
 * with a warning if that will not take each number as a word. */
bool read_terms(struct message *message, const struct codec_frame_scheme *scheme);

/* For the commands that always join what is typed: warns if the numbers may be meant as words, and
 * would then have another checksum. For a frame that `failed`, the same sum is no reason to be
 * quiet: bytes that are shifted within their words may still add up to all ones. */
void warn_if_words(const struct codec_frame_scheme *scheme, bool failed);

#endif
