/* The formats of archives. Each reader adds the members of a whole file to the archive, and returns
 * false if it is refused. */
#ifndef GRADE_FORMATS_H
#define GRADE_FORMATS_H

#include "archive.h"

bool read_zip(struct archive *archive, const struct buffer *file);
bool read_tar(struct archive *archive, const struct buffer *file);
bool read_tar_gz(struct archive *archive, const struct buffer *file);

#endif
