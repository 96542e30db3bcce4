/* crc verify --lines: each frame of a log of any size. */
#ifndef CRC_LOG_H
#define CRC_LOG_H

#include "frame.h"

extern struct option id_option;

/* Names each frame that fails, and ends with the counts. */
enum exit_status verify_log(const struct framing *framing, const char *path);

#endif
