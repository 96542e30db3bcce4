/* A CAN log, where each identifier may have a check of its own, or none. */
#ifndef FIND_IDENTIFIERS_H
#define FIND_IDENTIFIERS_H

#include "collection.h"

bool has_several_identifiers(const struct collection *all);

/* Searches the frames of each identifier within the capture's ranges, and prints what it finds.
 * Returns whether any has a result. */
bool solve_each_identifier(const struct collection *all, const struct codec_capture *ranges);

#endif
