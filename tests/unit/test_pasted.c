/* Random frames, rich in what a reader may mistake, written in each layout and read back. */
#include "check.h"

#include "paste/reader.h"

#include <ctype.h>
#include <stdarg.h>

enum { ROUNDS = 150, FRAMES = 3, MOST_BYTES = 70 };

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

static void check_text(const char *name, enum notation notation, const struct frame *frames)
{
    struct text_lines lines = {.rest = text};
    struct reading reading;
    pasted_start(&reading, notation, next_text_line, &lines);
    bool same = true;
    for (size_t i = 0; i < FRAMES && same; i++)
        same = pasted_next(&reading) == A_FRAME &&
               reading.frame.bits.length == 8 * frames[i].size &&
               memcmp(reading.frame.bits.bytes, frames[i].bytes, frames[i].size) == 0;
    describe_case("%s, line %u: %s", name, (unsigned)reading.frame.line, reading.problem.message);
    same = same && pasted_next(&reading) == NO_FRAME;
    CHECK(same);
    pasted_free(&reading);
    free(lines.line);
    text_length = 0;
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

static void dumps(void)
{
    static const struct dump_layout layouts[] = {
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
    for (size_t i = 0; i < COUNT_OF(layouts) * ROUNDS; i++) {
        const struct dump_layout *layout = &layouts[i / ROUNDS];
        struct frame frames[FRAMES];
        for (size_t j = 0; j < FRAMES; j++) {
            frames[j] = random_frame(3, MOST_BYTES);
            put_dump(layout, &frames[j]);
        }
        check_text(layout->name, IN_HEX, frames);
    }
}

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

static void check_lines(const char *const *layouts, size_t count, enum notation notation,
                        size_t least, size_t most)
{
    for (size_t i = 0; i < count * ROUNDS; i++) {
        struct frame frames[FRAMES];
        const unsigned start = (unsigned)random_below(120);
        for (unsigned j = 0; j < FRAMES; j++) {
            frames[j] = random_frame(least, most);
            put_line(layouts[i / ROUNDS], &frames[j], start + j);
        }
        check_text(layouts[i / ROUNDS], notation, frames);
    }
}

static void can_logs(void)
{
    static const char *const layouts[] = {
        "  can0  %i   [%n]  %X ",
        " (1700000000.123456)  can0  18FEF%i   [%n]  %X    '%t'",
        "  can0  RX - -  %i  [0%n]  %X ",
        "(1700000000.123456) vcan0 %i#%X_",
        "0000.020337 00000%i 00 %n %X ",
        "0%i Rx %n %X ",
        "   0.020337 1  %i             Rx   d %n %X   Length = 228000 BitCount = 118 ID = 677",
        "    %#)      1841.1  Rx         0%i  %n  %X  ",
        "     %#      1059.900 DT 1      0%i Rx -  %n    %X ",
        "16606%#,00000%i,false,Rx,0,%n,%X,,",
        "0.020337,0x%i,%n,%X ",
        "Timestamp: 1700000000.123456    ID: 0%i    S Rx     DL:  %n    %x      Channel: can0",
        "ID: 0x%i  DLC: %n  Data: %0 ",
    };
    check_lines(layouts, COUNT_OF(layouts), IN_HEX, 1, 8);
}

static void other_logs(void)
{
    static const char *const layouts[] = {
        "%X ",
        "%x_",
        "%x:",
        "%X-",
        "%X,",
        "%u ",
        "%0,,",
        "[00] {%N} %x  : %b ",
        "{%N}%x_",
        "12:01:00.345 -> %X  ",
        "12:01:00.345 -> %u ",
        "12:01:00 %X ",
        "[12:01:00.345] TX %x_",
        "2024-01-15 10:15:20,123 INFO rx %n bytes: %x ",
        "[10:15:20][D][uart:98]: <<< %X:",
        "TX: %X   // power on",
        "RX: %X   (21.5 degrees)",
        "%X  - button %#",
        "Frame %#: %X ",
        "Frame %#: %X_",
        "%#: %X ",
        "%#. %X ",
        "[%#] %X ",
        "RX[%n]: %X ",
        "Tx:000%#-%X ",
        "%#,0.125,TX,%X ,ok",
        "| %# | %X  | ok |",
        "%X     |%t|",
    };
    check_lines(layouts, COUNT_OF(layouts), IN_HEX, 4, 20);
}

static void literals(void)
{
    static const char *const layouts[] = {
        "b'%p'",
        "ser.write(bytearray(b'%p'))",
        "char frame[] = \"%c\";",
        "static const uint8_t frame%#[%n] = {%0,};",
        "byte frame[] = {\n    %d,\n};",
        "frame := []byte{%0,}",
        "let frame: [u8; %n] = [%0,];",
        "frame = bytes.fromhex(\"%x \")",
    };
    check_lines(layouts, COUNT_OF(layouts), IN_HEX, 3, 20);
}

static void decimals_and_bits(void)
{
    static const char *const decimals[] = {"%d ", "%d,", "[%d,]", "12:01:00.345 -> %d ", "RX: %d,"};
    static const char *const bits[] = {"%b_", "%b ", "12:01:00.345 -> %b ", "TX: %b_", "{%N}%x_"};
    check_lines(decimals, COUNT_OF(decimals), IN_DECIMAL, 1, 20);
    check_lines(bits, COUNT_OF(bits), IN_BITS, 1, 20);
}

/* A frame with a wrong character in one of its bytes is never taken for a shorter frame. */
static void slips(void)
{
    static const char *const layouts[] = {"%X ", "%x_", "TX: %X   // on",
                                          "12:01:00.345 -> %x:", "%0,"};
    static const char slips[] = "OolgGsS?";
    for (size_t i = 0; i < COUNT_OF(layouts) * ROUNDS; i++) {
        const struct frame frame = random_frame(4, 12);
        const char *layout = layouts[i / ROUNDS];
        put_line(layout, &frame, 0);
        size_t at;
        do
            at = strcspn(layout, "%") + random_below(2 * frame.size + 12);
        while (at >= text_length || !isxdigit(text[at]));
        text[at] = slips[random_below(strlen(slips))];

        struct text_lines lines = {.rest = text};
        struct reading reading;
        pasted_start(&reading, IN_HEX, next_text_line, &lines);
        describe_case("%s", text);
        CHECK(pasted_next(&reading) == REFUSED);
        pasted_free(&reading);
        free(lines.line);
        text_length = 0;
    }
}

int main(void)
{
    RUN(dumps);
    RUN(can_logs);
    RUN(other_logs);
    RUN(literals);
    RUN(decimals_and_bits);
    RUN(slips);
    return 0;
}
