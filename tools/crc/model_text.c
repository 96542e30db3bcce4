/* The grammar of -m: a name from the catalogue, key=value pairs, or both. */
#include "model.h"

#include <ctype.h>
#include <string.h>

enum key {
    WIDTH,
    SKIP,
    TAIL,
    POLY,
    KOOPMAN,
    REVERSED,
    INIT,
    XOROUT,
    CHECK,
    RESIDUE,
    REFIN,
    REFOUT,
    ORDER,
    NAME,
    ALIAS,
    KEYS
};

static const char *const key_names[KEYS] = {"width",    "skip",   "tail",   "poly",  "koopman",
                                            "reversed", "init",   "xorout", "check", "residue",
                                            "refin",    "refout", "order",  "name",  "alias"};
static const char separators[] = " ,;";

/* Flags are 0 or 1. */
struct settings {
    size_t column[KEYS]; /* 0 if the key was not given */
    codec_u128 value[KEYS];
};

static bool at_separator(const struct scanner *scanner)
{
    return peek(scanner) == 0 || next_is(scanner, separators);
}

static bool scan_decimal(struct scanner *scanner, codec_u128 *value, struct problem *problem)
{
    if (peek_digit(scanner, 10) < 0)
        return refuse_character(problem, scanner, "a digit");
    for (; peek_digit(scanner, 10) >= 0; advance(scanner))
        if (value->low <= UINT32_MAX)
            value->low = 10 * value->low + (uint64_t)peek_digit(scanner, 10);
    return true;
}

/* People write both 1021 and 4129 for one polynomial, so a bare number is taken only if its base
 * does not matter. */
static bool scan_register(struct scanner *scanner, codec_u128 *value, struct problem *problem)
{
    const size_t column = scanner->column;
    const bool prefixed = accept_word(scanner, "0x");
    if (peek_digit(scanner, 16) < 0)
        return refuse_character(problem, scanner, "a hex digit");
    for (; peek_digit(scanner, 16) >= 0; advance(scanner)) {
        if (value->high >> 60 != 0)
            return refuse(problem, column, "the number has more than %d bits", CODEC_MAX_WIDTH);
        *value = codec_u128_left(*value, 4);
        value->low |= (uint64_t)peek_digit(scanner, 16);
    }
    return prefixed || (value->high == 0 && value->low < 10) ||
           refuse(problem, column, "write this number in hex, with 0x in front");
}

static bool scan_flag(struct scanner *scanner, enum key key, codec_u128 *value,
                      struct problem *problem)
{
    if (key == ORDER) {
        value->low = accept_word(scanner, "little");
        return value->low || accept_word(scanner, "big") ||
               refuse(problem, scanner->column, "order is big or little");
    }
    value->low = accept_word(scanner, "true") || accept_word(scanner, "1");
    return value->low || accept_word(scanner, "false") || accept_word(scanner, "0") ||
           refuse(problem, scanner->column, "%s is true or false", key_names[key]);
}

static void skip_label(struct scanner *scanner)
{
    const bool quoted = accept_word(scanner, "\"");
    while (peek(scanner) != 0 && peek(scanner) != (quoted ? '"' : ' '))
        advance(scanner);
    accept_word(scanner, "\"");
}

static bool accept_key(struct scanner *scanner, enum key key)
{
    struct scanner ahead = *scanner;
    if (!accept_word(&ahead, key_names[key]))
        return false;
    skip_any(&ahead, " ");
    if (!accept_word(&ahead, "="))
        return false;
    skip_any(&ahead, " ");
    *scanner = ahead;
    return true;
}

static bool scan_setting(struct scanner *scanner, struct settings *settings,
                         struct problem *problem)
{
    const size_t column = scanner->column;
    enum key key = WIDTH;
    while (key < KEYS && !accept_key(scanner, key))
        key++;
    if (key == KEYS)
        return refuse(problem, column,
                      "unknown key '%.*s'; "
                      "expected width, poly, init, refin, refout or xorout, then '='",
                      (int)smaller(strcspn(scanner->at, "= "), 40), scanner->at);
    if (settings->column[key] != 0)
        return refuse(problem, column, "%s is given twice", key_names[key]);
    settings->column[key] = column;

    bool good = true;
    if (key <= TAIL)
        good = scan_decimal(scanner, &settings->value[key], problem);
    else if (key <= RESIDUE)
        good = scan_register(scanner, &settings->value[key], problem);
    else if (key <= ORDER)
        good = scan_flag(scanner, key, &settings->value[key], problem);
    else
        skip_label(scanner);
    return good &&
           (at_separator(scanner) || refuse_character(problem, scanner, "part of the value"));
}

/* Lower for a better suggestion. To be nearly a whole name beats being nearly a part of one. */
static size_t remoteness(const struct codec_catalogue_entry *entry, const char *name)
{
    const size_t whole = codec_catalogue_distance(entry, name, false);
    return smaller(2 * (whole - (whole > 0)), 2 * codec_catalogue_distance(entry, name, true) + 1);
}

static bool refuse_name(const char *name, struct problem *problem)
{
    enum { SUGGESTED = 4 };
    if (strpbrk(name, "^+") != NULL || *name == '0' || name[strspn(name, "01")] == '\0')
        return refuse(problem, 0,
                      "'%.40s' is no name; a generator goes after -g, with its top bit, "
                      "or in parameters such as 'width=16 poly=0x1021'",
                      name);

    size_t best = SIZE_MAX;
    for (size_t i = 0; i < codec_catalogue_size; i++)
        best = smaller(best, remoteness(&codec_catalogue[i], name));
    char nearest[SUGGESTED * 32] = "";
    size_t found = 0;
    for (size_t wanted = best; wanted <= (best | 1); wanted++)
        for (size_t i = 0; i < codec_catalogue_size && found < SUGGESTED; i++)
            if (remoteness(&codec_catalogue[i], name) == wanted)
                sprintf(nearest + strlen(nearest), "%s%s", found++ > 0 ? ", " : "",
                        codec_catalogue[i].name);
    return refuse(problem, 0, "unknown name '%.40s'; the nearest: %s ('crc list' shows all)", name,
                  nearest);
}

static void note_if_ambiguous(const struct codec_catalogue_entry *entry, const char *name)
{
    static const struct codec_catalogue_entry loose = {.name = "CRC-16/CCITT",
                                                       .aliases = "CRC-CCITT,CRC-8,CRC-16,CRC-64"};
    if (codec_catalogue_distance(&loose, name, false) == 0)
        hint("people use this name for several models; the catalogue takes it for %s", entry->name);
}

/* The name is all before the word that has the first '='. */
static bool scan_name(struct scanner *scanner, struct codec_crc_model *model,
                      struct problem *problem)
{
    const char *start = scanner->at;
    size_t length = strcspn(start, "=");
    if (start[length] == '=') {
        while (length > 0 && start[length - 1] == ' ')
            length--;
        while (length > 0 && isalnum((unsigned char)start[length - 1]))
            length--;
    }
    while (scanner->at < start + length)
        advance(scanner);
    while (length > 0 && strchr(separators, start[length - 1]) != NULL)
        length--;
    if (length == 0)
        return true;

    char name[80];
    snprintf(name, sizeof name, "%.*s", (int)smaller(length, sizeof name), start);
    const struct codec_catalogue_entry *entry =
        length < sizeof name ? codec_catalogue_find(name) : NULL;
    if (entry == NULL)
        return refuse_name(name, problem);
    note_if_ambiguous(entry, name);
    *model = entry->model;
    return true;
}

static bool apply_poly(const struct settings *given, struct codec_crc_model *model, bool named,
                       struct problem *problem)
{
    const int forms =
        (given->column[POLY] != 0) + (given->column[KOOPMAN] != 0) + (given->column[REVERSED] != 0);
    if (forms > 1 || (forms == 0 && !named))
        return refuse(problem, 0, "give one of poly=, koopman= and reversed=");
    if (given->column[POLY])
        model->poly = given->value[POLY];
    if (given->column[REVERSED])
        model->poly = codec_u128_reflect(given->value[REVERSED], model->width);
    if (given->column[KOOPMAN]) {
        if (!codec_u128_bit(given->value[KOOPMAN], model->width - 1))
            return refuse(problem, given->column[KOOPMAN],
                          "in Koopman's form the top one of the %u bits is set", model->width);
        model->poly = codec_u128_truncate(codec_u128_left(given->value[KOOPMAN], 1), model->width);
        model->poly.low |= 1;
    }
    return true;
}

static bool apply_settings(const struct settings *given, struct framed_model *framed,
                           struct problem *problem)
{
    struct codec_crc_model *model = &framed->model;
    const bool named = model->width != 0;
    const uint64_t width = given->column[WIDTH] ? given->value[WIDTH].low : model->width;
    if (width < 1 || width > CODEC_MAX_WIDTH)
        return refuse(problem, given->column[WIDTH],
                      "a model needs a name, or a width from 1 to %d", CODEC_MAX_WIDTH);
    model->width = (unsigned)width;
    for (enum key key = POLY; key <= RESIDUE; key++)
        if (!codec_u128_fits(given->value[key], model->width))
            return refuse(problem, given->column[key], "%s has more bits than the width, %u%s",
                          key_names[key], model->width,
                          key == POLY ? " (leave its top bit out)" : "");
    for (enum key key = SKIP; key <= TAIL; key++)
        if (given->value[key].low > MAX_UNCOVERED)
            return refuse(problem, given->column[key], "%s is over the limit of %d", key_names[key],
                          MAX_UNCOVERED);

    model->init = given->column[INIT] ? given->value[INIT] : model->init;
    model->xorout = given->column[XOROUT] ? given->value[XOROUT] : model->xorout;
    model->refin = given->column[REFIN] ? given->value[REFIN].low : model->refin;
    model->refout = given->column[REFOUT] ? given->value[REFOUT].low : model->refout;
    framed->low_first = given->column[ORDER] ? given->value[ORDER].low : model->refout;
    framed->skip = (size_t)given->value[SKIP].low;
    framed->tail = (size_t)given->value[TAIL].low;
    if (!apply_poly(given, model, named, problem))
        return false;
    const enum codec_status status = codec_crc_check_model(model);
    return status == CODEC_OK || refuse(problem, 0, "%s", codec_status_message(status));
}

static bool verify_claims(const struct settings *given, const struct codec_crc_model *model,
                          struct problem *problem)
{
    for (enum key key = CHECK; key <= RESIDUE; key++) {
        if (given->column[key] == 0)
            continue;
        struct codec_crc crc;
        require(codec_crc_init(&crc, model));
        const codec_u128 actual =
            key == CHECK ? codec_crc_check_value(&crc) : codec_crc_residue(model);
        if (!codec_u128_equal(actual, given->value[key]))
            return refuse(problem, given->column[key], "these parameters give %s=0x%s, not 0x%s",
                          key_names[key], hex_digits(actual, model->width).text,
                          hex_digits(given->value[key], model->width).text);
    }
    return true;
}

bool parse_model(const char *text, struct framed_model *framed, struct problem *problem)
{
    struct scanner scanner = scan(text);
    struct settings settings = {0};
    *framed = (struct framed_model){0};
    skip_any(&scanner, separators);
    if (!scan_name(&scanner, &framed->model, problem))
        return false;
    for (; peek(&scanner) != 0; skip_any(&scanner, separators))
        if (!scan_setting(&scanner, &settings, problem))
            return false;
    return apply_settings(&settings, framed, problem) &&
           verify_claims(&settings, &framed->model, problem);
}
