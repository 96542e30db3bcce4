/* Model lines: a check and its place in a frame as text, as `crc find` and `crc choose` print it.
 *
 *     CRC-16/MODBUS
 *     width=16 poly=0x1021 init=0xffff order=little skip=2
 *     nmea tail=2
 *
 * A line is a name from <codec/names.h>, keys with values, or a name and the keys to change. A ':'
 * may stand for '=', and any commas, quotes and brackets may stand between the keys. */
#ifndef CODEC_MODEL_LINE_H
#define CODEC_MODEL_LINE_H

#include <codec/layout.h>
#include <codec/protocol.h>

CODEC_BEGIN_DECLS

/* The most bytes that skip=, tail=, gap=, at= and counter= may count, and that size= may. */
#define CODEC_MAX_UNCOVERED 32768
#define CODEC_MAX_PADDED_SIZE 65536

struct codec_model_report {
    char name[200];                        /* that the line starts with; empty if it has none */
    const struct codec_protocol *protocol; /* that the name stands for, or NULL */

    /* After a failure. */
    char message[240]; /* the cause in lower case, with no full stop */
    size_t column;     /* in UTF-8 characters, from 1; 0 if no one place is to blame */
    bool unknown_name; /* the name is the cause */
};

/* CODEC_OK or CODEC_BAD_ARGUMENT. On success the scheme is sound for frames of bytes. The report
 * may be NULL. */
enum codec_status codec_model_parse(const char *line, struct codec_frame_scheme *scheme,
                                    struct codec_model_report *report);

/* Reads a polynomial in terms, such as x^8+x^2+x+1, and returns the bytes that it took. It returns
 * 0 if the text starts with none, and SIZE_MAX for a bad one; the report then has the message, and
 * any column within `text`. */
typedef size_t codec_terms_reader(const char *text, struct codec_generator *generator,
                                  struct codec_model_report *report);

/* The same as codec_model_parse, for a program that lets poly= be written in terms too. */
enum codec_status codec_model_parse_with(const char *line, codec_terms_reader *read_terms,
                                         struct codec_frame_scheme *scheme,
                                         struct codec_model_report *report);

struct codec_model_text {
    char text[512];
};

/* The line of a scheme that codec_check_init and codec_layout_suits accept. Within the limits
 * above, it parses back to a scheme that means the same. */
struct codec_model_text codec_model_print(const struct codec_frame_scheme *scheme);

/* Its two halves: "width=16 poly=0x1021 ... xorout=0x0000", and "order=big skip=1 tail=0" with any
 * further key that is not at its default. */
struct codec_model_text codec_model_print_check(const struct codec_check_model *check);
struct codec_model_text codec_model_print_layout(const struct codec_layout *layout);

/* How a checksum or a digest is computed, in a few lines of words. Empty for a CRC. */
struct codec_model_text codec_model_explain(const struct codec_check_model *check);

struct codec_model_key {
    const char *group; /* such as "a CRC"; the keys of a group follow each other */
    const char *name;
    char value[48]; /* such as "N" or "big|little" */
    const char *help;
};

/* Describes the keys that the parser knows, from index 0 on. False past the last one. */
bool codec_model_key_at(size_t index, struct codec_model_key *key);

CODEC_END_DECLS
#endif
