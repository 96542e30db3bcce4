#include "names.h"

#include <codec/catalogue.h>

#include <string.h>

/* The named models, then the protocols. */
static size_t name_count(void)
{
    return codec_named_model_count() + codec_protocol_count();
}

static struct codec_named_model names_at(size_t index)
{
    if (index < codec_named_model_count())
        return codec_named_model_at(index);
    const struct codec_protocol *protocol = codec_protocol_at(index - codec_named_model_count());
    return (struct codec_named_model){.name = protocol->name, .aliases = protocol->aliases};
}

/* Lower for a better suggestion. To be nearly a whole name beats being nearly a part of one. */
static size_t remoteness(size_t index, const char *name)
{
    const struct codec_named_model known = names_at(index);
    const size_t whole = codec_name_distance(known.name, known.aliases, name, false);
    const size_t partly = codec_name_distance(known.name, known.aliases, name, true);
    return smaller(2 * (whole - (whole > 0)), 2 * partly + 1);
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
                      "'%.40s' is not a name; a generator goes after -g, with its top bit, "
                      "or in parameters such as 'width=16 poly=0x1021'",
                      name);
    if (looks_like_parameters(name))
        return refuse(problem, 0, "these parameters are in an unknown form; write them as %s",
                      CODEC_EXAMPLE_MODEL);

    if (strpbrk(name, ":<*") != NULL)
        return refuse(problem, 0,
                      "this code is in an unknown form; give only the model's name, such as "
                      "CRC_16_MODBUS, or write its parameters as %s",
                      CODEC_EXAMPLE_MODEL);

    if (codec_name_distance("ONES", "ONES-N,ONES-0", name, false) == 0)
        return refuse(problem, 0, "put the bits of a word, 1 to %d, in this name, as in ONES-8",
                      CODEC_MAX_SUM_WIDTH);

    if (codec_name_distance("CHECKSUM", "CHECKSUM-8,CHECKSUM-16,CHECKSUM-32,ONES-COMPLEMENT", name,
                            false) == 0)
        return refuse(problem, 0,
                      "say which checksum: ONES-N is the textbooks' for words of N bits, as in "
                      "ONES-8; INTERNET is that of IP, UDP and TCP; SUM-8 and XOR-8 add bytes");

    size_t best = SIZE_MAX;
    for (size_t i = 0; i < name_count(); i++)
        best = smaller(best, remoteness(i, name));
    char nearest[SUGGESTED * 32] = "";
    size_t found = 0;
    for (size_t wanted = best; wanted <= (best | 1); wanted++)
        for (size_t i = 0; i < name_count() && found < SUGGESTED; i++)
            if (remoteness(i, name) == wanted)
                sprintf(nearest + strlen(nearest), "%s%s", found++ > 0 ? ", " : "",
                        names_at(i).name);
    return refuse(problem, 0, "unknown name '%.40s'; the nearest: %s ('crc list' shows all)", name,
                  nearest);
}

void note_if_ambiguous(const char *name)
{
    static const struct codec_catalogue_entry loose = {.name = "CRC-16/CCITT",
                                                       .aliases = "CRC-CCITT,CRC-8,CRC-16,CRC-64"};
    if (codec_catalogue_distance(&loose, name, false) == 0)
        hint("people use this name for several models; here it means %s, as in the catalogue",
             codec_catalogue_find(name)->name);
}
