#include "settings.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* crcmod's initCrc is no other name for init: it has another meaning. */
const struct key codec_shared_keys[SHARED_KEYS] = {
    [WIDTH] = {"width", BIT_COUNT, "the bits of the check: up to 128 for a CRC, else up to 32",
               .other_names = WORDS("bits")},
    [INIT] = {"init", REGISTER, "the value at the start, never reflected; not for a digest",
              .other_names = WORDS("initvalue", "initial", "initialvalue", "initialization",
                                   "initrem", "initialremainder", "xorin", "seed")},
    [REFIN] = {"refin", FLAG, "each byte, or each term of a sum, is taken lowest bit first",
               .other_names = WORDS("reflectin", "reflectinput", "reverseinput", "inputreflected",
                                    "reflectdata")},
    [REFOUT] = {"refout", FLAG,
                "the bits of the result are reversed, before xorout; not for a digest",
                .other_names = WORDS("reflectout", "reflectoutput", "reverseoutput",
                                     "outputreflected", "resultreflected", "reflectremainder")},
    [XOROUT] = {"xorout", REGISTER, "XORed into the result at the end",
                .other_names =
                    WORDS("finalxor", "finalxorvalue", "xoroutput", "outputxor", "xorvalue")},
    [SWAP] = {"swap", COUNT, .help = "each word of this many bytes, up to 64, is reversed first"},
    [CHECK] = {"check", REGISTER, "the result for the text 123456789; tested if it is given",
               .other_names = WORDS("checkvalue", "checkresult")},
    [NAME] = {"name", LABEL, .help = "a label, which changes nothing"},
    [ALIAS] = {"alias", LABEL, .help = "more labels, which change nothing"},
};

const struct setting *codec_setting(const struct settings *settings, const struct key *key)
{
    static const struct setting absent = {0};
    for (size_t i = 0; i < settings->count; i++)
        if (settings->given[i].key == key)
            return &settings->given[i];
    return &absent;
}

bool codec_refuse(struct settings *settings, const struct key *key, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(settings->error, sizeof settings->error, format, arguments);
    va_end(arguments);
    settings->error_column = codec_setting(settings, key)->column;
    return false;
}

bool codec_require_range(struct settings *settings, const struct key *key, unsigned least,
                         unsigned most)
{
    const uint64_t number = number_or(settings, key, least);
    if (number < least)
        return codec_refuse(settings, key, "%s is at least %u", key->name, least);
    return number <= most ||
           codec_refuse(settings, key, "%s is over the limit of %u", key->name, most);
}

bool codec_require_width(struct settings *settings, const struct key *key, unsigned width)
{
    /* A polynomial may keep its top bit. */
    return codec_u128_fits(codec_setting(settings, key)->value,
                           width + (key->form == POLYNOMIAL)) ||
           codec_refuse(settings, key, "%s has more bits than the width, %u", key->name, width);
}

bool codec_require_value(struct settings *settings, const struct key *key, codec_u128 actual,
                         unsigned width)
{
    const codec_u128 claimed = wide_or(settings, key, actual);
    if (codec_u128_equal(claimed, actual))
        return true;
    if (!codec_require_width(settings, key, width))
        return false;
    const struct text error = {settings->error, sizeof settings->error};
    codec_refuse(settings, key, "these parameters give %s=", key->name);
    codec_put_hex(error, actual, width);
    codec_put(error, ", not ");
    codec_put_hex(error, claimed, width);
    return false;
}

bool codec_require_absent(struct settings *settings, const struct key *key, const char *reason)
{
    return !has(settings, key) || codec_refuse(settings, key, "%s= %s", key->name, reason);
}

void codec_put(struct text text, const char *format, ...)
{
    const size_t used = strlen(text.start);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text.start + used, text.capacity - used, format, arguments);
    va_end(arguments);
}

void codec_put_hex(struct text text, codec_u128 value, unsigned width)
{
    codec_put(text, "0x");
    for (unsigned digit = (width + 3) / 4; digit-- > 0;)
        codec_put(text, "%x", (unsigned)(codec_u128_right(value, 4 * digit).low & 15));
}

void codec_put_key(struct text line, const struct key *key)
{
    codec_put(line, "%s%s=", *line.start != '\0' ? " " : "", key->name);
}

void codec_put_number(struct text line, const struct key *key, size_t number)
{
    codec_put_key(line, key);
    if (key->form == FLAG)
        codec_put(line, "%s", number != 0 ? "true" : "false");
    else if (key->choices != NULL)
        codec_put(line, "%s", key->choices[number]);
    else
        codec_put(line, "%zu", number);
}

void codec_put_register(struct text line, const struct key *key, codec_u128 value, unsigned width)
{
    codec_put_key(line, key);
    codec_put_hex(line, value, width);
}
