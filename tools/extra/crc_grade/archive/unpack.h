/* From an archive on disk to its members, with names that can be trusted. */
#ifndef GRADE_UNPACK_H
#define GRADE_UNPACK_H

#include "archive.h"

/* Fills the archive from the file, whose first bytes tell its format. The members' names are then
 * UTF-8 with / between folders, and none leads outside. Names in a legacy encoding are read in
 * `code_page`; if that is 0 the page is chosen from the names, and a message about the archive
 * `shown` says which. Returns false if the archive is refused. */
bool unpack(struct archive *archive, const char *path, const char *shown, unsigned code_page);

#endif
