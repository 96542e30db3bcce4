#include "writer.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

static bool lists_digits(const struct writer *writer)
{
    return writer->style.form == LINE_OF_HEX || writer->style.form == LINE_OF_DECIMALS;
}

void writer_open(struct writer *writer, struct style style, const char *path,
                 const struct input *input)
{
    writer->style = style;
    output_open(&writer->output, path);
    writer->to_stdout = output_is_stdout(&writer->output) && writer->output.replacement == NULL;
    if (input->name == NULL)
        return;
    if (output_is_input(&writer->output, input))
        fail("the output is the same file as the input; a repair may be wrong, so write it to "
             "another file");
    output_guard(&writer->output, input);
}

void writer_commit(struct writer *writer)
{
    flush_stdout();
    output_commit(&writer->output);
}

/* `bytes` start at byte `offset` of the frame. */
static void flip_within(uint8_t *bytes, uint64_t offset, size_t size,
                        const struct codec_flips *flips)
{
    for (unsigned i = 0; i < flips->count; i++)
        if (flips->bits[i] / 8 >= offset && flips->bits[i] / 8 - offset < size)
            codec_flip_bit(bytes, (size_t)(flips->bits[i] - 8 * offset));
}

static bool typed_in_upper_case(void)
{
    const char *typed = typed_list(); /* NULL for the --hex of a log, which has no value */
    return typed != NULL && strpbrk(typed, "ABCDEF") != NULL && strpbrk(typed, "abcdef") == NULL;
}

/* As candump writes it, with 3 digits or 8. */
static void format_id(struct bitstring *line, uint32_t id)
{
    enum { MAX_SHORT_ID = 0x7ff };
    char text[10];
    snprintf(text, sizeof text, "%0*" PRIx32 "#", id > MAX_SHORT_ID ? 8 : 3, id);
    bitstring_append_bytes(line, text, strlen(text));
}

void write_repaired(struct writer *writer, struct frame frame, const uint32_t *id,
                    const struct codec_flips *flips)
{
    const size_t size = codec_bytes_for(frame.length * frame.unit);
    uint8_t *bytes = allocate(size + 1);
    frame.bytes = memcpy(bytes, frame.bytes, size);
    flip_within(bytes, 0, size, flips);

    struct bitstring line = {0};
    if (id != NULL)
        format_id(&line, *id);
    format_frame(&line, frame, writer->style);
    if (typed_in_upper_case())
        for (size_t i = 0; i < line.length / 8; i++)
            line.bytes[i] = (uint8_t)toupper(line.bytes[i]);
    if (writer->to_stdout && writer->style.form != RAW_BYTES)
        fwrite(line.bytes, 1, line.length / 8, stdout);
    else
        output_write(&writer->output, line.bytes, line.length / 8);
    check_stdout();
    bitstring_free(&line);
    free(bytes);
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
    if (lists_digits(writer) || !writer->to_stdout) {
        printf("# %s\n", text);
    } else {
        flush_stdout();
        warn_user("%s", text);
    }
}
