#include "writer.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

static bool uses_output(const struct writer *writer)
{
    return writer->form == AS_BYTES || !writer->to_stdout;
}

void writer_open(struct writer *writer, enum frame_form form, const char *path)
{
    writer->form = form;
    output_open(&writer->output, path);
    writer->to_stdout = output_is_stdout(&writer->output);
}

void writer_commit(struct writer *writer)
{
    flush_stdout();
    output_commit(&writer->output);
}

static void put(struct writer *writer, const void *bytes, size_t size)
{
    if (uses_output(writer))
        output_write(&writer->output, bytes, size);
    else
        fwrite(bytes, 1, size, stdout);
}

/* `bytes` start at byte `offset` of the frame. */
static void flip_within(uint8_t *bytes, uint64_t offset, size_t size,
                        const struct codec_flips *flips)
{
    for (unsigned i = 0; i < flips->count; i++)
        if (flips->bits[i] / 8 >= offset && flips->bits[i] / 8 - offset < size)
            codec_flip_bit(bytes, (size_t)(flips->bits[i] - 8 * offset));
}

/* Spaced as they were typed, and in the same case. */
static void put_digits(struct writer *writer, struct frame frame)
{
    const char *typed = typed_list();
    const bool upper = strpbrk(typed, "ABCDEF") != NULL && strpbrk(typed, "abcdef") == NULL;
    const char *digits = upper ? "0123456789ABCDEF" : "0123456789abcdef";
    const bool spaced = frame.unit == 8 && (decimal_option.given || strchr(typed, ' ') != NULL);
    for (size_t i = 0; i < frame.length; i++) {
        char text[4];
        if (spaced && i > 0)
            put(writer, " ", 1);
        if (frame.unit == 1)
            put(writer, codec_bit(frame.bytes, i) ? "1" : "0", 1);
        else if (decimal_option.given)
            put(writer, text, (size_t)snprintf(text, sizeof text, "%u", frame.bytes[i]));
        else
            put(writer, (char[]){digits[frame.bytes[i] / 16], digits[frame.bytes[i] % 16]}, 2);
    }
}

/* As candump writes it, with 3 digits or 8. */
static void put_id(struct writer *writer, uint32_t id)
{
    enum { MAX_SHORT_ID = 0x7ff };
    char text[10];
    put(writer, text,
        (size_t)snprintf(text, sizeof text, "%0*" PRIx32 "#", id > MAX_SHORT_ID ? 8 : 3, id));
}

void write_repaired(struct writer *writer, struct frame frame, const uint32_t *id,
                    const struct codec_flips *flips)
{
    const size_t size = codec_bytes_for(frame.length * frame.unit);
    uint8_t *bytes = allocate(size + 1);
    frame.bytes = memcpy(bytes, frame.bytes, size);
    flip_within(bytes, 0, size, flips);
    if (id != NULL)
        put_id(writer, *id);
    if (writer->form == AS_DIGITS)
        put_digits(writer, frame);
    else
        put(writer, bytes, size);
    if (writer->form != AS_BYTES)
        put(writer, "\n", 1);
    free(bytes);
    check_stdout();
}

void copy_repaired(struct writer *writer, struct input *input, const struct codec_flips *flips)
{
    input_rewind(input);
    for (size_t size = CHUNK_SIZE; size == CHUNK_SIZE;) {
        const uint64_t offset = input->done;
        uint8_t *chunk = output_room(&writer->output);
        size = input_read(input, chunk, CHUNK_SIZE);
        flip_within(chunk, offset, size, flips);
        output_keep(&writer->output, size);
    }
}

void write_note(const struct writer *writer, const char *format, ...)
{
    char text[MAX_NOTE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    if (writer->form == AS_DIGITS || !writer->to_stdout) {
        printf("# %s\n", text);
    } else {
        flush_stdout();
        warn_user("%s", text);
    }
}
