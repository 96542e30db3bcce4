/* A CRC as another library declares it, with any code around that:
 *
 *     Rust's crc      const X: Algorithm<u16> = Algorithm { width: 16, poly: 0x1021, ... };
 *     Python's crc    Configuration(width=16, polynomial=0x1021, ...), or the values alone
 *     Boost           crc_optimal<16, 0x1021, ...> and crc_basic<16> name(0x1021, ...)
 *     pycrc           --width 16 --poly 0x1021 ...
 *
 * Numbers mean what they mean in that language, so one without a prefix is decimal. */
#ifndef CRC_DECLARATION_H
#define CRC_DECLARATION_H

#include "cli/parse/text.h"

#include <codec/model_line.h>

enum declaration { NO_DECLARATION, BAD_DECLARATION, GOOD_DECLARATION };

/* Turns the one declaration in `code` into a model line. Its comments are overwritten. */
enum declaration read_declaration(char *code, struct codec_model_text *line,
                                  struct problem *problem);

#endif
