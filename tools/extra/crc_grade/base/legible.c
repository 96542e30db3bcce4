#include "legible.h"

#include "cli/os/extra/code_page.h"
#include "cli/parse/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

bool is_utf8(const char *text)
{
    enum { LAST_CHARACTER = 0x10ffff };
    struct scanner scanner = scan(text);
    while (peek(&scanner) != 0 && peek(&scanner) <= LAST_CHARACTER)
        advance(&scanner);
    return peek(&scanner) == 0;
}

char *from_code_page(unsigned code_page, const char *text)
{
    const size_t size = 3 * strlen(text) + 1;
    char *decoded = allocate(size);
    if (os_decode(code_page, text, decoded, size))
        return decoded;
    free(decoded);
    return NULL;
}

char *with_bytes_spelled(const char *text)
{
    struct buffer spelled = {0};
    buffer_add(&spelled, "", 0);
    bool after_high = false;
    for (const uint8_t *at = (const uint8_t *)text; *at != 0; at++) {
        buffer_printf(&spelled, *at >= 0x80 || (after_high && *at == '\\') ? "%%%02X" : "%c", *at);
        after_high = *at >= 0x80;
    }
    return (char *)spelled.bytes;
}

/* Moves over the next character if it is one of `count` from `first` on, and gives its place among
 * them. Otherwise it gives -1. */
static int take_letter(struct scanner *scanner, uint32_t first, uint32_t count)
{
    const uint32_t place = peek(scanner) - first;
    if (place >= count)
        return -1;
    advance(scanner);
    return (int)place;
}

/* macOS stores a Korean syllable as its two or three letters. This joins them again, in place, by
 * Unicode's formula. */
static void join_syllables(char *text)
{
    enum { INITIALS = 19, VOWELS = 21, FINALS = 27, FIRST_SYLLABLE = 0xac00 };
    char *to = text;
    for (const char *from = text; *from != '\0';) {
        struct scanner scanner = scan(from);
        const int initial = take_letter(&scanner, 0x1100, INITIALS);
        const int vowel = initial >= 0 ? take_letter(&scanner, 0x1161, VOWELS) : -1;
        if (vowel < 0) {
            *to++ = *from++;
            continue;
        }
        const int syllable = FIRST_SYLLABLE + (initial * VOWELS + vowel) * (FINALS + 1) +
                             take_letter(&scanner, 0x11a8, FINALS) + 1;
        *to++ = (char)(0xe0 | syllable >> 12);
        *to++ = (char)(0x80 | (syllable >> 6 & 0x3f));
        *to++ = (char)(0x80 | (syllable & 0x3f));
        from = scanner.at;
    }
    *to = '\0';
}

char *legible(const char *text)
{
    char *shown = is_utf8(text) ? text_of("%s", text) : from_code_page(KOREAN_CODE_PAGE, text);
    if (shown == NULL)
        shown = with_bytes_spelled(text);
    for (char *at = shown; *at != '\0'; at++)
        if ((uint8_t)*at < 0x80 && iscntrl(*at))
            *at = ' ';
    join_syllables(shown);
    return shown;
}

/* Not a space, a control, an invisible character, or one that changes the direction of the text. */
static bool is_safe_to_show(uint32_t character)
{
    static const uint32_t unsafe[][2] = {{0, 0x20},        {0x7f, 0x9f},         {0xad, 0xad},
                                         {0x61c, 0x61c},   {0x200b, 0x200f},     {0x2028, 0x202e},
                                         {0x2060, 0x206f}, {0xd800, 0xf8ff},     {0xfeff, 0xfeff},
                                         {0xfff0, 0xffff}, {0xe0000, UINT32_MAX}};
    for (size_t i = 0; i < COUNT_OF(unsafe); i++)
        if (character >= unsafe[i][0] && character <= unsafe[i][1])
            return false;
    return true;
}

char *words_of(const void *bytes, size_t size)
{
    enum { MOST_SHOWN = 400, LONGEST_CHARACTER = 4 };
    struct buffer start = buffer_of(bytes, smaller(size, MOST_SHOWN + LONGEST_CHARACTER));
    const char *text = buffer_text(&start);
    struct buffer words = {0};
    buffer_add(&words, "", 0);
    for (size_t i = 0; i < smaller(size, MOST_SHOWN); i++) {
        if (isspace(start.bytes[i]))
            continue;
        if (words.size > 0 && isspace(start.bytes[i - 1]))
            buffer_add_byte(&words, ' ');
        struct scanner scanner = scan(text + i);
        if (!is_safe_to_show(peek(&scanner))) {
            buffer_add_byte(&words, '?');
            continue;
        }
        advance(&scanner);
        buffer_add(&words, text + i, (size_t)(scanner.at - text) - i);
        i = (size_t)(scanner.at - text) - 1;
    }
    buffer_free(&start);
    return (char *)words.bytes;
}

void warn_legibly(const char *format, ...)
{
    struct buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    char *shown = legible(buffer_text(&message));
    warn_user("%s", shown);
    free(shown);
    buffer_free(&message);
}
