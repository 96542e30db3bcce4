#include "names.h"

#include "settings.h"

#include <codec/catalogue.h>

#include <string.h>

size_t named_model_count(void)
{
    return codec_catalogue_size + codec_sum_catalogue_size + 1;
}

struct named_model named_model(size_t index)
{
    if (index < codec_catalogue_size) {
        const struct codec_catalogue_entry *entry = &codec_catalogue[index];
        return (struct named_model){entry->name,
                                    entry->aliases,
                                    {{.crc = entry->model}, {.low_first = entry->model.refout}}};
    }
    if (index - codec_catalogue_size < codec_sum_catalogue_size) {
        const struct codec_sum_entry *entry = &codec_sum_catalogue[index - codec_catalogue_size];
        return (struct named_model){
            entry->name,
            entry->aliases,
            {{.is_sum = true, .sum = entry->model}, {.low_first = entry->low_first}}};
    }
    /* Its CRC unit takes 32-bit words from a little-endian memory, and the result is stored so. */
    static const struct codec_crc_model mpeg2 = {32, {0x04c11db7, 0}, .init = {0xffffffff, 0}};
    return (struct named_model){
        "STM32", "CRC-32/STM32", {{.crc = mpeg2, .swap = 4}, {.low_first = true}}};
}

size_t name_distance(const struct named_model *named, const char *word, bool partly)
{
    const struct codec_catalogue_entry names = {.name = named->name, .aliases = named->aliases};
    return codec_catalogue_distance(&names, word, partly);
}

bool find_scheme(const char *name, struct codec_frame_scheme *scheme)
{
    const struct codec_catalogue_entry *entry = codec_catalogue_find(name);
    size_t index = entry != NULL ? (size_t)(entry - codec_catalogue) : codec_catalogue_size;
    for (; index < named_model_count(); index++) {
        const struct named_model named = named_model(index);
        if (name_distance(&named, name, false) == 0) {
            *scheme = named.scheme;
            return true;
        }
    }
    return false;
}

/* Models are the same if the library gives them the same name. */
static const char *name_but_for_swap(const struct codec_check_model *check)
{
    if (check->is_sum) {
        const struct codec_sum_entry *entry = codec_sum_identify(&check->sum);
        return entry != NULL ? entry->name : NULL;
    }
    const struct codec_catalogue_entry *entry = codec_catalogue_identify(&check->crc);
    return entry != NULL ? entry->name : NULL;
}

bool identify_check(const struct codec_check_model *check, struct named_model *named)
{
    const char *name = name_but_for_swap(check);
    for (size_t i = 0; name != NULL && i < named_model_count(); i++) {
        *named = named_model(i);
        if (named->scheme.check.swap == (check->swap > 1 ? check->swap : 0) &&
            name_but_for_swap(&named->scheme.check) == name)
            return true;
    }
    return false;
}

/* Lower for a better suggestion. To be nearly a whole name beats being nearly a part of one. */
static size_t remoteness(size_t index, const char *name)
{
    const struct named_model named = named_model(index);
    const size_t whole = name_distance(&named, name, false);
    return smaller(2 * (whole - (whole > 0)), 2 * name_distance(&named, name, true) + 1);
}

/* No name has a word of these, or a number after a comma. */
static bool looks_like_parameters(const char *text)
{
    static const char *const words[] = {"0x",     "poly",   "init", "width", "refin",
                                        "refout", "xorout", "true", "false"};
    for (struct scanner scanner = scan(text); peek(&scanner) != 0; advance(&scanner)) {
        struct scanner ahead = scanner;
        for (size_t i = 0; i < COUNT_OF(words); i++)
            if (accept_word(&ahead, words[i]))
                return true;
        if (accept_word(&ahead, ",")) {
            skip_any(&ahead, " ");
            if (peek_digit(&ahead, 10) >= 0)
                return true;
        }
    }
    return false;
}

bool refuse_name(const char *name, struct problem *problem)
{
    enum { SUGGESTED = 4 };
    const bool one_number = strpbrk(name, " ,") == NULL && *name == '0';
    if (strpbrk(name, "^+") != NULL || one_number || name[strspn(name, "01")] == '\0')
        return refuse(problem, 0,
                      "'%.40s' is no name; a generator goes after -g, with its top bit, "
                      "or in parameters such as 'width=16 poly=0x1021'",
                      name);
    if (looks_like_parameters(name))
        return refuse(problem, 0,
                      "these parameters are in a form that is not read; write them as %s",
                      EXAMPLE_PARAMETERS);

    size_t best = SIZE_MAX;
    for (size_t i = 0; i < named_model_count(); i++)
        best = smaller(best, remoteness(i, name));
    char nearest[SUGGESTED * 32] = "";
    size_t found = 0;
    for (size_t wanted = best; wanted <= (best | 1); wanted++)
        for (size_t i = 0; i < named_model_count() && found < SUGGESTED; i++)
            if (remoteness(i, name) == wanted)
                sprintf(nearest + strlen(nearest), "%s%s", found++ > 0 ? ", " : "",
                        named_model(i).name);
    return refuse(problem, 0, "unknown name '%.40s'; the nearest: %s ('crc list' shows all)", name,
                  nearest);
}

void note_if_ambiguous(const char *name)
{
    static const struct codec_catalogue_entry loose = {.name = "CRC-16/CCITT",
                                                       .aliases = "CRC-CCITT,CRC-8,CRC-16,CRC-64"};
    if (codec_catalogue_distance(&loose, name, false) == 0)
        hint("people use this name for several models; the catalogue takes it for %s",
             codec_catalogue_find(name)->name);
}
