/* The options that say how a file is an image, what its check covers and where that lies. */
#ifndef CRC_STAMP_REQUEST_H
#define CRC_STAMP_REQUEST_H

#include "cli/parse/options.h"
#include "extra/crc/images/format.h"

#include <codec/u128.h>

extern struct option range_option, at_option, fill_option, base_option, blank_option, target_option,
    image_format_option;

#define IMAGE_OPTIONS                                                                     \
    &range_option, &at_option, &fill_option, &base_option, &blank_option, &target_option, \
        &image_format_option

enum { MAX_RANGES = 64 };

struct ranges {
    struct range list[MAX_RANGES]; /* in the order in which they are covered */
    size_t count;
};

struct request {
    const struct image_format *format; /* NULL to tell it from the content */
    struct ranges ranges;
    const char *name; /* of a symbol or section, if --at gives no address */
    uint64_t at, base;
    uint8_t fill, blank;
    codec_u128 target;
};

/* The first of the options that was given, or NULL. */
const struct option *image_option_given(void);

/* Fails the tool on a bad option. */
struct request chosen_request(void);

#endif
