#include "image_file.h"

#include "elf.h"

#include <inttypes.h>
#include <stdlib.h>

enum { MAX_FILE = 1 << 30 };

bool image_file_load(struct image_file *file, struct input *input)
{
    /* Room for one byte more shows where the input ends, and is then the final zero. */
    size_t room = input->sized ? (size_t)input->size + 1 : CHUNK_SIZE;
    while (!input->ended && input->error == NULL) {
        if (input->size > MAX_FILE || file->size > MAX_FILE) {
            input->error = "the file is larger than the limit of 1 GiB for images";
            break;
        }
        file->bytes = file->bytes == NULL ? allocate_chunks((room + CHUNK_SIZE - 1) / CHUNK_SIZE)
                                          : reallocate(file->bytes, room);
        file->size += input_try_read(input, file->bytes + file->size, room - file->size);
        room = smaller(2 * room, MAX_FILE + 1);
    }
    if (input->error == NULL)
        file->bytes[file->size] = '\0';
    return input->error == NULL;
}

bool image_file_parse(struct image_file *file, struct problem *problem)
{
    return file->format->read(file, problem) && image_sort(&file->image, problem) &&
           (file->image.count > 0 || refuse(problem, 0, "the image holds no data"));
}

bool image_file_fill(struct image_file *file, struct range range, uint8_t fill,
                     struct problem *problem)
{
    if (range.last > file->format->last_address)
        return refuse(problem, 0, "0x%08" PRIx64 " is past the last address of %s, 0x%08" PRIx64,
                      range.last, file->format->title, file->format->last_address);
    if (file->format == &elf_format || range.last < file->base)
        return true;
    if (file->format == &raw_format)
        range.first = file->base;
    return image_fill(&file->image, range, fill, problem);
}

bool image_file_reserve(struct image_file *file, struct range range, uint8_t fill,
                        struct problem *problem)
{
    if (range.first < file->base)
        return refuse(problem, 0, "0x%08" PRIx64 " is before the file's base, 0x%08" PRIx64,
                      range.first, file->base);
    if (file->format != &elf_format)
        return image_file_fill(file, range, fill, problem);
    for (uint64_t i = 0; i <= range.last - range.first; i++) {
        const uint8_t *byte = image_byte(&file->image, range.first + i);
        if (byte == NULL || byte < file->bytes + file->header_size)
            return refuse(problem, 0, "0x%08" PRIx64 " %s: " RESERVE_A_SECTION, range.first + i,
                          byte == NULL ? "has no byte in the ELF file" : "is in the ELF header");
    }
    return true;
}

void image_file_free(struct image_file *file)
{
    image_free(&file->image);
    bitstring_free(&file->style.kept);
    free(file->bytes);
}
