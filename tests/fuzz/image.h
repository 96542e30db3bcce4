/* What the targets for the three image formats share. */
#ifndef FUZZ_IMAGE_H
#define FUZZ_IMAGE_H

#include "extra/crc/images/image_file.h"
#include "fuzz.h"

#include <unistd.h>

/* The file is for the caller to free, even if it is refused. */
static inline bool parse_image(struct image_file *file, const struct image_format *format,
                               const uint8_t *data, size_t size)
{
    struct problem problem = {0};
    *file = (struct image_file){
        .format = format, .bytes = (uint8_t *)text_of(data, size), .size = size};
    if (!image_file_parse(file, &problem)) {
        expect_cause(&problem, size);
        return false;
    }
    size_t total = 0;
    for (size_t i = 0; i < file->image.count; i++) {
        const struct segment *segment = &file->image.segments[i];
        expect(segment->size > 0 && ends_by(segment->address, segment->size, format->last_address));
        expect(segment->bytes >= file->bytes &&
               segment->bytes + segment->size <= file->bytes + size);
        expect(i == 0 || ends_by(segment[-1].address, segment[-1].size, segment->address - 1));
        total += segment->size;
    }
    expect(total == file->image.size);
    return true;
}

/* What the format's writer makes of it, for the caller to free. */
static inline uint8_t *written(const struct image_file *file, size_t *size)
{
    FILE *scratch = tmpfile();
    expect(scratch != NULL);
    struct output output = {.name = "scratch", .fd = dup(fileno(scratch))};
    file->format->write(file, &output);
    output_close(&output);
    *size = (size_t)lseek(fileno(scratch), 0, SEEK_END);
    uint8_t *bytes = allocate(*size);
    expect(pread(fileno(scratch), bytes, *size, 0) == (ssize_t)*size);
    fclose(scratch);
    return bytes;
}

/* With its first hole partly filled, an image is written, recognized and read back the same, and
 * then written the same again. */
static inline void expect_round_trip(struct image_file *file)
{
    const struct segment first = file->image.segments[0];
    struct problem problem;
    image_file_fill(file, (struct range){first.address, first.address + first.size + 20}, 0xa5,
                    &problem);
    size_t size;
    uint8_t *text = written(file, &size);
    struct image_file again;
    expect(image_format_of(text, size) == file->format);
    expect(parse_image(&again, file->format, text, size) && again.image.size == file->image.size);
    for (size_t i = 0; i < file->image.count; i++) {
        const struct segment *segment = &file->image.segments[i];
        for (size_t at = 0; at < segment->size; at++) {
            const uint8_t *byte = image_byte(&again.image, segment->address + at);
            expect(byte != NULL && *byte == segment->bytes[at]);
        }
    }
    size_t second_size;
    uint8_t *second = written(&again, &second_size);
    expect(second_size == size && memcmp(second, text, size) == 0);
    free(second);
    free(text);
    image_file_free(&again);
}

/* Chance would seldom get past a record's length and checksum, so the input is also taken as a list
 * of records without them: a byte for the size and the type, and then the rest. */
static inline char *records_of(const uint8_t *data, size_t size, bool intel)
{
    char *text = allocate(8 * size + 1);
    char *end = text;
    for (size_t at = 0, count; at < size; at += count) {
        const unsigned head = data[at++];
        count = smaller(head / 10 + (intel ? 3 : 0), size - at);
        unsigned sum = (unsigned)(intel ? count - 3 : count + 1) & 0xff;
        end += intel ? sprintf(end, ":%02X", sum) : sprintf(end, "S%u%02X", head % 10, sum);
        for (size_t i = 0; i < count; i++) {
            end += sprintf(end, "%02X", data[at + i]);
            sum += data[at + i];
        }
        end += sprintf(end, "%02X\n", (intel ? 0 - sum : ~sum) & 0xff);
    }
    return text;
}

static inline void fuzz_records(const struct image_format *format, const uint8_t *data, size_t size)
{
    struct image_file file;
    image_format_of(data, size);
    if (parse_image(&file, format, data, size))
        expect_round_trip(&file);
    image_file_free(&file);

    char *text = records_of(data, size, format == &intel_hex_format);
    if (parse_image(&file, format, (const uint8_t *)text, strlen(text)))
        expect_round_trip(&file);
    image_file_free(&file);
    free(text);
}

#endif
