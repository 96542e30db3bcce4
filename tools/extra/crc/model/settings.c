/* Besides our own form this reads parameters as programs and calculators list them: with ':' for
 * '=', other names for the keys, and any brackets, quotes and commas round them. */
#include "settings.h"

#include "cli/parse/polynomial.h"

#include <codec/layout.h>

#include <ctype.h>
#include <string.h>

enum form { COUNT, REGISTER, CHOICE, FLAG, BYTES, LABEL };

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* Choices stand in the order of their enums. crcmod's initCrc is absent: it is not our init. */
static const struct {
    enum form form;
    const char *const *names;
    const char *const *choices;
} keys[KEYS] = {
    [POLY] = {REGISTER, WORDS("poly", "polynomial", "polynom", "generator", "truncpoly"), NULL},
    [KOOPMAN] = {REGISTER, WORDS("koopman"), NULL},
    [REVERSED] = {REGISTER, WORDS("reversed"), NULL},
    [RESIDUE] = {REGISTER, WORDS("residue"), NULL},
    [INIT] = {REGISTER,
              WORDS("init", "initvalue", "initial", "initialvalue", "initialization", "initrem",
                    "initialremainder", "xorin", "seed"),
              NULL},
    [XOROUT] = {REGISTER,
                WORDS("xorout", "finalxor", "finalxorvalue", "xoroutput", "outputxor", "xorvalue"),
                NULL},
    [CHECK] = {REGISTER, WORDS("check", "checkvalue", "checkresult"), NULL},
    [WIDTH] = {COUNT, WORDS("width", "bits"), NULL},
    [REFIN] = {FLAG,
               WORDS("refin", "reflectin", "reflectinput", "reverseinput", "inputreflected",
                     "reflectdata"),
               NULL},
    [REFOUT] = {FLAG,
                WORDS("refout", "reflectout", "reflectoutput", "reverseoutput", "outputreflected",
                      "resultreflected", "reflectremainder"),
                NULL},
    [SWAP] = {COUNT, WORDS("swap"), NULL},
    [SUM] = {CHOICE, WORDS("sum"), WORDS("xor", "add", "ones", "fletcher")},
    [WORD] = {COUNT, WORDS("word"), NULL},
    [ENDIAN] = {CHOICE, WORDS("endian"), WORDS("big", "little")},
    [MODULUS] = {COUNT, WORDS("modulus"), NULL},
    [NEGATE] = {FLAG, WORDS("negate"), NULL},
    [ORDER] = {CHOICE, WORDS("order"), WORDS("big", "little")},
    [SKIP] = {COUNT, WORDS("skip"), NULL},
    [TAIL] = {COUNT, WORDS("tail"), NULL},
    [AT] = {COUNT, WORDS("at"), NULL},
    [ZEROED] = {FLAG, WORDS("zeroed"), NULL},
    [HIDDEN] = {BYTES, WORDS("hidden"), NULL},
    [BELOW] = {REGISTER, WORDS("below"), NULL},
    [ESCAPE] = {CHOICE, WORDS("escape"), WORDS("none", "hdlc", "ppp", "slip")},
    [HEX] = {CHOICE, WORDS("hex"), WORDS("none", "upper", "lower")},
    [MARK] = {BYTES, WORDS("mark"), NULL},
    [NAME] = {LABEL, WORDS("name"), NULL},
    [ALIAS] = {LABEL, WORDS("alias"), NULL},
};

static const char separators[] = " ,;.(){}[]\"'";
static const char quotes[] = "\"'";

const char *key_name(enum key key)
{
    return keys[key].names[0];
}

const char *choice_name(enum key key, size_t index)
{
    return keys[key].choices[index];
}

static bool accept_one(struct scanner *scanner, const char *characters)
{
    const bool found = next_is(scanner, characters);
    if (found)
        advance(scanner);
    return found;
}

/* The name and its sign. A blank, '_' or '-' may part its letters, as in "Final XOR value:". */
static bool accept_name(struct scanner *scanner, const char *name)
{
    struct scanner ahead = *scanner;
    for (; *name != '\0'; name++, accept_one(&ahead, " _-"))
        if (!accept_word(&ahead, (const char[]){*name, '\0'}))
            return false;
    skip_any(&ahead, " \"'");
    if (!accept_one(&ahead, "=:"))
        return false;
    skip_any(&ahead, " ");
    *scanner = ahead;
    return true;
}

/* KEYS if none stands here. */
static enum key accept_key(struct scanner *scanner)
{
    for (enum key key = 0; key < KEYS; key++)
        for (const char *const *name = keys[key].names; *name != NULL; name++)
            if (accept_name(scanner, *name))
                return key;
    return KEYS;
}

static bool scan_count(struct scanner *scanner, uint64_t *count, struct problem *problem)
{
    const int base = accept_word(scanner, "0x") ? 16 : 10;
    if (peek_digit(scanner, base) < 0)
        return refuse_character(problem, scanner, "a digit");
    for (; peek_digit(scanner, base) >= 0; advance(scanner))
        if (*count <= UINT32_MAX)
            *count = (uint64_t)base * *count + (uint64_t)peek_digit(scanner, base);
    return true;
}

/* People write both 1021 and 4129 for one polynomial, so a bare number is taken only if its base is
 * plain or does not matter. */
static bool scan_register(struct scanner *scanner, codec_u128 *value, struct problem *problem)
{
    const size_t column = scanner->column;
    struct scanner ahead = *scanner;
    const bool may_be_binary = accept_word(&ahead, "0b");
    bool is_hex = accept_word(scanner, "0x") || accept_word(scanner, "$");
    if (peek_digit(scanner, 16) < 0)
        return refuse_character(problem, scanner, "a hex digit");
    for (; peek_digit(scanner, 16) >= 0; advance(scanner), accept_one(scanner, "_")) {
        if (value->high >> 60 != 0)
            return refuse(problem, column, "the number has more than %d bits", CODEC_MAX_WIDTH);
        is_hex = is_hex || (peek_digit(scanner, 16) >= 10 && !may_be_binary);
        *value = codec_u128_left(*value, 4);
        value->low |= (uint64_t)peek_digit(scanner, 16);
    }
    is_hex = accept_word(scanner, "h") || is_hex;
    skip_any(scanner, "uUlL");
    return is_hex || (value->high == 0 && value->low < 10) ||
           refuse(problem, column, "write this number in hex, with 0x in front");
}

static bool scan_terms(struct scanner *scanner, struct setting *setting, struct problem *problem)
{
    struct codec_generator generator;
    if (!scan_short_generator(scanner, CODEC_MAX_WIDTH, &generator, problem))
        return false;
    setting->value = generator.poly;
    setting->size = generator.width;
    return true;
}

/* Datasheets give both forms, as in "0x31 (x8 + x5 + x4 + 1)" or "x8 + x5 + x4 + 1 (0x31)". */
static bool scan_poly(struct scanner *scanner, struct setting *setting, struct problem *problem)
{
    codec_u128 hex = {0};
    const bool terms_first = is_algebraic(scanner->at);
    if (terms_first ? !scan_terms(scanner, setting, problem)
                    : !scan_register(scanner, &hex, problem))
        return false;
    if (!terms_first)
        setting->value = hex;

    struct scanner ahead = *scanner;
    if (!accept_sign(&ahead, '(') || !(terms_first ? peek(&ahead) == '0' : is_algebraic(ahead.at)))
        return true;
    *scanner = ahead;
    if (terms_first ? !scan_register(scanner, &hex, problem)
                    : !scan_terms(scanner, setting, problem))
        return false;
    return (codec_u128_fits(hex, setting->size + 1) &&
            codec_u128_equal(codec_u128_truncate(hex, setting->size), setting->value)) ||
           refuse(problem, setting->column, "the hex and the terms are not the same polynomial");
}

/* As in "Width: 8 bit". */
static void skip_unit(struct scanner *scanner)
{
    struct scanner ahead = *scanner;
    skip_any(&ahead, " -");
    if (accept_word(&ahead, "bits") || accept_word(&ahead, "bit"))
        *scanner = ahead;
}

static bool accept_choice(struct scanner *scanner, const char *const *choices, uint64_t *index)
{
    for (*index = 0; choices[*index] != NULL; ++*index)
        if (accept_word(scanner, choices[*index]))
            return true;
    return false;
}

static bool scan_choice(struct scanner *scanner, enum key key, uint64_t *index,
                        struct problem *problem)
{
    const char *const *choices = keys[key].choices;
    if (accept_choice(scanner, choices, index))
        return true;
    char list[80] = "";
    for (size_t i = 0; choices[i] != NULL; i++) {
        const char *before = choices[i + 1] != NULL ? ", " : " or ";
        sprintf(list + strlen(list), "%s%s", i > 0 ? before : "", choices[i]);
    }
    return refuse(problem, scanner->column, "%s is %s", key_name(key), list);
}

static bool scan_flag(struct scanner *scanner, enum key key, uint64_t *flag,
                      struct problem *problem)
{
    if (!accept_choice(scanner, WORDS("false", "true", "0", "1", "no", "yes"), flag))
        return refuse(problem, scanner->column, "%s is true or false", key_name(key));
    *flag %= 2;
    return true;
}

/* Moves over a text in quotes, or up to one of `ends`. Returns its size. */
static size_t scan_text(struct scanner *scanner, const char *ends, const char **start)
{
    const char quote[] = {next_is(scanner, quotes) ? (char)peek(scanner) : '\0', '\0'};
    accept_one(scanner, quote);
    *start = scanner->at;
    while (peek(scanner) != 0 && !next_is(scanner, *quote != '\0' ? quote : ends))
        advance(scanner);
    const size_t size = (size_t)(scanner->at - *start);
    accept_one(scanner, quote);
    return size;
}

/* Pairs of hex digits; a mark may also be its own characters. */
static bool scan_bytes(struct scanner *scanner, enum key key, struct setting *setting,
                       struct problem *problem)
{
    size_t digits = 0;
    if (accept_word(scanner, "0x") || key != MARK) {
        for (; peek_digit(scanner, 16) >= 0; advance(scanner), digits++)
            setting->value.low = setting->value.low << 4 | (uint64_t)peek_digit(scanner, 16);
    } else {
        const char *text;
        digits = 2 * scan_text(scanner, " ", &text);
        for (size_t i = 0; i < digits / 2; i++)
            setting->value.low = setting->value.low << 8 | (uint8_t)text[i];
    }
    setting->size = (unsigned)(digits / 2);
    return (digits > 0 && digits % 2 == 0 && digits / 2 <= CODEC_MAX_CONSTANT) ||
           refuse(problem, setting->column, "%s is 1 to %d bytes, as in %s", key_name(key),
                  CODEC_MAX_CONSTANT, key == MARK ? "mark=* or mark=0x2a" : "hidden=0x85f9");
}

static bool scan_value(struct scanner *scanner, enum key key, struct setting *setting,
                       struct problem *problem)
{
    const char *label;
    if (keys[key].form != LABEL && key != MARK)
        accept_one(scanner, quotes);
    switch (keys[key].form) {
    case COUNT:
        if (!scan_count(scanner, &setting->value.low, problem))
            return false;
        if (key == WIDTH)
            skip_unit(scanner);
        break;
    case REGISTER:
        return key == POLY ? scan_poly(scanner, setting, problem)
                           : scan_register(scanner, &setting->value, problem);
    case CHOICE:
        return scan_choice(scanner, key, &setting->value.low, problem);
    case FLAG:
        return scan_flag(scanner, key, &setting->value.low, problem);
    case BYTES:
        return scan_bytes(scanner, key, setting, problem);
    case LABEL:
        scan_text(scanner, " ", &label);
        break;
    }
    return true;
}

static bool scan_setting(struct scanner *scanner, struct settings *settings,
                         struct problem *problem)
{
    const size_t column = scanner->column;
    const enum key key = accept_key(scanner);
    if (key == KEYS)
        return refuse(problem, column, "unknown key '%.*s'; write parameters as %s",
                      (int)smaller(strcspn(scanner->at, "=: \n"), 40), scanner->at,
                      EXAMPLE_PARAMETERS);
    if (settings->of[key].column != 0)
        return refuse(problem, column, "%s is given twice", key_name(key));
    settings->of[key].column = column;
    return scan_value(scanner, key, &settings->of[key], problem) &&
           (peek(scanner) == 0 || next_is(scanner, separators) ||
            refuse_character(problem, scanner, "part of the value"));
}

/* A key of ours, or any word before an '='. */
static bool starts_setting(struct scanner scanner)
{
    if (accept_key(&scanner) != KEYS)
        return true;
    while (peek(&scanner) < 0x80 && (isalnum((int)peek(&scanner)) || peek(&scanner) == '_'))
        advance(&scanner);
    skip_any(&scanner, " ");
    return peek(&scanner) == '=';
}

/* The name is all before the first setting. */
static void scan_name(struct scanner *scanner, struct settings *settings)
{
    const char *start = scanner->at;
    const char *end = start;
    while (peek(scanner) != 0 && !starts_setting(*scanner)) {
        while (peek(scanner) != 0 && !next_is(scanner, separators) && !accept_one(scanner, ":/"))
            advance(scanner);
        end = scanner->at;
        skip_any(scanner, separators);
    }
    snprintf(settings->name, sizeof settings->name, "%.*s",
             (int)smaller((size_t)(end - start), sizeof settings->name), start);
}

bool scan_settings(const char *text, struct settings *settings, struct problem *problem)
{
    struct scanner scanner = scan(text);
    *settings = (struct settings){0};
    skip_any(&scanner, separators);
    scan_name(&scanner, settings);
    for (; peek(&scanner) != 0; skip_any(&scanner, separators))
        if (!scan_setting(&scanner, settings, problem))
            return false;
    return true;
}
