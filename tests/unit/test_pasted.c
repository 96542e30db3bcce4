/* Random frames, rich in what a reader may mistake, written in each layout and read back. */
#include "pastes.h"

#include <ctype.h>

enum { ROUNDS = 150, FRAMES = 3 };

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

static void dumps(void)
{
    for (size_t i = 0; i < COUNT_OF(dump_layouts) * ROUNDS; i++) {
        const struct dump_layout *layout = &dump_layouts[i / ROUNDS];
        struct frame frames[FRAMES];
        for (size_t j = 0; j < FRAMES; j++) {
            frames[j] = random_frame(3, MOST_BYTES);
            put_dump(layout, &frames[j]);
        }
        check_text(layout->name, IN_HEX, frames);
    }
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
