/* An image, with what its check covers and where that lies, once the defaults are filled in. */
#ifndef CRC_STAMP_PLAN_H
#define CRC_STAMP_PLAN_H

#include "extra/crc/images/image_file.h"
#include "request.h"

#include <codec/layout.h>

#include <inttypes.h>

/* For printf. */
#define ADDRESS "0x%08" PRIx64

struct plan {
    struct request request;
    struct input input;
    struct image_file file;

    struct ranges ranges;
    bool placed;       /* whether there is a check */
    struct range slot; /* its bytes */
    size_t gap;        /* the bytes before them that complete the image's last word */

    struct range size_slot; /* with --size-at, the bytes that hold the length */
    bool shortened;         /* that length ends the ranges before the image ends */
};

/* Says why it fails. The plan must be closed in either case. */
bool plan_open(struct plan *plan, const char *path);

/* The addresses of the `size` bytes that the option names. Says why it fails. */
bool plan_locate(const struct plan *plan, const struct option *option, struct place place,
                 size_t size, struct range *found);

/* The check over the ranges. Its own bytes count as `*blank`, unless that is NULL. */
struct codec_check_state plan_cover(const struct plan *plan, const struct codec_check *check,
                                    const uint8_t *blank);
codec_u128 plan_value(const struct plan *plan, const struct codec_check *check,
                      const uint8_t *blank);

void plan_close(struct plan *plan);

/* Says what is wrong with the image, and returns false. */
PRINTF_LIKE(2) bool plan_refuse(const struct plan *plan, const char *format, ...);

/* Follows a refusal that depends on where the data lies, and returns false too. */
bool list_segments(const struct plan *plan);

/* Warns if the processor of an ELF file would read the stored check with its bytes reversed. */
void warn_of_byte_order(const struct plan *plan, const struct codec_layout *layout);

/* Whether the model line says no more of a frame than how the value is stored. The second fails
 * the tool if it does. */
bool is_image_layout(const struct codec_layout *layout);
void require_image_layout(const struct codec_layout *layout);

/* "0x08000000-0x08000ffb,0x08001000-0x08001fff", for use within one expression. */
struct ranges_text {
    char text[MAX_RANGES * sizeof "0x0123456789abcdef-0x0123456789abcdef"];
};

struct ranges_text ranges_text(const struct ranges *ranges);

/* As many bytes as the check has: "fd 35 c8 7c". */
struct slot_text {
    char text[3 * CODEC_MAX_SLOT];
};

struct slot_text slot_text(const struct plan *plan, const uint8_t *bytes);

static inline size_t range_size(struct range range)
{
    return (size_t)(range.last - range.first) + 1;
}

#endif
