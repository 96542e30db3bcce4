#include "names.h"

#include "cli/os/os.h"

#include <codec/bits.h>

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

static const char special[] = "\\\n\r";
static const char escapes[] = "\\nr";

char *copy_name(const char *name)
{
    const size_t size = strlen(name) + 1;
    return memcpy(allocate(size), name, size);
}

bool has_line_end(const char *name)
{
    return strpbrk(name, "\n\r") != NULL;
}

bool needs_escapes(const char *name)
{
    const bool backslash_is_separator = os_directory_length("\\") > 0;
    return backslash_is_separator ? has_line_end(name) : strpbrk(name, special) != NULL;
}

void print_name(const char *name, bool escaped)
{
    for (const char *found; escaped && (found = strpbrk(name, special)) != NULL; name = found + 1)
        printf("%.*s\\%c", (int)(found - name), name, escapes[strchr(special, *found) - special]);
    fputs(name, stdout);
}

bool unescape_name(char *name, struct problem *problem)
{
    char *to = name;
    for (const char *from = name; *from != '\0'; from++, to++) {
        *to = *from;
        if (*from != '\\')
            continue;
        const char *found = *++from != '\0' ? strchr(escapes, *from) : NULL;
        if (found == NULL)
            return refuse(problem, 0, "a backslash in this name must be followed by \\, n or r");
        *to = special[found - escapes];
    }
    *to = '\0';
    return true;
}

bool print_sfv_entry(const char *name, uint32_t crc)
{
    if (has_line_end(name)) {
        warn_user("%s: an SFV file cannot hold a name with a line end", name);
        return false;
    }
    /* Readers would take these first characters for a comment, an indent or a byte-order mark. */
    const bool shielded = strchr(";# \t\xef\xfe\xff", *name) != NULL;
    printf("%s%s %08" PRIX32 "\n", shielded ? "./" : "", name, crc);
    return true;
}

size_t scan_hex(const char *text, codec_u128 *value)
{
    size_t count = 0;
    *value = (codec_u128){0};
    for (int digit; (digit = codec_hex_digit((uint8_t)text[count])) >= 0; count++) {
        *value = codec_u128_left(*value, 4);
        value->low |= (uint64_t)digit;
    }
    return count;
}

bool is_date(const char *text)
{
    codec_u128 digits; /* read as hex, each decimal digit has four bits of its own */
    if (scan_hex(text, &digits) != 8 || strspn(text, "0123456789") != 8)
        return false;
    const uint64_t year = digits.low >> 16;
    const uint64_t month = digits.low >> 8 & 0xff;
    const uint64_t day = digits.low & 0xff;
    return year >= 0x1970 && year <= 0x2099 && month >= 1 && month <= 0x12 && day >= 1 &&
           day <= 0x31;
}

static bool is_enclosed(const char *name, const char *word, size_t length, const char *pair)
{
    return word > name && word[-1] == pair[0] && word[length] == pair[1];
}

/* Short words are too often hex by chance: "face", or a year. */
static bool stands_as_crc(const char *name, const char *word, size_t length)
{
    if (is_enclosed(name, word, length, "[]"))
        return true;
    return length >= 8 ? !is_date(word) : is_enclosed(name, word, length, "()");
}

const char *find_crc_in_name(const char *name, const char *from, unsigned width, codec_u128 *value)
{
    for (const char *word = from; *word != '\0';) {
        size_t length = 0;
        while (isalnum((unsigned char)word[length]))
            length++;
        if (length == (width + 3) / 4 && scan_hex(word, value) == length &&
            stands_as_crc(name, word, length))
            return word + length;
        word += length > 0 ? length : 1;
    }
    return NULL;
}
