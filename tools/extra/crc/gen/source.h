/* A source file that crc gen is writing, and what all of its languages share. */
#ifndef CRC_GEN_SOURCE_H
#define CRC_GEN_SOURCE_H

#include "cli/files/output.h"
#include "extra/crc/notation.h"

enum { MAX_DATA_WIDTH = 512 };

struct source {
    struct output *output;
    struct codec_frame_scheme scheme;
    struct codec_crc_model model; /* of the scheme */
    unsigned swap;                /* the bytes of a word, which go in last first; 1 for none */
    const char *name;
    unsigned step;       /* in software, the bits for each look-up: 8, 4, or 0 for no table */
    unsigned data_width; /* in hardware, the bits for each clock */
    bool with_test;
};

struct language {
    const char *name;
    const char *extensions; /* this list and the next have a space before and after each word */
    const char *reserved;   /* the names that the code cannot have */
    bool is_hardware;
    void (*write)(const struct source *source);
};

extern const struct language c_language, python_language, verilog_language, vhdl_language;

/* As printf, for up to 4 KiB. Each NAME in the text becomes the source's name. */
PRINTF_LIKE(2) void emit(const struct source *source, const char *format, ...);

/* Whether a frame is more than the message and then its CRC in the usual byte order. */
bool has_framing(const struct source *source);

/* The lines that name the model, with `margin` before each but the first. */
void emit_title(const struct source *source, const char *margin);

/* In software the register has `bits` bits. It is reflected if refin. If not, it lies at the top,
 * so that every width shifts out alike. */
codec_u128 to_register(const struct source *source, unsigned bits, codec_u128 plain);
codec_u128 table_entry(const struct source *source, unsigned bits, unsigned index);

/* The text 123456789, cut or repeated to whole words, and its CRC. */
struct example {
    char text[CODEC_MAX_SWAP + 1];
    struct digits value;
};

struct example example_of(const struct source *source);

#endif
