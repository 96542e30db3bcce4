/* Frames after a length or a CAN identifier. */
#include "formats.h"

#include <codec/bits.h>

#include <string.h>

enum { CLASSIC_SIZE = 8, ERROR_FRAME_BIT = 29 };

/* Puts the DATA in the frame. */
static struct run take_bytes(struct reading *reading)
{
    const char *at = reading->match.fields[DATA];
    bitstring_clear(&reading->frame.bits);
    return run_at(at != NULL ? at : "", reading->notation == IN_DECIMAL ? IN_DECIMAL : IN_HEX, true,
                  &reading->frame.bits);
}

/* In decimal, or a length code as one hex digit. */
static uint64_t stated_length(const struct reading *reading)
{
    const char *at = reading->match.fields[LENGTH];
    return number_at(at, is_word_character(at[1]) ? 10 : 16);
}

/* Linux marks an error frame with a bit of the identifier. */
static enum verdict found_can(struct reading *reading, const char *stop)
{
    const char *id = reading->match.fields[ID];
    if (reading->frame.bits.length == 0 ||
        (id != NULL && number_at(id, 16) >> ERROR_FRAME_BIT == 1))
        return NO_FRAME;
    return found(reading, stop, NULL);
}

/* The bytes must be as many as `size`. A table may fill its eight columns with zeros. */
static enum verdict take_counted(struct reading *reading, uint64_t size)
{
    const struct run run = take_bytes(reading);
    struct bitstring *bits = &reading->frame.bits;
    if (run.count == CLASSIC_SIZE && run.separator == ',')
        while (bits->length > 8 * size && bits->bytes[bits->length / 8 - 1] == 0)
            bits->length -= 8;
    if (bits->length != 8 * size)
        return refuse_word(
            reading, reading->match.fields[LENGTH],
            bits->length < 8 * size
                ? "is a length, but fewer bytes follow; paste the whole frame on one line, or "
                  "delete the length"
                : "is a length, but more bytes follow; correct the length, or delete it");
    reading->lengths = WITH_LENGTHS;
    return found_can(reading, run.last.stop);
}

enum verdict read_counted(struct reading *reading)
{
    return take_counted(reading, stated_length(reading));
}

/* A length code from 9 to 15 means 8 bytes, or in CAN FD 12 to 64. Some logs write the length. */
static enum verdict read_coded(struct reading *reading, bool flexible)
{
    static const uint8_t sizes[] = {12, 16, 20, 24, 32, 48, 64};
    const uint64_t code = stated_length(reading);
    if (code <= CLASSIC_SIZE || code > 15 || (code == 12 && take_bytes(reading).bits == 8 * code))
        return take_counted(reading, code);
    return take_counted(reading, flexible ? sizes[code - CLASSIC_SIZE - 1] : CLASSIC_SIZE);
}

enum verdict read_classic(struct reading *reading)
{
    return read_coded(reading, false);
}

enum verdict read_flexible(struct reading *reading)
{
    return read_coded(reading, true);
}

/* Vector writes the identifier in the base of the data. */
enum verdict read_vector(struct reading *reading)
{
    const enum verdict verdict = read_classic(reading);
    if (reading->notation == IN_DECIMAL && reading->match.fields[ID] != NULL)
        reading->frame.id = (uint32_t)number_at(reading->match.fields[ID], 10);
    return verdict;
}

enum verdict read_binary(struct reading *reading)
{
    const struct run run = run_at(reading->match.fields[DATA], IN_BITS, true, &reading->frame.bits);
    return run.count == stated_length(reading) && run.bits == 8 * run.count
               ? found_can(reading, run.last.stop)
               : NOT_MINE;
}

/* The length of a message need not count its header or its check. But in "len: 12 01 02", a number
 * that does not count the bytes may be the first of them. */
enum verdict read_stated(struct reading *reading)
{
    const char *length = reading->match.fields[LENGTH];
    const struct run run = take_bytes(reading);
    const bool like_a_byte =
        value_at(length, IN_HEX).width == 2 && after_blanks(length + 2) == run.first.start;
    if (reading->notation == IN_BITS ||
        (run.count == 1 && run.bits != 8 * stated_length(reading) && is_decimal(&run.first)))
        return NOT_MINE;
    if (run.bits < 8 * stated_length(reading) ||
        (like_a_byte && run.bits != 8 * stated_length(reading)))
        return read_counted(reading);
    bitstring_clear(&reading->frame.bits);
    return read_run(reading);
}

/* One digit between an identifier and the bytes. It may also be the bus, before a length of two
 * digits; and the numbers may be something else altogether. */
enum verdict read_table_row(struct reading *reading)
{
    const char *id = reading->match.fields[ID];
    const struct run run = take_bytes(reading);
    const struct value number = value_at(id, IN_DECIMAL);
    const bool only_digits =
        id == reading->line.start && id + strspn(id, "0123456789abcdef ") == reading->line.end;
    if (run.lone_digit != NULL && number.stop != NULL)
        return NOT_MINE;
    const enum verdict verdict = read_classic(reading);
    const bool after_bus =
        run.count > CLASSIC_SIZE && number_at(run.first.start, 10) == run.count - 1;
    return verdict == REFUSED && (only_digits || after_bus || run.count < 2) ? NOT_MINE : verdict;
}

/* After an identifier, 05 may count the five bytes after it, or be the first of six. */
enum verdict read_padded_length(struct reading *reading)
{
    const char *length = reading->match.fields[LENGTH];
    const struct run run = take_bytes(reading);
    const uint64_t size = stated_length(reading);
    const bool listed =
        run_at(length, IN_HEX, false, NULL).count > run.count && run.bits == 8 * run.count;
    const bool in_the_field =
        listed && (is_in(length[-1], "\"|") || (length[-1] == ',') != (run.separator == ','));
    const bool only_digits = value_at(reading->line.start, IN_HEX).stop == length - 1;
    if (run.bits != 8 * size || in_the_field || only_digits ||
        (listed && reading->lengths == WITHOUT_LENGTHS))
        return NOT_MINE;
    /* With the length, there would be more than eight bytes and not as many as CAN FD allows. */
    if (!listed || reading->lengths == WITH_LENGTHS || (size >= CLASSIC_SIZE && size % 4 == 0))
        return read_counted(reading);
    return size > CLASSIC_SIZE ? NOT_MINE
                               : refuse_word(reading, length,
                                             "may be a length or the first byte; write a length as "
                                             "[5], or delete the identifier");
}

/* One digit that counts the bytes after it is not a byte itself where the bytes are padded. */
enum verdict read_lone_length(struct reading *reading)
{
    const char *length = reading->match.fields[LENGTH];
    const struct run run = take_bytes(reading);
    if (run.count < 3 || run.count != stated_length(reading) || run.lone_digit != NULL)
        return NOT_MINE;
    if (run.padded || reading->lengths == WITH_LENGTHS)
        return read_counted(reading);
    const bool after_words =
        strcspn(reading->line.code, "ghijklmnopqrstuvwxyz") < column_of(&reading->line, length);
    return after_words
               ? refuse_word(
                     reading, length,
                     "may be a length or the first byte; write a length as [5], or a byte as 05")
               : NOT_MINE;
}

enum verdict read_uncounted(struct reading *reading)
{
    reading->lengths = reading->lengths == LENGTHS_UNKNOWN ? WITHOUT_LENGTHS : reading->lengths;
    return number_at(reading->match.fields[ID], 16) >> ERROR_FRAME_BIT == 1 ? NO_FRAME
                                                                            : read_run(reading);
}

/* With no length after it, three digits may be a slip and eight may be bytes. A mark, a time, the
 * name of an interface, padding or the neighbouring lines must show that it is an identifier. */
enum verdict read_lone_identifier(struct reading *reading)
{
    static struct pattern decimal = {.text = "(1D{2}|2[0-5]D)(S+NUMBER)+$"};
    static struct pattern numbered = {.text = "D+:"};
    static struct pattern shown = {
        .text = "ANY*?(&(0x)|(FIGURE|&(W*?D~S)!(H+!W)W+)S+|&(H+:|H+( BYTE)+ --))SHORT_ID :? BYTE"};
    static struct pattern similar = {.text = "ANY*?SHORT_ID :? BYTE"};
    const char *id = reading->match.fields[ID];
    if (reading->had_id && has_last_label(reading))
        return read_uncounted(reading);
    if (value_at(id, IN_HEX).width != 3 || after(reading, &decimal, id) != NULL ||
        after(reading, &numbered, id) != NULL)
        return NOT_MINE;
    const bool sure =
        after(reading, &shown, reading->line.start) != NULL ||
        matches(&similar, look_ahead(reading)->start, &(struct match){.line = &reading->ahead});
    return sure ? read_uncounted(reading) : NOT_MINE;
}

enum verdict read_heading(struct reading *reading)
{
    reading->lengths = WITH_LENGTHS;
    return NO_FRAME;
}

enum verdict read_can_log(struct reading *reading)
{
    const char *at = reading->match.fields[DATA] = reading->match.fields[CULPRIT];
    if (at == NULL)
        return NO_FRAME;
    const char *stop = at + strspn(at, "0123456789abcdef.");
    return parse_part(reading, at, stop, IN_HEX) ? found_can(reading, stop) : REFUSED;
}

/* {36}231e4997e counts bits, which follow in hex or in binary. A line may have several. */
enum verdict read_bit_row(struct reading *reading)
{
    static struct pattern binary = {.text = "[01]+!W( [01]+!W)*!( H+!W)"};
    static struct pattern group = {.text = " (0x)?H+!W"};
    static struct pattern stray = {.text = "% !WORD~H+!W"};
    static struct pattern another = {.text = "[\"', ]*&(%{NUMBER%})"};
    const char *at = reading->match.fields[DATA] = reading->match.fields[CULPRIT];
    const size_t count = (size_t)number_at(reading->match.fields[LENGTH], 10);
    struct bitstring *bits = &reading->row;
    const char *stop = after(reading, &binary, at);
    bitstring_clear(bits);
    if (stop == NULL || count <= 2 || run_at(at, IN_BITS, false, bits).bits != count) {
        bitstring_clear(bits);
        for (stop = at;
             after(reading, bits->length < count || stop == at ? &group : &stray, stop) != NULL;) {
            struct scanner digits = scan(value_at(after_blanks(stop), IN_HEX).digits);
            scan_digits(&digits, 4, bits);
            stop = digits.at;
        }
    }
    const bool may_be_a_byte =
        count >= 10 && count < 16 && *reading->line.start == '{' && at[-1] == ' ';
    if (bits->length < count || bits->length > 8 * codec_bytes_for(count > 0 ? count : 1))
        return stop == at || may_be_a_byte
                   ? NOT_MINE
                   : refuse_word(
                         reading, reading->match.fields[LENGTH],
                         "counts bits, but not as many as follow; correct the count, or delete it");
    bitstring_append_part(&reading->frame.bits, bits, 0, count);
    const char *next = after(reading, &another, stop);
    return count > 0 || next != NULL ? found(reading, stop, next) : NO_FRAME;
}
