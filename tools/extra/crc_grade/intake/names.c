#include "names.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define LIST(...) ((const char *const[]){__VA_ARGS__, NULL})

static const char digits[] = "0123456789";
static const char separators[] = "_- ";
static const char between_words[] = "_-.() 0123456789";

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
    return find_suffix(name, LIST(".zip", ".tar", ".tgz", ".tar.gz", ".7z", ".rar", ".egg", ".alz",
                                  ".tar.bz2", ".tar.xz", ".tar.zst"));
}

bool is_known_archive(const char *name)
{
    return find_suffix(name, LIST(".zip", ".tar", ".tgz", ".tar.gz")) != NULL;
}

enum form source_form(const char *name)
{
    if (find_suffix(name, LIST(".py")) != NULL)
        return PYTHON_SOURCE;
    if (find_suffix(name, LIST(".java")) != NULL)
        return JAVA_SOURCE;
    const char *suffix = find_suffix(name, LIST(".c", ".cc", ".cpp", ".cxx", ".c++"));
    if (suffix == NULL)
        return NO_PROGRAM;
    return strcmp(suffix, ".c") == 0 ? C_SOURCE : CXX_SOURCE; /* to a compiler, .C is C++ */
}

bool is_main_file(const char *name)
{
    return after(name, "main.") != NULL || strcmp(name, "__main__.py") == 0;
}

bool is_test_name(const char *name)
{
    return strstr(name, "Test") != NULL ||
           (strstr(name, "test") != NULL && strstr(name, "atest") == NULL); /* but not "latest" */
}

bool is_header(const char *name)
{
    return find_suffix(name, LIST(".h", ".hh", ".hpp")) != NULL;
}

bool is_makefile(const char *name)
{
    return is_one_of(name, LIST("makefile", "gnumakefile"));
}

/* Owners */

bool is_set(struct owner owner)
{
    return owner.text[0] != '\0';
}

bool is_number(struct owner owner)
{
    return is_set(owner) && owner.text[strspn(owner.text, digits)] == '\0';
}

bool same_owner(struct owner a, struct owner b)
{
    return strcmp(a.text, b.text) == 0;
}

bool are_different_people(struct owner a, struct owner b)
{
    for (size_t i = 0; a.text[i] != '\0' && b.text[i] != '\0'; i++)
        if (tolower((unsigned char)a.text[i]) != tolower((unsigned char)b.text[i]))
            return true;
    return false;
}

/* The first of the longest runs of digits, if it has at least `shortest`. */
static struct owner find_number(const char *text, size_t shortest)
{
    struct owner number = {""};
    for (; *(text += strcspn(text, digits)) != '\0'; text += strspn(text, digits)) {
        const size_t length = strspn(text, digits);
        if (length >= shortest && length > strlen(number.text))
            snprintf(number.text, sizeof number.text, "%.*s", (int)length, text);
    }
    return number;
}

struct owner folder_number(const char *name)
{
    return find_number(name, 5); /* a year is too short */
}

/* Such as src, v2, hw3_final and "old (1)". A number alone is none. */
static bool has_only_project_words(const char *name)
{
    size_t count = 0;
    for (size_t length; *(name += strspn(name, between_words)) != '\0'; name += length, count++) {
        length = strcspn(name, between_words);
        char *word = text_of("%.*s", (int)length, name);
        const bool known = is_one_of(
            word, LIST("src", "source", "sources", "code", "bin", "build", "obj", "out", "debug",
                       "release", "old", "new", "final", "backup", "copy", "v", "version", "test",
                       "tests", "doc", "docs", "report", "include", "lib", "data", "input",
                       "output", "results", "images", "screenshots", "sample", "samples", "example",
                       "examples", "main", "part", "task", "hw", "lab", "java", "python", "cpp"));
        free(word);
        if (!known)
            return false;
    }
    return count > 0;
}

/* The text without separators at its ends, unless it is no student's name. */
static struct owner owner_named(const char *text)
{
    struct owner owner = {""};
    size_t length = strlen(text += strspn(text, separators));
    while (length > 0 && strchr(separators, text[length - 1]) != NULL)
        length--;
    if (text[strspn(text, between_words)] != '\0' && !has_only_project_words(text))
        snprintf(owner.text, sizeof owner.text, "%.*s", (int)length, text);
    return owner;
}

/* Programs */

/* What follows a program's name at the start of the text, or NULL. crc_encoder also matches
 * CRC-Encoder and CrcEncoder. */
static const char *after_program(const char *text, const char *program)
{
    for (; *program != '\0'; program++) {
        if (strchr(separators, *program) != NULL)
            text += strspn(text, separators);
        else if (tolower((unsigned char)*text++) != tolower((unsigned char)*program))
            return NULL;
    }
    return text;
}

struct match {
    size_t program;
    const char *start, *rest; /* NULL if there is no match */
};

/* The first of the programs' names in the text; of two that start together, the longer. */
static struct match find_program(const char *text, const struct words *programs)
{
    struct match match = {0};
    for (; *text != '\0' && match.rest == NULL; text++) {
        for (size_t i = 0; i < programs->count; i++) {
            const char *rest = after_program(text, programs->list[i]);
            if (rest != NULL && (match.rest == NULL || rest > match.rest))
                match = (struct match){i, text, rest};
        }
    }
    return match;
}

static const char *last_word(const char *program)
{
    const char *underscore = strrchr(program, '_');
    return underscore != NULL ? underscore + 1 : program;
}

/* Among several programs, each may go by its last word: encoder.c for crc_encoder. */
static struct match find_last_word(const char *text, const struct words *programs)
{
    struct words last_words = {0};
    for (size_t i = 0; i < programs->count && programs->count > 1; i++)
        words_add(&last_words, "%s", last_word(programs->list[i]));
    const struct match match = find_program(text, &last_words);
    words_free(&last_words);
    return match;
}

bool names_program(const char *text, const struct words *programs)
{
    return find_program(text, programs).rest != NULL;
}

/* The hint is the first three letters of a program's last word, at the start of a word. */
static bool has_hint(const char *text, const char *program)
{
    char hint[4];
    snprintf(hint, sizeof hint, "%.3s", last_word(program));
    for (const char *at = text; *at != '\0'; at++)
        if ((at == text || !isalpha((unsigned char)at[-1]) || isupper((unsigned char)*at)) &&
            after_program(at, hint) != NULL)
            return true;
    return false;
}

size_t hinted_program(const char *text, const struct words *programs)
{
    size_t hinted = ANY_PROGRAM;
    size_t count = 0;
    for (size_t i = 0; i < programs->count; i++) {
        if (has_hint(text, programs->list[i])) {
            hinted = i;
            count++;
        }
    }
    return count == 1 ? hinted : ANY_PROGRAM;
}

bool is_project_name(const char *name, const struct words *programs)
{
    const char *suffix = archive_suffix(name);
    char *stem =
        text_of("%.*s", (int)(suffix != NULL ? (size_t)(suffix - name) : strlen(name)), name);
    struct match match = find_program(stem, programs);
    if (match.rest == NULL)
        match = find_last_word(stem, programs);
    const bool is_project =
        has_only_project_words(stem) || (match.start == stem && *match.rest == '\0');
    free(stem);
    return is_project && !is_set(folder_number(name));
}

/* Its words, without numbers and without those that are about the work. */
static struct owner person_in(const char *text, const struct words *programs)
{
    struct owner person = {""};
    for (size_t length; *(text += strspn(text, between_words)) != '\0'; text += length) {
        length = strcspn(text, between_words);
        char *word = text_of("%.*s", (int)length, text);
        const bool hints = programs->count > 1 && hinted_program(word, programs) != ANY_PROGRAM;
        const size_t used = strlen(person.text);
        if (!hints && !has_only_project_words(word))
            snprintf(person.text + used, sizeof person.text - used, "%s%s", used > 0 ? "_" : "",
                     word);
        free(word);
    }
    return person;
}

/* The owner is a number, or else what the name holds besides the program's and the suffix. */
static struct program_name named_program(const char *name, struct match match, enum form form,
                                         bool exact, const struct words *programs)
{
    char *others = text_of("%.*s%.*s", (int)(match.start - name), name,
                           (int)strcspn(match.rest, "."), match.rest);
    struct owner owner = find_number(match.rest, 3);
    if (!is_set(owner))
        owner = folder_number(name);
    if (!is_set(owner))
        owner = owner_named(others);
    const struct owner person = person_in(others, programs);
    free(others);
    return (struct program_name){form, match.program, owner, person, exact};
}

struct program_name read_program_name(const char *name, const struct words *programs)
{
    const enum form form = source_form(name);
    struct match match = find_program(name, programs);
    const bool whole_name = match.start == name;
    if (match.rest == NULL && form != NO_PROGRAM)
        match = find_last_word(name, programs);
    if (match.rest == NULL || name[0] == '.')
        return (struct program_name){.form = NO_PROGRAM};

    const char *end = match.rest + strspn(match.rest, separators);
    end += strspn(end, digits);
    if (form != NO_PROGRAM)
        return named_program(name, match, form, whole_name && end == strrchr(name, '.'), programs);
    if (whole_name && is_one_of(end, LIST("", ".out")))
        return named_program(name, match, EXECUTABLE, true, programs);
    return (struct program_name){.form = NO_PROGRAM};
}

struct program_name unnamed_program(const char *name, const struct words *programs)
{
    char *stem = text_of("%.*s", (int)(strrchr(name, '.') - name), name);
    const struct owner number = folder_number(name);
    const struct owner owner = is_set(number) ? number : owner_named(stem);
    const struct owner person = person_in(stem, programs);
    free(stem);
    return (struct program_name){source_form(name), ANY_PROGRAM, owner, person, .exact = false};
}
