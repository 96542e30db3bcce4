/* What books print around a value: a name in front, and brackets, quotes or a base.
 */
#ifndef CLI_PRINTED_H
#define CLI_PRINTED_H

#include "bitstring.h"

/* A scanner at the start of the value, past any quotes and a name such as "G(x) =" or "data:". */
struct scanner scan_value(const char *text);

/* Passes over blanks, quotes, the marks of LaTeX and the full stop of the sentence. */
void skip_closing_marks(struct scanner *scanner);

/* x, D, z or p in either case, or the Greek or Cyrillic letter that looks like an x. */
bool accept_variable(struct scanner *scanner);

/* Reads digits that fill the rest of the text, such as (1, 0, 1, 1), [1011], 1011b or E4Fh, or with
 * a subscript 2 or 16. Returns the bits in a digit, 1 or 4, or else 0 and leaves `bits` as it was.
 */
unsigned scan_printed_digits(struct scanner scanner, struct bitstring *bits);

#endif
