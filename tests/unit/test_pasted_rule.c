/* The reader's one rule, on ten thousand pastes with random labels, notes and time stamps: each is
 * read rightly or refused, and at least 90% are read. With SHOW_SHARE set, it prints the counts. */
#include "pastes.h"

enum { PASTES = 10000, MOST_FRAMES = 3, LAYOUT_SIZE = 400 };

#define PICK(choices) (choices)[random_below(COUNT_OF(choices))]

static char layout[LAYOUT_SIZE];

/* After an @: w is a word, 2 and 3 are so many digits of a time, and n is a number of 3 to 7. */
static void add(const char *part)
{
    static const char *const words[] = {
        "port",  "bus",    "ch",        "count",        "channel", "seq",   "time",
        "TX",    "RX",     "Sent",      "data",         "frame",   "reply", "Serial",
        "CAN",   "uart0",  "COM3",      "address",      "Antwort", "from",  "bytes",
        "times", "packet", "re\u00e7u", "\u53d1\u9001", "error",   "bad"};
    for (const char *at = part; *at != '\0'; at++) {
        char *end = layout + strlen(layout);
        const size_t left = sizeof layout - strlen(layout);
        if (*at != '@') {
            snprintf(end, left, "%c", *at);
        } else if (*++at == 'n') {
            snprintf(end, left, "%u",
                     100 + (unsigned)random_below((size_t)900 << random_below(13)));
        } else if (*at != 'w') {
            snprintf(end, left, "%0*u", *at - '0', (unsigned)random_below(*at == '2' ? 60 : 1000));
        } else if (random_below(2) == 0) {
            snprintf(end, left, "%s", PICK(words));
        } else {
            /* One letter is past f, for a word such as "face" is data by the rule. */
            const size_t length = 3 + random_below(7);
            for (size_t i = 0; i < length; i++)
                end[i] = (char)('a' + random_below(26));
            end[random_below(length)] = (char)('g' + random_below(20));
            end[length] = '\0';
        }
    }
}

static void add_time(void)
{
    static const char *const times[] = {"",
                                        "",
                                        "",
                                        "10:@2:@2 ",
                                        "10:@2:@2.@3 ",
                                        "[10:@2:@2.@3] ",
                                        "10:@2:@2.@3 -> ",
                                        "2024-01-15 10:@2:@2,@3 ",
                                        "2024-01-15T10:@2:@2Z ",
                                        "[   @n.@3@3] ",
                                        "(@n.@3) ",
                                        "@n ms: ",
                                        "[@n] ",
                                        "Jan 15 10:@2:@2 ",
                                        "1/15/2024 10:@2:@2 PM ",
                                        "1700@3@3 ",
                                        "+0.@3s ",
                                        "%#. ",
                                        "%#) ",
                                        "I (@n) ",
                                        "15.01.2024 10:@2:@2 ",
                                        "@2:@2.@3\t"};
    add(PICK(times));
}

static void make_labelled(void)
{
    static const char *const labels[] = {"",
                                         "",
                                         "@w: ",
                                         "@w: ",
                                         "@w @w: ",
                                         "@w:\t",
                                         "@w> ",
                                         "@w = ",
                                         "@w - ",
                                         "[@w] ",
                                         "@w %#: ",
                                         "@w #%#: ",
                                         "@w (%n bytes): ",
                                         "@w[%n]: ",
                                         "@w -> ",
                                         "@w->@w: ",
                                         "<@w> @w: ",
                                         "@w ",
                                         "@w=",
                                         "@w:",
                                         "@w len=%n ",
                                         "@w=%# @w: "};
    static const char *const bytes[] = {"%X ", "%X ",   "%x ",     "%x_",   "%X_",
                                        "%x:", "%X-",   "%X,",     "%0,",   "%0 ",
                                        "%u ", "[%x ]", "\"%x_\"", "[%0,]", "b'%p'"};
    static const char *const notes[] = {"",
                                        "",
                                        "",
                                        "",
                                        " // @w",
                                        "  # @w @n",
                                        " (@w)",
                                        " (%n bytes)",
                                        " - @w @w",
                                        " <- @n @w",
                                        " OK",
                                        "  @w",
                                        "  CRC OK",
                                        " ; @w",
                                        " [@w]",
                                        " @w",
                                        "  RSSI -@2 dBm",
                                        " @w=@n",
                                        ", @w",
                                        " (@w %#)",
                                        "\t@w",
                                        " 10:@2:@2.@3"};
    add_time();
    add(PICK(labels));
    add(PICK(bytes));
    add(PICK(notes));
}

/* Lines of CAN logs, each with a line of the same log that has no data. */
static const char *const can_layouts[][2] = {
    {" (@n.@3@3)  can0  %i   [%n]  %X ", "  can0  20000004   [%n]  %X    ERRORFRAME"},
    {"  vcan1  18FEF%i   {%n}  %X    '%t'", "  can0  %i   [%n]  remote request"},
    {"(@n.@3@3) can0 %i#%X_", "(1.000000) can0 20000088#%X_"},
    {"(@n.@3@3) can0 %i##1%X_ R", "(1.000000) can0 %i#R%n"},
    {"   @n.@3@3 1  %i     Rx   d %n %X   Length = @n", "   1.000000 1  %i     Rx   r %n"},
    {"   @n.@3@3 2  @w_@w     Tx   d %n %X ", "   1.000000 1  ErrorFrame"},
    {"   @n.@3@3 CANFD   1 Rx   %i  @w   1 0 %n  %n %X    @n  130  3000 0 0 0 0 0",
     "   1.000000 CANFD   1 Rx   %i    0 0 %n  0   130000  130  10 0 0 0 0 0"},
    {"  %#)  @n.1  Rx   0%i  %n  %X ", "  1)  1.0  Error   0008  %n  %X "},
    {"  %#  @n.@3 DT   0%i Rx %n  %X ", "  1  1.000 ER   Rx   %X "},
    {"  %#  @n.@3 DT 1  0%i Rx -  %n    %X ", "  1  1.000 ST 1  -  Rx -  %n    %X "},
    {"@n@3,00000%i,false,Rx,0,%n,%X,,", "Time Stamp,ID,Extended,Dir,Bus,LEN,D1,D2,D3"},
    {"10:@2:@2:1@3 Rx 1 0x%i s %n %X ", "***BUSMASTER Ver 3.2.2***"},
    {"Timestamp: @n.@3@3  ID: 0%i  S Rx   DL:  %n    %x    Channel: 0",
     "Timestamp: 1.000000  ID: 0004  S Rx E   DL:  %n    %x    Channel: 0"},
    {"@w ID: 0x%i  DLC: %n  Data: %0 ", "ID: 0x%i  DLC: %n  REMOTE REQUEST FRAME"},
};

static const char *const other_layouts[][2] = {
    {"[00] {%N} %x  : %b ", "[01] { 0}       : "},
    {"codes     : {%N}%x_", "codes     : {0}0"},
    {"static const uint8_t @w_[%n] = {%0,}; // @w", "#include <stdint.h>"},
    {"byte @w_[] = {\n    %d,\n};", "/* 01 02 */"},
    {"@w_.write(b'%p')  # @w", "import serial"},
    {"char @w_[] = \"%c\";", "}"},
};

/* Writes a paste to `text`, and returns the number of its frames. */
static size_t make_paste(struct frame *frames, size_t least)
{
    const size_t count = 1 + random_below(MOST_FRAMES);
    const size_t kind = random_below(10);
    const struct dump_layout *dump = kind < 2 ? &PICK(dump_layouts) : NULL;
    const char *const *lines = kind == 2 || kind == 3 ? PICK(can_layouts)
                               : kind == 4            ? PICK(other_layouts)
                                                      : NULL;
    const unsigned start = 1 + (unsigned)random_below(120);
    text_length = 0;
    if (random_below(4) == 0) {
        *layout = '\0';
        add("Log of @w, 2024-01-15");
        put("%s\n", layout);
    }
    *layout = '\0';
    if (lines != NULL)
        add(lines[0]);
    else
        make_labelled();
    for (unsigned i = 0; i < count; i++) {
        frames[i] = dump != NULL ? random_frame(3, MOST_BYTES)
                    : kind < 4   ? random_frame(1, 8)
                                 : random_frame(least, 20);
        if (dump != NULL)
            put_dump(dump, &frames[i]);
        else
            put_line(layout, &frames[i], start + i);
        if (lines != NULL && random_below(3) == 0)
            put_line(lines[1], &frames[i], 0);
    }
    text[text_length - 1] = '\0';
    return count;
}

enum outcome { RIGHT, NOT_READ, WRONG, OUTCOMES };

static bool holds_at(const struct bitstring *bits, size_t at, const struct frame *frame)
{
    return bits->length >= 8 * (at + frame->size) &&
           memcmp(bits->bytes + at, frame->bytes, frame->size) == 0;
}

static enum outcome read_as_message(const struct frame *frames, size_t count)
{
    struct bitstring bits = {0};
    struct left_out left_out;
    struct problem problem;
    const bool read = join_pasted(text, IN_HEX, &bits, &left_out, &problem);
    bool same = true;
    size_t size = 0;
    for (size_t i = 0; i < count; size += frames[i++].size)
        same = same && holds_at(&bits, size, &frames[i]);
    same = same && bits.length == 8 * size;
    bitstring_free(&bits);
    return !read ? NOT_READ : same ? RIGHT : WRONG;
}

static enum outcome read_as_log(const struct frame *frames, size_t count)
{
    struct text_lines lines = {.rest = text};
    struct reading reading;
    pasted_start(&reading, IN_HEX, next_text_line, &lines);
    const struct bitstring *bits = &reading.frame.bits;
    size_t read = 0;
    enum verdict verdict;
    while ((verdict = pasted_next(&reading)) == A_FRAME && read < count &&
           bits->length == 8 * frames[read].size && holds_at(bits, 0, &frames[read]))
        read++;
    pasted_free(&reading);
    free(lines.line);
    return verdict == REFUSED || (verdict == NO_FRAME && read == 0) ? NOT_READ
           : verdict == NO_FRAME && read == count                   ? RIGHT
                                                                    : WRONG;
}

/* In a log, up to three bytes written as one number are a title, as "Baud rate: 115200" is. */
static void never_wrong(void)
{
    unsigned counts[OUTCOMES] = {0};
    for (size_t i = 0; i < PASTES; i++) {
        struct frame frames[MOST_FRAMES];
        const bool as_log = i % 2 == 0;
        const size_t count = make_paste(frames, as_log ? 4 : 2);
        const enum outcome outcome =
            as_log ? read_as_log(frames, count) : read_as_message(frames, count);
        counts[outcome]++;
        describe_case("%s", text);
        CHECK(outcome != WRONG);
    }
    if (getenv("SHOW_SHARE") != NULL)
        printf("%u right, %u refused, %u wrong\n", counts[RIGHT], counts[NOT_READ], counts[WRONG]);
    describe_case("%u were read", counts[RIGHT]);
    CHECK(counts[RIGHT] >= PASTES / 10 * 9);
}

static void put_item(enum notation notation)
{
    const unsigned byte = (unsigned)random_below(256);
    if (notation != IN_BITS)
        put(notation == IN_HEX ? "%02x" : "%u", byte);
    for (unsigned bit = 8; notation == IN_BITS && bit-- > 0;)
        put("%u", byte >> bit & 1);
}

/* Wherever it stands in a list, a mistyped item is not taken for a label or a note. */
static void a_mistake_in_a_list_is_refused(void)
{
    static const char *const mistakes[][5] = {[IN_HEX] = {"1g", "0O", "l0", "??", "ff0"},
                                              [IN_DECIMAL] = {"256", "1000", "-129", "1o", "12a"},
                                              [IN_BITS] = {"2", "1021", "10l1", "1o1", "a"}};
    static const char *const separators[] = {",", ", ", "; ", "\t"};
    static const char *const labels[] = {"", "TX: ", "data = "};
    for (size_t i = 0; i < PASTES / 5; i++) {
        const enum notation notation = (enum notation)random_below(COUNT_OF(mistakes));
        const char *separator = PICK(separators);
        const size_t count = 3 + random_below(5);
        const size_t bad = random_below(count);
        text_length = 0;
        put("%s", PICK(labels));
        for (size_t item = 0; item < count; item++) {
            put("%s%s", item > 0 ? separator : "", item == bad ? PICK(mistakes[notation]) : "");
            if (item != bad)
                put_item(notation);
        }
        struct bitstring bits = {0};
        struct left_out left_out;
        struct problem problem;
        describe_case("%s", text);
        CHECK(!join_pasted(text, notation, &bits, &left_out, &problem));
        bitstring_free(&bits);
    }
}

int main(void)
{
    RUN(never_wrong);
    RUN(a_mistake_in_a_list_is_refused);
    return 0;
}
