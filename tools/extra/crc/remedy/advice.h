/* Telling the user of a remedy, on stderr. */
#ifndef CRC_REMEDY_ADVICE_H
#define CRC_REMEDY_ADVICE_H

#include "remedy.h"

/* "SUBJECT would fit ...", and how likely that is by chance. */
void explain_remedy(const char *subject, const struct framing *given, unsigned unit,
                    const struct remedy *remedy);

/* The command that applies the remedy to the input of this run, which is one frame or a log. */
void print_frame_command(const struct remedy *remedy, const char *path);
void print_log_command(const struct remedy *remedy, bool is_text, const char *path);

#endif
