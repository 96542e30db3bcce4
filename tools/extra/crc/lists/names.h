/* Names of files as lists write them, and the CRCs that some names carry. */
#ifndef LISTS_NAMES_H
#define LISTS_NAMES_H

#include "cli/parse/text.h"

#include <codec/u128.h>

/* For the caller to free. */
char *copy_name(const char *name);

/* As with sha256sum, a line that starts with a backslash has the backslashes and line ends of its
 * name escaped. The backslashes of a Windows path need no escapes. */
bool has_line_end(const char *name);
bool needs_escapes(const char *name);
void print_name(const char *name, bool escaped);
bool unescape_name(char *name, struct problem *problem);

/* False, with a message, for a name that SFV cannot hold. */
bool print_sfv_entry(const char *name, uint32_t crc);

/* How many hex digits the text starts with. The last 32 of them give the value. */
size_t scan_hex(const char *text, codec_u128 *value);

/* Whether the text starts with a date such as 20240131, which only looks like a CRC-32. */
bool is_date(const char *text);

/* Finds the first CRC of this width in a name such as "Show [CBF43926].mkv", from `from` on.
 * Returns where to go on, or NULL if there is none. */
const char *find_crc_in_name(const char *name, const char *from, unsigned width, codec_u128 *value);

#endif
