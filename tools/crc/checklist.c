#include "checklist.h"

#include <inttypes.h>
#include <string.h>

static const char special[] = "\\\n\r";
static const char escapes[] = "\\nr";
static const char hex_characters[] = "0123456789abcdefABCDEF";
enum { SFV_DIGITS = 8 };

void print_escape_mark(const char *name)
{
    if (name != NULL && strpbrk(name, special) != NULL)
        putchar('\\');
}

void print_escaped(const char *name)
{
    for (; *name != '\0'; name++) {
        const char *found = strchr(special, *name);
        if (found != NULL)
            putchar('\\');
        putchar(found != NULL ? escapes[found - special] : *name);
    }
}

bool print_sfv_entry(const char *name, uint32_t crc)
{
    if (strpbrk(name, "\n\r") != NULL) {
        warn_user("%s: an SFV file cannot hold a name with a line end", name);
        return false;
    }
    /* Readers would take these first characters for a comment, an indent or a byte-order mark. */
    const bool shielded = strchr(";# \t\xef\xfe\xff", *name) != NULL;
    printf("%s%s %08" PRIX32 "\n", shielded ? "./" : "", name, crc);
    return true;
}

static bool unescape(char *name, struct problem *problem)
{
    char *to = name;
    for (const char *from = name; *from != '\0'; from++) {
        const char *found = from[1] != '\0' ? strchr(escapes, from[1]) : NULL;
        if (*from == '\\' && found == NULL)
            return refuse(problem, 0, "a backslash in this name must be followed by \\, n or r");
        *to = *from;
        if (*from == '\\') {
            *to = special[found - escapes];
            from++;
        }
        to++;
    }
    *to = '\0';
    return true;
}

static codec_u128 hex_value(const char *digits)
{
    codec_u128 value = {0};
    for (struct scanner scanner = scan(digits); peek_digit(&scanner, 16) >= 0; advance(&scanner)) {
        value = codec_u128_left(value, 4);
        value.low |= (uint64_t)peek_digit(&scanner, 16);
    }
    return value;
}

/* Where the CRC of "name CRC" starts, or NULL if the line is not of that form. */
static char *find_sfv_crc(char *line)
{
    size_t end = strlen(line);
    while (end > 0 && (line[end - 1] == ' ' || line[end - 1] == '\t'))
        end--;
    if (end < SFV_DIGITS + 2)
        return NULL;
    char *crc = line + end - SFV_DIGITS;
    return strspn(crc, hex_characters) == SFV_DIGITS && (crc[-1] == ' ' || crc[-1] == '\t') ? crc
                                                                                            : NULL;
}

bool parse_list_line(char *line, unsigned width, bool prefer_sfv, struct list_entry *entry,
                     struct problem *problem)
{
    *entry = (struct list_entry){0};
    line += strspn(line, " \t");
    char *sfv_crc = find_sfv_crc(line);
    /* Other SFV writers list a name such as #1.txt bare. */
    if (*line == '\0' || *line == ';' || (*line == '#' && (sfv_crc == NULL || line[1] == ' ')))
        return true;

    const bool escaped = *line == '\\';
    char *digits = line + escaped;
    const size_t count = strspn(digits, hex_characters);
    const bool ours = count > 0 && digits[count] == ' ' &&
                      (digits[count + 1] == ' ' || digits[count + 1] == '*') &&
                      digits[count + 2] != '\0';
    const bool right_width = count == (width + 3) / 4;

    if (sfv_crc != NULL && (prefer_sfv || !ours || !right_width)) {
        sfv_crc[-1] = '\0';
        *entry = (struct list_entry){line, hex_value(sfv_crc), true};
        return true;
    }
    if (!ours)
        return refuse(problem, 0, "expected 'CRC  NAME', or 'NAME CRC' as in an SFV file");
    if (!right_width)
        return refuse(
            problem, 0,
            "the CRC has %zu digits, but this model's has %u; name the list's model with -m", count,
            (width + 3) / 4);
    *entry = (struct list_entry){digits + count + 2, hex_value(digits), false};
    return !escaped || unescape(entry->name, problem);
}
