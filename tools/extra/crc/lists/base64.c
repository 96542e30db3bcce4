#include "base64.h"

#include <string.h>

enum { DIGIT_BITS = 6, PADDING = 64 };
static const char alphabet[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/=";

static unsigned whole_bytes(unsigned width)
{
    return (width + 7) / 8 * 8;
}

struct digits base64_digits(codec_u128 value, unsigned width)
{
    struct digits digits = {""};
    const unsigned bits = whole_bytes(width);
    codec_u128 rest = codec_u128_left(value, 128 - bits);
    for (unsigned i = 0; i * DIGIT_BITS < bits || i % 4 != 0; i++) {
        digits.text[i] = alphabet[i * DIGIT_BITS < bits ? rest.high >> (64 - DIGIT_BITS) : PADDING];
        rest = codec_u128_left(rest, DIGIT_BITS);
    }
    return digits;
}

size_t base64_span(const char *text)
{
    return strspn(text, alphabet);
}

bool parse_base64(const char *text, size_t length, unsigned width, codec_u128 *value)
{
    const unsigned bits = whole_bytes(width);
    if (base64_span(text) < length || length * DIGIT_BITS < bits)
        return false;
    *value = (codec_u128){0};
    for (unsigned at = 0; at < bits; at += DIGIT_BITS) {
        const uint64_t digit = (uint64_t)(strchr(alphabet, text[at / DIGIT_BITS]) - alphabet);
        *value = codec_u128_xor(*value,
                                codec_u128_right(codec_u128_of(0, digit << (64 - DIGIT_BITS)), at));
    }
    *value = codec_u128_truncate(codec_u128_right(*value, 128 - bits), width);
    const struct digits again = base64_digits(*value, width);
    return strlen(again.text) == length && memcmp(again.text, text, length) == 0;
}
