/* Images, for the commands that only read them. */
#ifndef CRC_STAMP_INSPECT_H
#define CRC_STAMP_INSPECT_H

#include "extra/crc/message.h"
#include "request.h"

/* Whether any of IMAGE_OPTIONS was given. Fails if the input is typed as well. */
bool input_is_image(struct operands operands);

/* As sum_message, but over what `crc stamp` would cover. */
bool sum_image(struct message *message, const char *path, const struct file_pass *pass);

/* Prints the verdict. */
enum exit_status verify_image(const char *path, const struct codec_frame_scheme *scheme);

/* Says once, on a terminal, that a HEX or S-record file is about to be taken as text. */
void note_if_records(struct operands operands);

#endif
