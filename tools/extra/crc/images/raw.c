/* A raw binary: the bytes and nothing else, from a base address on. */
#include "format.h"

static bool read_raw(struct image_file *file, struct problem *problem)
{
    if (file->size > 0 && !ends_by(file->base, file->size, UINT64_MAX))
        return refuse(problem, 0, "from this base, the file runs past the last address");
    const struct segment all = {.address = file->base, .size = file->size, .bytes = file->bytes};
    return image_add(&file->image, &all, problem);
}

/* The image starts at the base, and has no hole. */
static void write_raw(const struct image_file *file, struct output *output)
{
    for (size_t i = 0; i < file->image.count; i++)
        output_write(output, file->image.segments[i].bytes, file->image.segments[i].size);
}

const struct image_format raw_format = {"a raw binary", UINT64_MAX, read_raw, write_raw};
