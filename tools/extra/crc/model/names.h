/* Messages about the names of models. */
#ifndef CRC_NAMES_H
#define CRC_NAMES_H

#include "cli/parse/text.h"

#include <codec/names.h>

/* Says why the text is no name, and what may have been meant. Returns false. */
bool refuse_name(const char *name, struct problem *problem);

/* Tells a terminal if people use the name for several models. */
void note_if_ambiguous(const char *name);

#endif
