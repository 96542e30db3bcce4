/* The lines of checksum lists: ours, which are as sha256sum's, and those of SFV files. */
#ifndef CRC_CHECKLIST_H
#define CRC_CHECKLIST_H

#include "cli/parse/text.h"

#include <codec/u128.h>

/* A line whose name has a backslash or a line end starts with a backslash, and has those escaped.
 * The name may be NULL for the mark. */
void print_escape_mark(const char *name);
void print_escaped(const char *name);

/* False, with a message, for a name that SFV cannot hold. */
bool print_sfv_entry(const char *name, uint32_t crc);

struct list_entry {
    char *name; /* within the line; NULL for a comment */
    codec_u128 crc;
    bool is_sfv;
};

/* Changes the line. One that could be of either kind is SFV if `prefer_sfv`. */
bool parse_list_line(char *line, unsigned width, bool prefer_sfv, struct list_entry *entry,
                     struct problem *problem);

#endif
