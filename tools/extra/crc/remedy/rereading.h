/* Other ways to read the bytes of a frame that is text. */
#ifndef CRC_REREADING_H
#define CRC_REREADING_H

#include "extra/crc/frames/frame.h"

/* The likeliest first. */
enum rereading { AS_HEX_LIST, AS_GIVEN, WITH_CRLF, WITH_LF, REREADINGS };

extern struct option line_ends_option;

/* AS_GIVEN, or what that option asks for. */
enum rereading chosen_line_ends(void);

/* Whether the frame is text, apart from a check at its end. */
bool is_text_frame(const struct framing *framing, struct frame frame);

/* Replaces the frame by its new reading, which may lie in `store`. False, with the frame as it was,
 * if that reading is impossible or changes nothing. */
bool reread_frame(enum rereading rereading, const struct framing *framing, struct frame *frame,
                  struct bitstring *store);

#endif
