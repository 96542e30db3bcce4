/* Signs that a capture is still the signal on the line, and not yet frames. */
#ifndef FIND_LINE_CODES_H
#define FIND_LINE_CODES_H

#include <codec/recover.h>

/* The name of the code that most frames seem to be in, or NULL. */
const char *line_code_of(const struct codec_capture *capture);

/* Whether most frames have a preamble of 0101... that ends at different bits. */
bool looks_unaligned(const struct codec_capture *capture);

/* If the frames look line-coded, or not aligned to a sync word, says so and returns true. */
bool print_signs_of_raw_signal(const struct codec_capture *capture);

#endif
