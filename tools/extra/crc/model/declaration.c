#include "declaration.h"

#include "extra/crc/notation.h"

#include <ctype.h>
#include <string.h>

#define BLANKS " \t\r\n\\" /* a backslash continues a line */

enum parameter { WIDTH, POLY, INIT, XOROUT, REFIN, REFOUT, CHECK, RESIDUE, PARAMETERS };

/* Boost and Python take the first six in this order. */
enum { MAIN_PARAMETERS = CHECK };

static const char *const our_names[PARAMETERS] = {"width", "poly",   "init",  "xorout",
                                                  "refin", "refout", "check", "residue"};

struct reading {
    const struct dialect *dialect;
    const char *at;
    codec_u128 values[PARAMETERS];
    bool given[PARAMETERS];
    struct problem *problem;
};

struct dialect {
    const char *word;   /* with which a declaration starts */
    const char *follow; /* the characters that may come next */
    bool (*read)(struct reading *reading);
    const char *const *names; /* of the parameters; NULL where it has none */
    size_t required;          /* how many of the first parameters have no default */
    bool zero_means_octal;
};

static bool is_word_character(char c)
{
    return isalnum((unsigned char)c) || c == '_';
}

static size_t word_length(const char *text)
{
    size_t length = 0;
    while (is_word_character(text[length]))
        length++;
    return length;
}

static bool accept_sign_of(struct reading *reading, const char *signs)
{
    reading->at += strspn(reading->at, BLANKS);
    const bool found = *reading->at != '\0' && strchr(signs, *reading->at) != NULL;
    reading->at += found;
    return found;
}

static bool refuse_here(const struct reading *reading, const char *wanted)
{
    const char *place = reading->at + strspn(reading->at, BLANKS);
    if (*place == '\0')
        return refuse(reading->problem, 0, "the declaration is cut short: expected %s", wanted);
    return refuse(reading->problem, 0, "in the declaration, expected %s at '%.*s'", wanted,
                  (int)smaller(strcspn(place, "\r\n"), 24), place);
}

static unsigned accept_base(struct scanner *scanner, bool zero_means_octal)
{
    if (accept_word(scanner, "0x"))
        return 16;
    if (accept_word(scanner, "0b"))
        return 2;
    return accept_word(scanner, "0o") || (zero_means_octal && peek(scanner) == '0') ? 8 : 10;
}

/* With any separators between its digits, and a suffix for its type: 0x04c1_1db7u32, 0xFFFFUL. */
static bool scan_integer(struct scanner *scanner, bool zero_means_octal, codec_u128 *value)
{
    const unsigned base = accept_base(scanner, zero_means_octal);
    const bool has_digit = peek_digit(scanner, (int)base) >= 0;
    codec_u128 most = codec_u128_of(UINT64_MAX, UINT64_MAX);
    const uint32_t most_digit = codec_u128_divide(&most, base);
    for (int digit; (digit = peek_digit(scanner, (int)base)) >= 0; skip_any(scanner, "_'")) {
        if (codec_u128_less(most, *value) ||
            (codec_u128_equal(most, *value) && (uint32_t)digit > most_digit))
            return false;
        *value = codec_u128_add(codec_u128_times(*value, base), codec_u128_of((uint64_t)digit, 0));
        advance(scanner);
    }
    if (skip_any(scanner, "uUlL"))
        skip_any(scanner, "0123456789");
    return has_digit;
}

static bool read_value(struct reading *reading, size_t parameter)
{
    if (reading->given[parameter])
        return refuse(reading->problem, 0, "the declaration gives %s twice", our_names[parameter]);
    reading->given[parameter] = true;
    codec_u128 *value = &reading->values[parameter];
    struct scanner scanner = scan(reading->at + strspn(reading->at, BLANKS));
    const bool is_flag = parameter == REFIN || parameter == REFOUT;
    value->low = is_flag && accept_word(&scanner, "true");
    const bool good = value->low == 1 || (is_flag && accept_word(&scanner, "false")) ||
                      scan_integer(&scanner, reading->dialect->zero_means_octal, value);
    if (!good || is_word_character(*scanner.at) || (is_flag && !codec_u128_fits(*value, 1)))
        return refuse_here(reading, is_flag ? "true or false" : "a plain number");
    reading->at = scanner.at;
    return true;
}

/* PARAMETERS if the dialect has no such name. */
static size_t parameter_named(const struct dialect *dialect, const char *name, size_t length)
{
    for (size_t i = 0; dialect->names != NULL && i < PARAMETERS && dialect->names[i] != NULL; i++)
        if (strlen(dialect->names[i]) == length && memcmp(dialect->names[i], name, length) == 0)
            return i;
    return PARAMETERS;
}

/* Values with commas between them, up to `closing`. Those without a name count on from `next`. */
static bool read_arguments(struct reading *reading, size_t next, const char *closing)
{
    while (!accept_sign_of(reading, closing)) {
        const char *name = reading->at;
        size_t parameter = next < MAIN_PARAMETERS ? next++ : PARAMETERS;
        reading->at += word_length(name);
        const bool named = accept_sign_of(reading, "=:") && *reading->at != ':';
        if (named) {
            parameter = parameter_named(reading->dialect, name, word_length(name));
            next = MAIN_PARAMETERS;
        }
        if (!named || parameter == PARAMETERS)
            reading->at = name;
        if (parameter == PARAMETERS)
            return refuse_here(reading, "the name of a parameter");
        if (!read_value(reading, parameter))
            return false;
        if (!accept_sign_of(reading, ",") && *reading->at != *closing)
            return refuse_here(reading, "a comma or the closing bracket");
    }
    return true;
}

static bool read_rust(struct reading *reading)
{
    return accept_sign_of(reading, "{") && read_arguments(reading, MAIN_PARAMETERS, "}");
}

static bool read_python(struct reading *reading)
{
    return accept_sign_of(reading, "(") && read_arguments(reading, WIDTH, ")");
}

static bool read_boost_template(struct reading *reading)
{
    return accept_sign_of(reading, "<") && read_arguments(reading, WIDTH, ">");
}

/* The name of an object, if there is one, and the bracket before its arguments. */
static bool accept_constructor(struct reading *reading)
{
    reading->at += strspn(reading->at, BLANKS);
    reading->at += word_length(reading->at);
    return accept_sign_of(reading, "({");
}

static bool read_crc_optimal(struct reading *reading)
{
    if (!read_boost_template(reading))
        return false;
    if (accept_constructor(reading) && !accept_sign_of(reading, ")}"))
        return refuse(reading->problem, 0,
                      "the argument of the constructor may change init; write init as the third "
                      "value in crc_optimal<...>, and delete the argument");
    return true;
}

static bool read_crc_basic(struct reading *reading)
{
    if (!read_boost_template(reading))
        return false;
    if (!accept_constructor(reading))
        return refuse_here(reading, "the arguments of crc_basic in brackets");
    return read_arguments(reading, POLY, reading->at[-1] == '(' ? ")" : "}");
}

/* pycrc's other flags say what to do with the model, and are skipped. */
static bool read_pycrc(struct reading *reading)
{
    for (const char *flag; (flag = strstr(reading->at, "--")) != NULL;) {
        const size_t length = strcspn(flag, BLANKS "=");
        const size_t parameter = parameter_named(reading->dialect, flag, length);
        reading->at = flag + length;
        if (strncmp(flag, "--model", strlen("--model")) == 0)
            return refuse(reading->problem, 0,
                          "pycrc's --model has names of its own; give its six parameters, or a "
                          "name from 'crc list'");
        if (parameter == PARAMETERS)
            continue;
        accept_sign_of(reading, "=");
        accept_sign_of(reading, "\"'");
        if (!read_value(reading, parameter))
            return false;
        if (*reading->at != '\0' && strchr(BLANKS "\"'", *reading->at) == NULL)
            return refuse_here(reading, "the end of the value");
    }
    return true;
}

static const char *const python_names[] = {
    "width",         "polynomial",     "init_value", "final_xor_value",
    "reverse_input", "reverse_output", NULL};
static const char *const pycrc_names[] = {"--width",      "--poly",        "--xor-in", "--xor-out",
                                          "--reflect-in", "--reflect-out", NULL};

static const struct dialect dialects[] = {
    {"Algorithm", "{", read_rust, our_names, MAIN_PARAMETERS, false},
    {"Configuration", "(", read_python, python_names, 2, false},
    {"crc_optimal", "<", read_crc_optimal, NULL, 2, true},
    {"crc_basic", "<", read_crc_basic, NULL, 2, true},
    {"--poly", NULL, read_pycrc, pycrc_names, MAIN_PARAMETERS, false},
};

/* The next place after the dialect's word where a declaration goes on, or NULL. */
static const char *find_start(const struct dialect *dialect, const char *code, const char *from)
{
    for (const char *word; (word = strstr(from, dialect->word)) != NULL;) {
        from = word + strlen(dialect->word);
        const char next = from[strspn(from, BLANKS)];
        if ((word == code || !is_word_character(word[-1])) && !is_word_character(*from) &&
            (dialect->follow == NULL || next == *dialect->follow))
            return from;
    }
    return NULL;
}

static void blank_comments(char *code)
{
    while (*code != '\0') {
        size_t length = 0;
        if (*code == '#' || strncmp(code, "//", 2) == 0) {
            length = strcspn(code, "\r\n");
        } else if (strncmp(code, "/*", 2) == 0) {
            const char *end = strstr(code + 2, "*/");
            length = end != NULL ? (size_t)(end - code) + 2 : strlen(code);
        }
        memset(code, ' ', length);
        code += length > 0 ? length : 1;
    }
}

static bool write_line(const struct reading *reading, struct codec_model_text *line)
{
    const struct dialect *dialect = reading->dialect;
    char *end = line->text;
    for (size_t i = 0; i < PARAMETERS; i++) {
        const codec_u128 value = reading->values[i];
        if (!reading->given[i] && i < dialect->required)
            return refuse(reading->problem, 0,
                          "the declaration lacks %s; add it, or write the parameters as %s",
                          (dialect->names != NULL ? dialect->names : our_names)[i],
                          CODEC_EXAMPLE_MODEL);
        if (reading->given[i] && (i == REFIN || i == REFOUT))
            end += sprintf(end, " %s=%u", our_names[i], (unsigned)value.low);
        else if (reading->given[i])
            end += sprintf(end, " %s=0x%s", our_names[i], hex_digits(value, CODEC_MAX_WIDTH).text);
    }
    return true;
}

/* Later code can change a model, as in crc.reset(0xffff) or config.reverse_input = True. So it may
 * not set a parameter, nor call anything with just one number or constant. */
static bool check_later_code(const struct reading *reading)
{
    for (const char *at = reading->at; *at != '\0'; at++) {
        const char *word = at + 1 + strspn(at + 1, BLANKS "~");
        const size_t length = word_length(word);
        const char *next = word + length + strspn(word + length, BLANKS);
        const bool is_argument = (*at == '(' || *at == '{') && (*next == ')' || *next == '}') &&
                                 (isdigit((uint8_t)*word) || isupper((uint8_t)*word));
        const bool is_assigned = *at == '.' && next[0] == '=' && next[1] != '=' &&
                                 parameter_named(reading->dialect, word, length) < PARAMETERS;
        if (is_argument || is_assigned)
            return refuse(reading->problem, 0,
                          "'%.*s' after the declaration may change the model; put every parameter "
                          "into the declaration, and give only that",
                          (int)smaller(length, 24), word);
    }
    return true;
}

enum declaration read_declaration(char *code, struct codec_model_text *line,
                                  struct problem *problem)
{
    blank_comments(code);
    struct reading reading = {.problem = problem};
    for (const struct dialect *dialect = dialects; dialect < dialects + COUNT_OF(dialects);
         dialect++) {
        for (const char *start = code; (start = find_start(dialect, code, start)) != NULL;) {
            if (reading.dialect != NULL) {
                refuse(problem, 0, "the text declares more than one CRC; give just one");
                return BAD_DECLARATION;
            }
            reading.dialect = dialect;
            reading.at = dialect->follow != NULL ? start : code; /* flags stand in any order */
        }
    }
    if (reading.dialect == NULL)
        return NO_DECLARATION;
    const bool good =
        reading.dialect->read(&reading) && check_later_code(&reading) && write_line(&reading, line);
    return good ? GOOD_DECLARATION : BAD_DECLARATION;
}
