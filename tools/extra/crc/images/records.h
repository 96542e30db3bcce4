/* What Intel HEX and S-records share. A record is a line: a mark, then bytes in hex, of which the
 * first tells the length and the last makes the sum of them all a constant. */
#ifndef CLI_RECORDS_H
#define CLI_RECORDS_H

#include "format.h"

enum { MAX_RECORD = 260, DOS_END_OF_FILE = 0x1a };

struct record_syntax {
    uint8_t mark;
    bool typed;       /* whether a digit, the type, follows the mark */
    size_t uncounted; /* the bytes that the length leaves out */
    uint8_t sum;
};

extern const struct record_syntax intel_hex_syntax, s_record_syntax;

struct record {
    unsigned type; /* if it follows the mark */
    size_t size;   /* without the checksum */
    uint8_t bytes[MAX_RECORD];
};

struct record_reader {
    struct image_file *file;
    const struct record_syntax *syntax;
    struct problem *problem;
    struct record record;
    size_t line;

    /* Private. */
    const uint8_t *start, *at, *end; /* the record's text is from `start` to `at` */
    uint8_t *data;                   /* where the next data goes, well behind `start` */
};

struct record_reader records_open(struct image_file *file, const struct record_syntax *syntax,
                                  struct problem *problem);

/* Skips blank lines, comments and the zero bytes of a tape leader, and tells whether there is more.
 */
bool records_remain(struct record_reader *reader);
bool records_read(struct record_reader *reader);

/* After the end record: refuses any further one, which would be lost. */
bool records_close(struct record_reader *reader);

/* Fills in the problem, with the line, and returns false. */
PRINTF_LIKE(2) bool records_refuse(struct record_reader *reader, const char *format, ...);
bool records_refuse_cut(struct record_reader *reader);

/* Adds the record's line to the style's `kept`. */
void records_keep_line(struct record_reader *reader);

bool records_add_data(struct record_reader *reader, uint64_t address, const uint8_t *bytes,
                      size_t size);

/* How much data to write in a record at `address`, at most up to `last`. */
size_t record_data_size(const struct record_style *style, uint64_t address, uint64_t last);

/* Sets the length, and writes the record with its checksum. */
void record_write(struct output *output, const struct record_syntax *syntax,
                  const struct record_style *style, struct record *record);

void records_write_kept(struct output *output, const struct record_style *style);

/* Numbers of up to four bytes, the highest first. */
static inline uint32_t load_big(const uint8_t *bytes, size_t size)
{
    uint32_t value = 0;
    for (size_t i = 0; i < size; i++)
        value = value << 8 | bytes[i];
    return value;
}

static inline void store_big(uint8_t *bytes, size_t size, uint64_t value)
{
    for (size_t i = size; i > 0; i--, value >>= 8)
        bytes[i - 1] = (uint8_t)value;
}

#endif
