/* The formats, and what reads a line once it fits one. */
#ifndef PASTED_FORMATS_H
#define PASTED_FORMATS_H

#include "reading.h"

typedef enum verdict format_reader(struct reading *reading);

/* formats.c: tries each format of one line. */
format_reader read_format;

/* dump.c: takes all the lines of a dump, and passes over a ruler or a caption above one. */
format_reader read_dump, read_caption;

/* counted.c: frames after a length or a CAN identifier. */
format_reader read_counted, read_classic, read_flexible, read_vector, read_stated, read_binary,
    read_table_row, read_padded_length, read_lone_length, read_uncounted, read_lone_identifier,
    read_can_log, read_bit_row, read_heading;

/* source.c. A statement of several lines is first made one line. */
format_reader read_strings, read_declared_list, read_list, read_quoted;
bool join_statement(struct reading *reading);

/* plain.c: bytes that nothing counts. The parser replaces what the frame held. */
format_reader read_bare, read_polynomial, read_run, read_short_run, read_alike, read_numbered,
    read_title, read_with_copy, read_sentence, read_database_hex, read_separated, read_cells,
    refuse_digits, refuse_in_label, refuse_in_note;
bool parse_bare(struct reading *reading, const char *text, enum notation notation);
bool parse_part(struct reading *reading, const char *start, const char *stop,
                enum notation notation);

#endif
