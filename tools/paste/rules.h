/* The rules that find a frame. docs/pasted.md describes them for users. */
#ifndef PASTED_RULES_H
#define PASTED_RULES_H

#include "reading.h"

/* Takes all the lines of the dump. */
enum verdict read_dump(struct reading *reading);
bool dump_follows(struct reading *reading);

/* Makes one line of a statement of source code that has several. False if it has one. */
bool join_statement(struct reading *reading);

/* For one line, in the order in which they are tried. The last always applies. */
enum verdict read_polynomial(struct reading *reading);
enum verdict read_string(struct reading *reading);
enum verdict read_list(struct reading *reading);
enum verdict read_counted(struct reading *reading);
enum verdict read_bare(struct reading *reading);
enum verdict read_run(struct reading *reading);

/* Appends a QUOTED word, or refuses it. */
enum verdict append_string(struct reading *reading, const struct word *word);

/* Bare hex or bits, as a whole text or as a part of the line. They replace what the frame held. */
bool parse_bare(struct reading *reading, const char *text, enum notation notation);
bool parse_part(struct reading *reading, const char *start, const char *stop,
                enum notation notation);

/* What follows a time or a number that starts the line as a label; else the first word. */
const struct word *after_label(struct reading *reading);

#endif
