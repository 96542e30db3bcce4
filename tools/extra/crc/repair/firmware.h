/* Repair of a firmware image, which the options of crc stamp describe. */
#ifndef CRC_REPAIR_FIRMWARE_H
#define CRC_REPAIR_FIRMWARE_H

#include "attempt.h"

/* Writes the image to `output_path` in its own format, if it is good or can be repaired. */
enum exit_status repair_image(const struct framing *framing, struct codec_damage damage,
                              const char *path, const char *output_path);

#endif
