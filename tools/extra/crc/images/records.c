#include "records.h"

#include <codec/bits.h>

#include <ctype.h>
#include <stdarg.h>
#include <string.h>

const struct record_syntax intel_hex_syntax = {.mark = ':', .uncounted = 5, .sum = 0};
const struct record_syntax s_record_syntax = {
    .mark = 'S', .typed = true, .uncounted = 1, .sum = 0xff};

enum { USUAL_DATA_SIZE = 16 };

/* Drops a byte-order mark and, as records are ASCII, the high bytes of UTF-16. Returns the size. */
static size_t to_ascii(uint8_t *text, size_t size)
{
    if (size >= 3 && memcmp(text, "\xef\xbb\xbf", 3) == 0)
        memset(text, ' ', 3);
    if (size < 2 || (memcmp(text, "\xff\xfe", 2) != 0 && memcmp(text, "\xfe\xff", 2) != 0))
        return size;
    const size_t low = text[0] == 0xfe;
    size_t length = 0;
    for (size_t at = 2; at + 1 < size; at += 2)
        text[length++] = text[at + 1 - low] == 0 ? text[at + low] : '?';
    text[length] = '\0';
    return length;
}

static bool has_mark(const uint8_t *text, const struct record_syntax *syntax)
{
    return (text[0] == syntax->mark || text[0] == tolower(syntax->mark)) &&
           (!syntax->typed || isdigit(text[1]));
}

struct record_reader records_open(struct image_file *file, const struct record_syntax *syntax,
                                  struct problem *problem)
{
    size_t size = to_ascii(file->bytes, file->size);
    while (size > 0 && (file->bytes[size - 1] == DOS_END_OF_FILE || file->bytes[size - 1] == 0))
        size--;
    file->bytes[size] = '\0';
    const uint8_t *first_lf = memchr(file->bytes, '\n', size);
    file->style.crlf = first_lf != NULL && first_lf > file->bytes && first_lf[-1] == '\r';
    return (struct record_reader){.file = file,
                                  .syntax = syntax,
                                  .problem = problem,
                                  .line = 1,
                                  .at = file->bytes,
                                  .end = file->bytes + size,
                                  .data = file->bytes};
}

bool records_refuse(struct record_reader *reader, const char *format, ...)
{
    char cause[sizeof reader->problem->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    return refuse(reader->problem, 0, "line %zu: %s", reader->line, cause);
}

bool records_refuse_cut(struct record_reader *reader)
{
    return records_refuse(reader, "the end record is missing, so the file may be cut short");
}

static bool is_blank(uint8_t c)
{
    return c == ' ' || c == '\t';
}

static bool ends_line(const struct record_reader *reader, const uint8_t *at)
{
    return *at == '\n' || *at == '\r' || at == reader->end;
}

bool records_remain(struct record_reader *reader)
{
    size_t line = reader->line;
    for (const uint8_t *at = reader->at; at < reader->end;) {
        if (*at == '\n' || *at == '\r' || *at == '\0' || is_blank(*at)) {
            line += *at == '\n' || (*at == '\r' && at[1] != '\n');
            at++;
        } else if (*at == '#' || *at == ';' || (at[0] == '/' && at[1] == '/')) {
            while (!ends_line(reader, at))
                at++;
        } else {
            reader->at = at;
            reader->line = line;
            return true;
        }
    }
    return false;
}

/* The hex digits have stopped at `at`, short of the end of the line. */
static bool refuse_rest(struct record_reader *reader, const uint8_t *at)
{
    if (isxdigit(at[0]) && isxdigit(at[1]))
        return records_refuse(reader, "the line is longer than any record");
    if (isxdigit(at[0]) && ends_line(reader, ++at))
        return records_refuse(reader, "the record ends in half a byte, so it may be cut short");
    if (isprint(*at))
        return records_refuse(reader, "'%c' is not a hex digit", *at);
    return records_refuse(reader, "the byte 0x%02x is not a hex digit", *at);
}

bool records_read(struct record_reader *reader)
{
    const struct record_syntax *syntax = reader->syntax;
    struct record *record = &reader->record;
    const uint8_t *at = reader->start = reader->at;
    if (!has_mark(at, syntax) && toupper(*at) == syntax->mark && ends_line(reader, at + 1))
        return records_refuse(reader, "the record is cut short");
    if (!has_mark(at, syntax))
        return records_refuse(reader, "this is not a record: it does not start with '%c'%s",
                              syntax->mark, syntax->typed ? " and a digit" : "");
    record->type = syntax->typed ? (unsigned)(at[1] - '0') : 0;

    size_t size = 0;
    unsigned sum = 0;
    for (at += syntax->typed ? 2 : 1; size < MAX_RECORD; at += 2) {
        const int high = codec_hex_digit(at[0]);
        const int low = high >= 0 ? codec_hex_digit(at[1]) : -1;
        if (low < 0)
            break;
        const unsigned byte = (unsigned)(16 * high + low);
        record->bytes[size++] = (uint8_t)byte;
        sum += byte;
    }
    reader->at = at;
    while (is_blank(*at))
        at++;
    if (!ends_line(reader, at))
        return refuse_rest(reader, reader->at);

    if (size <= 1)
        return records_refuse(reader, "the record is cut short");
    if (size != record->bytes[0] + syntax->uncounted)
        return records_refuse(reader, "the record has %zu bytes, but its length calls for %zu",
                              size, record->bytes[0] + syntax->uncounted);
    record->size = size - 1;
    if ((uint8_t)sum != syntax->sum)
        return records_refuse(reader, "the record's checksum is %02X, but its bytes give %02X",
                              record->bytes[size - 1],
                              (uint8_t)(record->bytes[size - 1] + syntax->sum - sum));
    return true;
}

bool records_close(struct record_reader *reader)
{
    return !records_remain(reader) || records_refuse(reader, "there is more after the end record");
}

static const char *line_end(const struct record_style *style)
{
    return style->crlf ? "\r\n" : "\n";
}

void records_keep_line(struct record_reader *reader)
{
    struct record_style *style = &reader->file->style;
    for (const uint8_t *at = reader->start; at < reader->at; at++)
        bitstring_append_bytes(&style->kept, &(uint8_t){(uint8_t)toupper(*at)}, 1);
    bitstring_append_bytes(&style->kept, (const uint8_t *)line_end(style), strlen(line_end(style)));
}

bool records_add_data(struct record_reader *reader, uint64_t address, const uint8_t *bytes,
                      size_t size)
{
    const struct segment segment = {.address = address,
                                    .size = size,
                                    .bytes = memcpy(reader->data, bytes, size),
                                    .line = reader->line,
                                    .line_size = size};
    reader->data += size;
    if (size > reader->file->style.data_size)
        reader->file->style.data_size = size;
    return image_add(&reader->file->image, &segment, reader->problem);
}

size_t record_data_size(const struct record_style *style, uint64_t address, uint64_t last)
{
    const size_t size = style->data_size > USUAL_DATA_SIZE ? style->data_size : USUAL_DATA_SIZE;
    return ends_by(address, size, last) ? size : (size_t)(last - address) + 1;
}

static uint8_t *put_hex(uint8_t *text, uint8_t byte)
{
    static const uint8_t digits[] = "0123456789ABCDEF";
    text[0] = digits[byte >> 4];
    text[1] = digits[byte & 15];
    return text + 2;
}

void record_write(struct output *output, const struct record_syntax *syntax,
                  const struct record_style *style, struct record *record)
{
    uint8_t *const line = output_room(output);
    uint8_t *end = line;
    *end++ = syntax->mark;
    if (syntax->typed)
        *end++ = (uint8_t)('0' + record->type);

    const size_t size = record->size;
    unsigned sum = 0;
    record->bytes[0] = (uint8_t)(size + 1 - syntax->uncounted);
    for (size_t i = 0; i < size; i++) {
        sum += record->bytes[i];
        end = put_hex(end, record->bytes[i]);
    }
    end = put_hex(end, (uint8_t)(syntax->sum - sum));
    if (style->crlf)
        *end++ = '\r';
    *end++ = '\n';
    output_keep(output, (size_t)(end - line));
}

void records_write_kept(struct output *output, const struct record_style *style)
{
    output_write(output, style->kept.bytes, style->kept.length / 8);
}
