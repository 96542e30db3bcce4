/* A file that holds an image, and what each format does for it. */
#ifndef CLI_FORMAT_H
#define CLI_FORMAT_H

#include "cli/files/output.h"
#include "image.h"

/* How a text file was written, so that it can be written the same way again. */
struct record_style {
    bool crlf;
    size_t data_size;      /* of the longest record */
    struct bitstring kept; /* the lines that are copied: headers, or Intel's start and end */

    /* Intel HEX: whether there were address records of each kind. */
    bool segmented, linear;

    /* S-records: the bytes of an address in the data records and in the end record, or 0. */
    size_t address_size, start_size;
    uint32_t start;
    bool counted;
};

struct image_file {
    const struct image_format *format;
    uint8_t *bytes; /* the whole file and a zero byte. The segments point into it. */
    size_t size;
    struct image image;

    uint64_t base;             /* raw: the address of the first byte */
    size_t header_size;        /* ELF: the first bytes of the file, which must not change */
    bool big_endian;           /* ELF: the byte order of its processor */
    struct record_style style; /* text */
    struct problem warning;    /* about a file that was read; the message is empty if none */
};

struct image_format {
    const char *title; /* for messages */
    uint64_t last_address;

    /* Adds the segments, unsorted. A text format overwrites the file's bytes with them. */
    bool (*read)(struct image_file *file, struct problem *problem);
    void (*write)(const struct image_file *file, struct output *output);
};

extern const struct image_format raw_format, intel_hex_format, s_record_format, elf_format;

#endif
