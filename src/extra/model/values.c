#include "values.h"

#include "core/base/words.h"

static bool refuse_character(const struct scan *scan, const char *wanted)
{
    const uint8_t first = (uint8_t)*scan->at;
    int size = 1;
    while (first >= 0xc0 && size < 4 && continues_character(scan->at[size]))
        size++;
    if (first == 0)
        codec_refuse(scan->settings, NULL, "expected %s, but the text ends", wanted);
    else if (first < ' ' || (first >= 0x7f && size == 1))
        codec_refuse(scan->settings, NULL, "byte 0x%02X is not %s", first, wanted);
    else
        codec_refuse(scan->settings, NULL, "'%.*s' is not %s", size, scan->at, wanted);
    return blame(scan, scan->at, false);
}

static int digit_at(const char *at, int base)
{
    const int value = codec_hex_digit((uint8_t)*at);
    return value < base ? value : -1;
}

static bool scan_count(struct scan *scan)
{
    uint64_t *count = &scan->setting->value.low;
    const int base = accept_word(&scan->at, "0x") ? 16 : 10;
    if (digit_at(scan->at, base) < 0)
        return refuse_character(scan, "a digit");
    for (; digit_at(scan->at, base) >= 0; scan->at++)
        if (*count <= UINT32_MAX)
            *count = (uint64_t)base * *count + (uint64_t)digit_at(scan->at, base);
    const char *unit = scan->at + strspn(scan->at, BLANKS "-");
    if (scan->setting->key->form == BIT_COUNT &&
        (accept_word(&unit, "bits") || accept_word(&unit, "bit")))
        scan->at = unit;
    return true;
}

/* People write both 1021 and 4129 for one polynomial, so a bare number is taken only if its base is
 * plain or does not matter. */
static bool scan_register(struct scan *scan, codec_u128 *value)
{
    const char *start = scan->at;
    const bool may_be_binary = accept_word(&(const char *){start}, "0b");
    bool is_hex = accept_word(&scan->at, "0x") || accept_word(&scan->at, "$");
    if (digit_at(scan->at, 16) < 0)
        return refuse_character(scan, "a hex digit");
    for (int digit; (digit = digit_at(scan->at, 16)) >= 0; scan->at++, accept_one(&scan->at, "_")) {
        if (value->high >> 60 != 0)
            return blame(scan, start,
                         codec_refuse(scan->settings, NULL, "the number has more than %d bits",
                                      CODEC_MAX_WIDTH));
        is_hex = is_hex || (digit >= 10 && !may_be_binary);
        *value = codec_u128_left(*value, 4);
        value->low |= (uint64_t)digit;
    }
    is_hex = accept_word(&scan->at, "h") || is_hex;
    skip(&scan->at, "uUlL");
    return is_hex || (value->high == 0 && value->low < 10) ||
           blame(scan, start,
                 codec_refuse(scan->settings, NULL, "write this number in hex, with 0x in front"));
}

/* Reads any terms at this place, which gives the setting a size. False if they are bad. */
static bool scan_any_terms(struct scan *scan, const char *at)
{
    struct codec_generator generator;
    struct codec_model_report report = {0};
    const size_t taken = scan->read_terms != NULL ? scan->read_terms(at, &generator, &report) : 0;
    if (taken == SIZE_MAX) {
        codec_refuse(scan->settings, NULL, "%s", report.message);
        scan->settings->error_column =
            report.column > 0 ? column_of(scan, at) + report.column - 1 : 0;
        return false;
    }
    if (taken > 0) {
        scan->at = at + taken;
        scan->setting->value = generator.poly;
        scan->setting->size = generator.width;
    }
    return true;
}

/* Datasheets give both forms, as in "0x31 (x8 + x5 + x4 + 1)" or "x8 + x5 + x4 + 1 (0x31)". */
static bool scan_polynomial(struct scan *scan)
{
    struct setting *setting = scan->setting;
    if (!scan_any_terms(scan, scan->at))
        return false;
    const bool terms_first = setting->size > 0;
    if (!terms_first && !scan_register(scan, &setting->value))
        return false;
    const char *second = scan->at + strspn(scan->at, BLANKS);
    if (!accept_one(&second, "("))
        return true;
    skip(&second, BLANKS);
    if (terms_first && *second != '0')
        return true;

    codec_u128 hex = terms_first ? codec_u128_of(0, 0) : setting->value;
    if (terms_first)
        scan->at = second;
    if (terms_first ? !scan_register(scan, &hex) : !scan_any_terms(scan, second))
        return false;
    return setting->size == 0 ||
           (codec_u128_fits(hex, setting->size + 1) &&
            codec_u128_equal(codec_u128_truncate(hex, setting->size), setting->value)) ||
           codec_refuse(scan->settings, setting->key,
                        "the hex and the terms are not the same polynomial");
}

static bool accept_choice(struct scan *scan, const char *const *choices)
{
    for (size_t i = 0; choices[i] != NULL; i++) {
        scan->setting->value.low = i;
        if (accept_word(&scan->at, choices[i]))
            return true;
    }
    return false;
}

static bool scan_flag(struct scan *scan)
{
    if (!accept_choice(scan, WORDS("false", "true", "0", "1", "no", "yes")))
        return blame(
            scan, scan->at,
            codec_refuse(scan->settings, NULL, "%s is true or false", scan->setting->key->name));
    scan->setting->value.low %= 2;
    return true;
}

/* Moves over a text in quotes, or up to a blank. Returns its size. */
static size_t scan_text(struct scan *scan, const char **start)
{
    const char first[] = {*scan->at, '\0'};
    const bool quoted = accept_one(&scan->at, QUOTES);
    const size_t size = strcspn(scan->at, quoted ? first : BLANKS);
    *start = scan->at;
    scan->at += size;
    accept_one(&scan->at, quoted ? first : "");
    return size;
}

static uint8_t byte_at(const char *digits)
{
    return (uint8_t)(16 * digit_at(digits, 16) + digit_at(digits + 1, 16));
}

static bool has_byte_at(const char *digits)
{
    return digit_at(digits, 16) >= 0 && digit_at(digits + 1, 16) >= 0;
}

/* Pairs of hex digits. A key that takes one byte also takes a single digit, as in pad=0. */
static bool scan_bytes(struct scan *scan)
{
    struct setting *setting = scan->setting;
    const struct key *key = setting->key;
    size_t size = 0;
    if (!accept_word(&scan->at, "0x") && key->form == BYTES_OR_TEXT) {
        const char *text;
        size = scan_text(scan, &text);
        memcpy(setting->bytes, text, smaller(size, key->most_bytes));
    } else {
        for (; has_byte_at(scan->at) && size < key->most_bytes; scan->at += 2)
            setting->bytes[size++] = byte_at(scan->at);
        if (size == 0 && key->most_bytes == 1 && digit_at(scan->at, 16) >= 0)
            setting->bytes[size++] = (uint8_t)digit_at(scan->at++, 16);
        size = digit_at(scan->at, 16) < 0 ? size : 0;
    }
    setting->size = (unsigned)size;
    if (size > 0 && size <= key->most_bytes)
        return true;
    if (key->most_bytes == 1)
        return codec_refuse(scan->settings, key, "%s is one byte, as in %s=0xff", key->name,
                            key->name);
    return codec_refuse(scan->settings, key, "%s is 1 to %zu bytes, as in %s=%s", key->name,
                        key->most_bytes, key->name,
                        key->form == BYTES_OR_TEXT ? "* or 0x2a" : "0x85f9");
}

static bool scan_byte_list(struct scan *scan)
{
    struct setting *setting = scan->setting;
    const char *next = scan->at + strspn(scan->at, BLANKS "{[");
    for (; setting->size < setting->key->most_bytes; setting->size++) {
        accept_word(&next, "0x");
        if (has_byte_at(next)) {
            setting->bytes[setting->size] = byte_at(next);
            setting->value.low |= 1U << setting->size;
        } else if (strncmp(next, "??", 2) != 0) {
            break;
        }
        scan->at = next += 2;
        skip(&next, BLANKS ",");
    }
    const bool has_more =
        next > scan->at && has_byte_at(next) && strchr(SEPARATORS, next[2]) != NULL;
    return (setting->size == setting->key->most_bytes && !has_more) ||
           codec_refuse(scan->settings, setting->key,
                        "%s is %zu bytes of two hex digits each, as in 1f,a0,??,07 and so on",
                        setting->key->name, setting->key->most_bytes);
}

static bool scan_choice(struct scan *scan)
{
    const struct key *key = scan->setting->key;
    if (accept_choice(scan, key->choices))
        return true;
    if (key->form == CHOICE_OR_BYTE && (*scan->at == '0' || has_byte_at(scan->at)))
        return scan_bytes(scan);
    const struct text error = {scan->settings->error, sizeof scan->settings->error};
    codec_refuse(scan->settings, NULL, "%s is %s", key->name, key->choices[0]);
    for (size_t i = 1; key->choices[i] != NULL; i++)
        codec_put(error, "%s%s", key->choices[i + 1] != NULL ? ", " : " or ", key->choices[i]);
    if (key->form == CHOICE_OR_BYTE)
        codec_put(error, ", or a byte such as 0x7d");
    return blame(scan, scan->at, false);
}

static bool scan_value(struct scan *scan)
{
    const enum form form = scan->setting->key->form;
    const char *label;
    if (form != LABEL && form != BYTES_OR_TEXT)
        accept_one(&scan->at, QUOTES);
    switch (form) {
    case COUNT:
    case BIT_COUNT:
        return scan_count(scan);
    case REGISTER:
        return scan_register(scan, &scan->setting->value);
    case POLYNOMIAL:
        return scan_polynomial(scan);
    case FLAG:
        return scan_flag(scan);
    case CHOICE:
    case CHOICE_OR_BYTE:
        return scan_choice(scan);
    case BYTES:
    case BYTES_OR_TEXT:
        return scan_bytes(scan);
    case BYTE_LIST:
        return scan_byte_list(scan);
    case LABEL:
        scan_text(scan, &label);
        break;
    }
    return true;
}

bool codec_scan_value(struct scan *scan)
{
    return scan_value(scan) && (*scan->at == '\0' || strchr(SEPARATORS, *scan->at) != NULL ||
                                refuse_character(scan, "part of the value"));
}
