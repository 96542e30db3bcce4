/* Random frames, rich in what a reader may mistake, and ways to write them. */
#ifndef TESTS_PASTES_H
#define TESTS_PASTES_H

#include "check.h"

#include "paste/reader.h"

#include <stdarg.h>

enum { MOST_BYTES = 70 };

struct frame {
    uint8_t bytes[MOST_BYTES];
    size_t size;
};

static char text[1 << 14];
static size_t text_length;

PRINTF_LIKE(1) static void put(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_length +=
        (size_t)vsnprintf(text + text_length, sizeof text - text_length, format, arguments);
    va_end(arguments);
}

static struct frame random_frame(size_t least, size_t most)
{
    static const char *const alphabets[] = {"0123456789abcdefABCDEF    ", "01 ",
                                            "|><#;/*\\x'\"{}[]:. ", "\1\2\3\4\5\6\7\10\20\40\60"};
    struct frame frame = {.size = least + random_below(most - least + 1)};
    const size_t kind = random_below(COUNT_OF(alphabets) + 2);
    for (size_t i = 0; i < frame.size; i++) {
        if (kind < COUNT_OF(alphabets) && random_below(8) > 0)
            frame.bytes[i] = (uint8_t)alphabets[kind][random_below(strlen(alphabets[kind]))];
        else if (kind != COUNT_OF(alphabets) || random_below(20) == 0)
            frame.bytes[i] = (uint8_t)random_word();
    }
    return frame;
}

static void put_text(const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        put("%c", bytes[i] >= ' ' && bytes[i] < 0x7f ? bytes[i] : '.');
}

struct dump_layout {
    const char *name;
    const char *before, *after; /* the offset */
    size_t offset_width;
    size_t row, group;
    const char *middle;                       /* between the halves of a row */
    const char *open, *close;                 /* round the text; NULL if there is none */
    enum { PLAIN, STARS, OCTAL_STARS } style; /* with stars, the size ends the dump */
};

static void put_offset(const struct dump_layout *layout, size_t offset)
{
    put(layout->style == OCTAL_STARS ? "%s%0*zo" : "%s%0*zx", layout->before,
        (int)layout->offset_width, offset);
}

static void put_row(const struct dump_layout *layout, const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < (layout->open != NULL ? layout->row : size); i++) {
        put("%s%s", i == layout->row / 2 ? layout->middle : "", i % layout->group == 0 ? " " : "");
        if (i < size)
            put("%02x", bytes[i]);
        else
            put("  ");
    }
    if (layout->open != NULL) {
        put("%s", layout->open);
        put_text(bytes, size);
        put("%s", layout->close);
    }
    put("\n");
}

static void put_dump(const struct dump_layout *layout, const struct frame *frame)
{
    bool starred = false;
    for (size_t at = 0; at < frame->size; at += layout->row) {
        const uint8_t *row = frame->bytes + at;
        const size_t size = smaller(layout->row, frame->size - at);
        const bool repeats = layout->style != PLAIN && at > 0 && size == layout->row &&
                             memcmp(row, row - size, size) == 0;
        if (!repeats) {
            put_offset(layout, at);
            put("%s", layout->after);
            put_row(layout, row, size);
        } else if (!starred) {
            put("*\n");
        }
        starred = repeats;
    }
    if (layout->style != PLAIN) {
        put_offset(layout, frame->size);
        put("\n");
    }
}

static const struct dump_layout dump_layouts[] = {
    {"xxd", "", ":", 8, 16, 2, "", "  ", "", PLAIN},
    {"xxd -g1", "", ":", 8, 16, 1, "", "  ", "", PLAIN},
    {"xxd -c8", "", ":", 8, 8, 2, "", "  ", "", PLAIN},
    {"hexdump -C", "", " ", 8, 16, 1, " ", "  |", "|", STARS},
    {"od -Ax -tx1z", "", "", 6, 16, 1, "", "  >", "<", STARS},
    {"od -tx1", "", "", 7, 16, 1, "", NULL, NULL, OCTAL_STARS},
    {"Wireshark", "", "  ", 4, 16, 1, "", "   ", "", PLAIN},
    {"Wireshark, no text", "", "  ", 4, 16, 1, "", NULL, NULL, PLAIN},
    {"tcpdump -X", "\t0x", ": ", 4, 16, 2, "", "  ", "", PLAIN},
    {"tcpdump -x", "\t0x", ": ", 4, 16, 2, "", NULL, NULL, PLAIN},
    {"offsets only", "", " ", 8, 16, 1, "", NULL, NULL, PLAIN},
    {"Format-Hex", "", "", 16, 16, 1, "", " ", "", PLAIN},
    {"certutil", "", "\t", 4, 16, 1, " ", "   ", "", PLAIN},
    {"a kernel's log", "[   12.345678] rx: ", ":", 8, 16, 1, "", "  ", "", PLAIN},
};

/* After a %, these stand for the frame: X and x in hex, with the next character between the bytes
 * unless that is _; u with no leading zeros; 0 with 0x; d in decimal; b in binary; t as text; p as
 * a Python string; c as a C string. n and N are its size in bytes and in bits, i an identifier, and
 * # a number that grows. */
static void put_bytes(const struct frame *frame, char style, char separator)
{
    for (size_t i = 0; i < frame->size; i++) {
        const unsigned byte = frame->bytes[i];
        if (i > 0 && separator != '_')
            put(separator == ',' && style != 'X' ? "%c " : "%c", separator);
        if (style == 'b')
            for (unsigned bit = 8; bit-- > 0;)
                put("%u", byte >> bit & 1);
        else
            put(style == 'X'   ? "%02X"
                : style == 'x' ? "%02x"
                : style == 'u' ? "%X"
                : style == '0' ? "0x%02X"
                               : "%u",
                byte);
    }
}

static void put_string(const struct frame *frame, bool python)
{
    for (size_t i = 0; i < frame->size; i++) {
        const uint8_t byte = frame->bytes[i];
        if (byte == '\\' || byte == (python ? '\'' : '"'))
            put("\\%c", byte);
        else if (byte >= ' ' && byte < 0x7f && (python || i > 0))
            put("%c", byte);
        else
            put(python ? "\\x%02x" : "\\%03o", byte);
    }
}

static void put_line(const char *layout, const struct frame *frame, unsigned number)
{
    for (const char *at = layout; *at != '\0'; at++) {
        if (*at != '%') {
            put("%c", *at);
        } else if (strchr("Xxu0db", *++at) != NULL) {
            put_bytes(frame, at[0], at[1]);
            at++;
        } else if (*at == 't') {
            put_text(frame->bytes, frame->size);
        } else if (*at == 'p' || *at == 'c') {
            put_string(frame, *at == 'p');
        } else if (*at == 'i') {
            put("%03X", (unsigned)random_below(0x800));
        } else {
            put("%zu", *at == 'n' ? frame->size : *at == 'N' ? 8 * frame->size : number);
        }
    }
    put("\n");
}

#endif
