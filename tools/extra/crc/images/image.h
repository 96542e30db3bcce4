/* A firmware image: bytes at addresses, as a sorted list of segments with holes between them. */
#ifndef CLI_IMAGE_H
#define CLI_IMAGE_H

#include "cli/parse/text.h"

enum { MAX_IMAGE_MIB = 256, MAX_IMAGE = MAX_IMAGE_MIB << 20 };

/* Both ends belong to it, so that it can reach the last address of all. */
struct range {
    uint64_t first, last;
};

struct segment {
    uint64_t address;
    size_t size;
    uint8_t *bytes;
    bool owned; /* whether the bytes are freed with the image */

    /* In a text file, until sorted: the line of its first byte, and how many bytes each line gave.
     */
    size_t line, line_size;
};

struct image {
    struct segment *segments;
    size_t count, capacity;
    size_t size; /* of all segments */
};

/* Whether `size` bytes from `address` on, at least one, end no later than `last`. */
static inline bool ends_by(uint64_t address, uint64_t size, uint64_t last)
{
    return address <= last && size - 1 <= last - address;
}

static inline bool ranges_meet(struct range a, struct range b)
{
    return a.first <= b.last && b.first <= a.last;
}

/* A reader adds segments in any order, and then sorts them once. They may overlap if they agree. */
bool image_add(struct image *image, const struct segment *segment, struct problem *problem);
bool image_sort(struct image *image, struct problem *problem);

/* From the lowest address to the highest, of an image that is not empty. */
struct range image_extent(const struct image *image);

/* The next stretch without a hole. `index` starts at 0. */
bool image_next_run(const struct image *image, size_t *index, struct range *run);

/* How many addresses of the range have a byte. */
size_t image_count(const struct image *image, struct range range);

/* The byte at an address, or NULL in a hole. */
uint8_t *image_byte(const struct image *image, uint64_t address);

/* Copies out at least one byte, with `fill` for the holes. */
void image_read(const struct image *image, uint64_t address, uint8_t *bytes, size_t size,
                uint8_t fill);

/* Closes the holes in the range. */
bool image_fill(struct image *image, struct range range, uint8_t fill, struct problem *problem);

void image_free(struct image *image);

#endif
