/* The options that say how a file is an image, what its check covers and where that lies. */
#ifndef CRC_STAMP_REQUEST_H
#define CRC_STAMP_REQUEST_H

#include "cli/parse/options.h"
#include "extra/crc/images/format.h"

#include <codec/field.h>

extern struct option range_option, at_option, fill_option, base_option, blank_option, target_option,
    size_at_option, size_as_option, image_format_option;

#define IMAGE_OPTIONS                                                                     \
    &range_option, &at_option, &fill_option, &base_option, &blank_option, &target_option, \
        &size_at_option, &size_as_option, &image_format_option

enum { MAX_RANGES = 64 };

struct ranges {
    struct range list[MAX_RANGES]; /* in the order in which they are covered */
    size_t count;
};

/* The last address of FIRST-end, until the image is known. */
#define OPEN_END UINT64_MAX

struct place {
    const char *name; /* of an ELF symbol or section; NULL if an address was given */
    uint64_t address;
};

struct request {
    const struct image_format *format; /* NULL to tell it from the content */
    struct ranges ranges;
    bool open_ended; /* one of the ranges is FIRST-end */
    struct place at, size_at;
    struct codec_field size_field;
    uint64_t base;
    uint8_t fill, blank;
    codec_u128 target;
};

/* The first of the options that was given, or NULL. */
const struct option *image_option_given(void);

/* Fails the tool on a bad option. */
struct request chosen_request(void);

#endif
