/* crc stamp on a raw file that is one frame, under a model line such as crc find prints. */
#ifndef CRC_STAMP_FRAME_FILE_H
#define CRC_STAMP_FRAME_FILE_H

#include "cli/base/report.h"

#include <codec/layout.h>

/* A check that is the last thing in the frame is added, as it is to any image. A check with
 * something after it, or after a gap, replaces the bytes or bits in its place. */
enum exit_status stamp_frame_file(const struct codec_frame_scheme *scheme, const char *path,
                                  const char *output_path);

#endif
