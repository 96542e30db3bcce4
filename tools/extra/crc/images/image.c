#include "image.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static uint64_t last_of(const struct segment *segment)
{
    return segment->address + (segment->size - 1);
}

static bool refuse_size(struct problem *problem)
{
    return refuse(problem, 0, "the image would be larger than the limit of %d MiB", MAX_IMAGE_MIB);
}

/* Both in the image and in memory. */
static bool adjoins(const struct segment *segment, const struct segment *next)
{
    return next->address == segment->address + segment->size &&
           next->bytes == segment->bytes + segment->size && !next->owned && !segment->owned;
}

/* Lines of one length in a row make one segment, which can still tell the line of each byte. */
static bool continues(const struct segment *segment, const struct segment *next)
{
    return next->size <= segment->line_size && adjoins(segment, next) &&
           (uint64_t)(next->line - segment->line) * segment->line_size == segment->size;
}

bool image_add(struct image *image, const struct segment *segment, struct problem *problem)
{
    if (segment->size > MAX_IMAGE - image->size)
        return refuse_size(problem);
    if (segment->size == 0)
        return true;
    image->size += segment->size;
    if (image->count > 0 && continues(&image->segments[image->count - 1], segment)) {
        image->segments[image->count - 1].size += segment->size;
        return true;
    }
    if (image->count == image->capacity) {
        image->capacity = 2 * image->capacity + 16;
        if (image->capacity > SIZE_MAX / sizeof *segment)
            require(CODEC_NO_MEMORY);
        image->segments = reallocate(image->segments, image->capacity * sizeof *segment);
    }
    image->segments[image->count++] = *segment;
    return true;
}

static int by_address(const void *left, const void *right)
{
    const struct segment *a = left;
    const struct segment *b = right;
    if (a->address != b->address)
        return a->address < b->address ? -1 : 1;
    return (a->line > b->line) - (a->line < b->line);
}

static size_t line_of(const struct segment *segment, uint64_t address)
{
    return segment->line + (size_t)(address - segment->address) / segment->line_size;
}

static bool refuse_conflict(const struct segment *a, const struct segment *b, uint64_t address,
                            struct problem *problem)
{
    if (a->line == 0)
        return refuse(problem, 0, "two parts of the file disagree about the byte at 0x%08" PRIx64,
                      address);
    if (a->line > b->line)
        return refuse_conflict(b, a, address, problem);
    return refuse(problem, 0,
                  "line %zu: the record disagrees with line %zu about the byte at 0x%08" PRIx64
                  ": %02x here, %02x there",
                  line_of(b, address), line_of(a, address), address, b->bytes[address - b->address],
                  a->bytes[address - a->address]);
}

bool image_sort(struct image *image, struct problem *problem)
{
    if (image->count == 0)
        return true;
    qsort(image->segments, image->count, sizeof *image->segments, by_address);

    /* Whatever a segment shares with those before it, it shares with the one that goes furthest. */
    struct segment furthest = image->segments[0];
    size_t kept = 1;
    for (size_t i = 1; i < image->count; i++) {
        struct segment next = image->segments[i];
        const uint64_t offset = next.address - furthest.address;
        const size_t shared =
            offset < furthest.size ? smaller(next.size, furthest.size - (size_t)offset) : 0;
        for (size_t at = 0; at < shared; at++)
            if (next.bytes[at] != furthest.bytes[offset + at])
                return refuse_conflict(&furthest, &next, next.address + at, problem);
        image->size -= shared;
        if (shared < next.size) {
            furthest = next;
            next.address += shared;
            next.bytes += shared;
            next.size -= shared;
            if (adjoins(&image->segments[kept - 1], &next))
                image->segments[kept - 1].size += next.size;
            else
                image->segments[kept++] = next;
        }
    }
    image->count = kept;
    return true;
}

struct range image_extent(const struct image *image)
{
    return (struct range){image->segments[0].address, last_of(&image->segments[image->count - 1])};
}

bool image_next_run(const struct image *image, size_t *index, struct range *run)
{
    if (*index == image->count)
        return false;
    run->first = image->segments[*index].address;
    do
        run->last = last_of(&image->segments[(*index)++]);
    while (*index < image->count && image->segments[*index].address == run->last + 1);
    return true;
}

/* The index of the first segment that does not end before the address. */
static size_t find(const struct image *image, uint64_t address)
{
    size_t low = 0;
    for (size_t high = image->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (last_of(&image->segments[middle]) < address)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* The part of the segment at `index` that lies in the range; false once the range is passed. */
static bool part_at(const struct image *image, size_t index, struct range range,
                    struct segment *part)
{
    if (index == image->count || image->segments[index].address > range.last)
        return false;
    const struct segment *whole = &image->segments[index];
    const uint64_t first = whole->address > range.first ? whole->address : range.first;
    const uint64_t last = last_of(whole) < range.last ? last_of(whole) : range.last;
    *part = (struct segment){.address = first,
                             .size = (size_t)(last - first) + 1,
                             .bytes = whole->bytes + (first - whole->address)};
    return true;
}

size_t image_count(const struct image *image, struct range range)
{
    size_t count = 0;
    struct segment part;
    for (size_t i = find(image, range.first); part_at(image, i, range, &part); i++)
        count += part.size;
    return count;
}

uint8_t *image_byte(const struct image *image, uint64_t address)
{
    struct segment part;
    const bool found =
        part_at(image, find(image, address), (struct range){address, address}, &part);
    return found ? part.bytes : NULL;
}

void image_read(const struct image *image, uint64_t address, uint8_t *bytes, size_t size,
                uint8_t fill)
{
    const struct range range = {address, address + (size - 1)};
    struct segment part;
    size_t done = 0;
    for (size_t i = find(image, address); part_at(image, i, range, &part); i++) {
        const size_t offset = (size_t)(part.address - address);
        if (offset > done)
            memset(bytes + done, fill, offset - done);
        memcpy(bytes + offset, part.bytes, part.size);
        done = offset + part.size;
    }
    if (done < size)
        memset(bytes + done, fill, size - done);
}

static void add_filler(struct image *image, uint64_t address, size_t size, uint8_t fill)
{
    struct problem unused; /* the caller has checked the limit */
    if (size > 0)
        image_add(image,
                  &(struct segment){.address = address,
                                    .size = size,
                                    .bytes = memset(allocate(size), fill, size),
                                    .owned = true},
                  &unused);
}

bool image_fill(struct image *image, struct range range, uint8_t fill, struct problem *problem)
{
    if (range.last - range.first >= MAX_IMAGE - image->size + image_count(image, range))
        return refuse_size(problem);
    const size_t count = image->count;
    uint64_t next = range.first;
    struct segment part;
    for (size_t i = find(image, next); i < count && part_at(image, i, range, &part); i++) {
        add_filler(image, next, (size_t)(part.address - next), fill);
        next = part.address + part.size;
    }
    add_filler(image, next, (size_t)(range.last - next + 1), fill);
    return image->count == count || image_sort(image, problem);
}

void image_free(struct image *image)
{
    for (size_t i = 0; i < image->count; i++)
        if (image->segments[i].owned)
            free(image->segments[i].bytes);
    free(image->segments);
    *image = (struct image){0};
}
