#include "names.h"

#include <ctype.h>
#include <string.h>

#define LIST(...) ((const char *const[]){__VA_ARGS__, NULL})

static const char digits[] = "0123456789";
static const char separators[] = "_- ";

/* What follows the word, which is in lower case, if the text starts with it; or NULL. */
static const char *after(const char *text, const char *word)
{
    for (; *word != '\0'; text++, word++)
        if (tolower((unsigned char)*text) != *word)
            return NULL;
    return text;
}

static bool is_one_of(const char *text, const char *const *words)
{
    for (; *words != NULL; words++) {
        const char *rest = after(text, *words);
        if (rest != NULL && *rest == '\0')
            return true;
    }
    return false;
}

static const char *find_suffix(const char *name, const char *const *suffixes)
{
    for (const char *dot = strchr(name, '.'); dot != NULL; dot = strchr(dot + 1, '.'))
        if (is_one_of(dot, suffixes))
            return dot;
    return NULL;
}

const char *archive_suffix(const char *name)
{
    return find_suffix(name,
                       LIST(".zip", ".7z", ".rar", ".egg", ".alz", ".tar", ".tgz", ".tar.gz"));
}

bool is_zip(const char *name)
{
    return find_suffix(name, LIST(".zip")) != NULL;
}

enum form source_form(const char *name)
{
    const char *suffix = find_suffix(name, LIST(".c", ".cc", ".cpp", ".cxx", ".c++"));
    if (suffix == NULL)
        return NO_PROGRAM;
    return strcmp(suffix, ".c") == 0 ? C_SOURCE : CXX_SOURCE; /* to a compiler, .C is C++ */
}

bool is_header(const char *name)
{
    return find_suffix(name, LIST(".h", ".hh", ".hpp")) != NULL;
}

bool is_project_folder(const char *name)
{
    return is_one_of(name, LIST("src", "source", "sources", "code", "bin", "build", "obj", "out",
                                "debug", "release", "old", "backup", "test", "tests"));
}

bool is_set(struct student_number number)
{
    return number.digits[0] != '\0';
}

bool same_number(struct student_number a, struct student_number b)
{
    return strcmp(a.digits, b.digits) == 0;
}

/* The first of the longest runs of digits, if it has at least `shortest`. */
static struct student_number find_number(const char *text, size_t shortest)
{
    struct student_number number = {""};
    for (; *(text += strcspn(text, digits)) != '\0'; text += strspn(text, digits)) {
        const size_t length = strspn(text, digits);
        if (length >= shortest && length > strlen(number.digits))
            snprintf(number.digits, sizeof number.digits, "%.*s", (int)length, text);
    }
    return number;
}

struct student_number folder_number(const char *name)
{
    return find_number(name, 5); /* a year is none */
}

/* What follows a word such as crc_encoder or CRC-Decoder at the start of the text; or NULL. */
static const char *after_program(const char *text, enum part *program)
{
    text = after(text, "crc");
    if (text == NULL)
        return NULL;
    text += strspn(text, separators);
    *program = after(text, "decoder") != NULL ? DECODER : ENCODER;
    return after(text, *program == DECODER ? "decoder" : "encoder");
}

struct program_name read_program_name(const char *name)
{
    struct program_name read = {.form = source_form(name)};
    const char *start = name;
    const char *rest = NULL;
    while (*start != '\0' && (rest = after_program(start, &read.program)) == NULL)
        start++;
    if (rest == NULL || name[0] == '.')
        return (struct program_name){.form = NO_PROGRAM};

    read.number = find_number(rest, 3);
    if (!is_set(read.number))
        read.number = folder_number(name);
    rest += strspn(rest, separators);
    rest += strspn(rest, digits);
    if (read.form != NO_PROGRAM)
        read.exact = start == name && rest == strrchr(name, '.');
    else if (start == name && is_one_of(rest, LIST("", ".out")))
        read = (struct program_name){EXECUTABLE, read.program, read.number, .exact = true};
    return read.form != NO_PROGRAM ? read : (struct program_name){.form = NO_PROGRAM};
}
