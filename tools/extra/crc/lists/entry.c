#include "entry.h"

#include "base64.h"
#include "models.h"
#include "names.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { SFV_DIGITS = 8 };

static const char blanks[] = " \t";

struct parser {
    const char *text;  /* the whole line */
    const char *start; /* after any indent, and the backslash of an escaped line */
    const char *end;   /* before any last blanks */
    bool escaped;
    struct list_line *line;
};

static bool is_blank(char c)
{
    return c == ' ' || c == '\t';
}

static const char *before_blanks(const char *start, const char *end)
{
    while (end > start && is_blank(end[-1]))
        end--;
    return end;
}

static const char *last_word(const struct parser *parser, const char *separators)
{
    const char *word = parser->end;
    while (word > parser->start && strchr(separators, word[-1]) == NULL)
        word--;
    return word;
}

/* NULL if the name is empty, too long or wrongly escaped. */
static struct list_entry *add_reading(const struct parser *parser, enum list_form form,
                                      const struct codec_check *check, codec_u128 value,
                                      const char *name, size_t length)
{
    struct list_line *line = parser->line;
    struct list_entry *entry = &line->readings[line->count];
    if (length >= sizeof entry->name) {
        refuse(&line->problem, 0, "the name is longer than the limit of %zu bytes",
               sizeof entry->name - 1);
        return NULL;
    }
    memcpy(entry->name, name, length);
    entry->name[length] = '\0';
    if (length == 0 ||
        (parser->escaped && form != FORM_SFV && !unescape_name(entry->name, &line->problem)))
        return NULL;
    entry->form = form;
    entry->doubt = NO_DOUBT;
    entry->check = check;
    entry->value = value;
    entry->short_value = false;
    entry->size = 0;
    line->count++;
    return entry;
}

static bool parse_value(const char *text, size_t length, unsigned width, codec_u128 *value)
{
    return (length == (width + 3) / 4 && scan_hex(text, value) == length) ||
           parse_base64(text, length, width, value);
}

/* Returns whether the line has this shape, even if it is then refused. */
static bool read_tagged(const struct parser *parser)
{
    char tag[MAX_MODEL_NAME + 1];
    const size_t tag_length = strcspn(parser->start, " \t(");
    const char *open = parser->start + tag_length + strspn(parser->start + tag_length, blanks);
    const char *digits = last_word(parser, blanks);
    const char *equals = before_blanks(open, digits);
    if (tag_length == 0 || tag_length >= sizeof tag || *open != '(' || equals <= open + 2 ||
        equals[-1] != '=')
        return false;
    const char *close = before_blanks(open, equals - 1) - 1;
    if (*close != ')')
        return false;

    snprintf(tag, sizeof tag, "%.*s", (int)tag_length, parser->start);
    const struct codec_check *check = model_named(tag);
    codec_u128 value;
    if (check == NULL)
        refuse(&parser->line->problem, 0, "%s is not a model that 'crc list' knows", tag);
    else if (!parse_value(digits, (size_t)(parser->end - digits), width_of(check), &value))
        refuse(&parser->line->problem, 0, "expected %u hex digits, or base64, for %s",
               (width_of(check) + 3) / 4, tag);
    else
        add_reading(parser, FORM_TAGGED, check, value, open + 1, (size_t)(close - open - 1));
    return true;
}

/* We write two characters between the CRC and the name. Others write one blank. */
static void read_plain(const struct parser *parser, const struct codec_check *check, size_t gap)
{
    const size_t length = base64_span(parser->start);
    const char *after = parser->start + length;
    if (length == 0 || !is_blank(after[0]) ||
        (after[0] == ' ' && (after[1] == ' ' || after[1] == '*') ? 2 : 1) != gap)
        return;

    codec_u128 value;
    if (parse_value(parser->start, length, width_of(check), &value))
        add_reading(parser, FORM_PLAIN, check, value, after + gap, strlen(after + gap));
    else if (gap == 2 && scan_hex(parser->start, &value) == length)
        refuse(&parser->line->problem, 0,
               "the CRC has %zu digits, but this model's has %u; name the list's model with -m",
               length, (width_of(check) + 3) / 4);
    else if (gap == 2 && length % 4 == 0)
        refuse(&parser->line->problem, 0,
               "the CRC is neither hex nor base64 of %u bits; name the list's model with -m",
               width_of(check));
}

/* NULL unless the line is a name and then this many hex digits. */
static struct list_entry *add_sfv_reading(const struct parser *parser, size_t count)
{
    const char *digits = last_word(parser, blanks);
    codec_u128 value;
    if (digits == parser->start || digits + count != parser->end ||
        scan_hex(digits, &value) != count)
        return NULL;
    return add_reading(parser, FORM_SFV, sfv_model(), value, parser->text,
                       (size_t)(digits - 1 - parser->text));
}

static void read_sfv(const struct parser *parser, enum doubt doubt)
{
    struct list_entry *entry = add_sfv_reading(parser, SFV_DIGITS);
    if (entry != NULL)
        entry->doubt =
            doubt == UNLESS_COMMENT && is_date(parser->end - SFV_DIGITS) ? ONLY_IF_FOUND : doubt;
}

/* Some programs write the value without its leading zeros. Few values lose more than two, so a
 * shorter word is more likely the end of a title, such as "Disc 2". */
static void read_short_sfv(const struct parser *parser, bool is_comment)
{
    const size_t count = (size_t)(parser->end - last_word(parser, blanks));
    struct list_entry *entry = count < SFV_DIGITS ? add_sfv_reading(parser, count) : NULL;
    if (entry != NULL) {
        entry->doubt = is_comment || count < SFV_DIGITS - 2 ? ONLY_IF_FOUND : ONLY_IN_SFV;
        entry->short_value = true;
    }
}

/* A decimal number and the blank after it. */
static bool scan_column(const char **at, uint64_t *number)
{
    const char *digits = *at + strspn(*at, blanks);
    const size_t count = strspn(digits, "0123456789");
    if (count == 0 || count > 19 || !is_blank(digits[count]))
        return false;
    *number = strtoull(digits, NULL, 10);
    *at = digits + count + 1;
    return true;
}

static void read_cksum(const struct parser *parser)
{
    const char *name = parser->start;
    uint64_t value;
    uint64_t size;
    if (!scan_column(&name, &value) || value > UINT32_MAX || !scan_column(&name, &size))
        return;
    struct list_entry *entry =
        add_reading(parser, FORM_CKSUM, cksum_model(), codec_u128_of(value, 0), name, strlen(name));
    if (entry != NULL)
        entry->size = size;
}

void read_list_line(const char *text, const struct codec_check *chosen, bool prefer_sfv,
                    struct list_line *line)
{
    static const char byte_order_mark[] = "\xef\xbb\xbf"; /* where two lists were joined */
    static const char dos_end_of_file[] = "\x1a";
    if (strncmp(text, byte_order_mark, strlen(byte_order_mark)) == 0)
        text += strlen(byte_order_mark);
    const char *first = text + strspn(text, blanks);
    const struct parser parser = {.text = text,
                                  .start = first + (*first == '\\'),
                                  .end = before_blanks(first, first + strlen(first)),
                                  .escaped = *first == '\\',
                                  .line = line};
    line->count = 0;
    line->problem.message[0] = '\0';
    if (*first == '\0' || *text == ';' || strcmp(first, dos_end_of_file) == 0)
        return;
    /* Other SFV writers list names such as "#1.txt", "# 2.txt" and " ;3.txt" bare. */
    if (*first == ';') {
        read_sfv(&parser, ONLY_IF_FOUND);
        return;
    }
    if (*first == '#') {
        read_sfv(&parser, first[1] == ' ' ? UNLESS_COMMENT : NO_DOUBT);
        if (first[1] != ' ')
            read_short_sfv(&parser, true);
        return;
    }

    const bool tagged = read_tagged(&parser);
    if (!prefer_sfv && !tagged)
        read_plain(&parser, chosen, 2);
    read_sfv(&parser, tagged ? ONLY_IF_FOUND : NO_DOUBT);
    if (prefer_sfv || tagged)
        read_plain(&parser, chosen, 2);
    read_cksum(&parser);
    read_plain(&parser, chosen, 1);
    if (line->count == 0 && line->problem.message[0] == '\0')
        refuse(&line->problem, 0,
               "expected 'CRC  NAME', 'NAME CRC' as in an SFV file, 'MODEL (NAME) = CRC', or "
               "'CRC SIZE NAME' as from cksum");
    if (!tagged)
        read_short_sfv(&parser, false);
}
