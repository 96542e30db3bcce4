#include "bitstring.h"

#include <codec/bits.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void make_room(struct bitstring *bits, size_t count)
{
    const size_t needed = codec_bytes_for(bits->length + count);
    if (needed >= bits->capacity) {
        const size_t capacity = 2 * needed + 16;
        bits->bytes = reallocate(bits->bytes, capacity);
        memset(bits->bytes + bits->capacity, 0, capacity - bits->capacity);
        bits->capacity = capacity;
    }
}

void bitstring_append(struct bitstring *bits, uint64_t value, unsigned count)
{
    make_room(bits, count);
    codec_write_bits(bits->bytes, bits->length, count, value);
    bits->length += count;
}

void bitstring_append_bytes(struct bitstring *bits, const void *bytes, size_t size)
{
    make_room(bits, 8 * size);
    if (bits->length % 8 == 0 && size > 0) {
        memcpy(bits->bytes + bits->length / 8, bytes, size);
        bits->length += 8 * size;
        return;
    }
    for (size_t i = 0; i < size; i++)
        bitstring_append(bits, ((const uint8_t *)bytes)[i], 8);
}

void bitstring_append_part(struct bitstring *bits, const struct bitstring *from, size_t start,
                           size_t stop)
{
    for (size_t at = start; at < stop; at++)
        bitstring_append(bits, codec_bit(from->bytes, at), 1);
}

void bitstring_reflect_bytes(struct bitstring *bits)
{
    for (size_t i = 0; i < bits->length / 8; i++)
        bits->bytes[i] = (uint8_t)codec_reflect(bits->bytes[i], 8);
}

void bitstring_clear(struct bitstring *bits)
{
    make_room(bits, 0);
    memset(bits->bytes, 0, codec_bytes_for(bits->length));
    bits->length = 0;
}

void bitstring_free(struct bitstring *bits)
{
    free(bits->bytes);
    *bits = (struct bitstring){0};
}

size_t scan_digits(struct scanner *scanner, unsigned digit_bits, struct bitstring *bits)
{
    size_t count = 0;
    for (int digit; (digit = peek_digit(scanner, 1 << digit_bits)) >= 0; advance(scanner), count++)
        bitstring_append(bits, (uint64_t)digit, digit_bits);
    return count;
}

/* A note is "(...)", with nothing after it. */
static bool skip_note(struct scanner *scanner, struct problem *problem)
{
    const size_t column = scanner->column;
    while (peek(scanner) != 0 && peek(scanner) != ')')
        advance(scanner);
    if (!accept_word(scanner, ")"))
        return refuse(problem, column, "the note has no closing ')'");
    skip_any(scanner, " ");
    return peek(scanner) == 0 || refuse_character(problem, scanner, "allowed after the note");
}

static const char bit_separators[] = " _-,";

static bool is_bare_hex(const char *text)
{
    struct scanner scanner = scan(text);
    while (peek_digit(&scanner, 16) >= 0 || next_is(&scanner, bit_separators))
        advance(&scanner);
    return peek(&scanner) == 0 || peek(&scanner) == '(';
}

bool parse_bits(const char *text, struct bitstring *bits, struct problem *problem)
{
    struct scanner scanner = scan(text);
    unsigned digit_bits = 1; /* 4 from a 0x on */
    bitstring_clear(bits);

    for (skip_any(&scanner, bit_separators); peek(&scanner) != 0;
         skip_any(&scanner, bit_separators)) {
        if (peek(&scanner) == '(')
            return skip_note(&scanner, problem);
        if (accept_word(&scanner, "0x"))
            digit_bits = 4;
        else if (digit_bits == 1)
            accept_word(&scanner, "0b");

        if (scan_digits(&scanner, digit_bits, bits) > 0 &&
            (peek(&scanner) == 0 || peek(&scanner) == '(' || next_is(&scanner, bit_separators)))
            continue;
        if (digit_bits == 4)
            return refuse_character(problem, &scanner, "a hex digit");
        return refuse_character(problem, &scanner,
                                is_bare_hex(text) ? "a bit (hex needs 0x in front)" : "a bit");
    }
    return true;
}

void print_bits(const uint8_t *bytes, size_t at, size_t count)
{
    for (size_t i = 0; i < count; i++)
        putchar('0' + codec_bit(bytes, at + i));
}

void print_binary(uint64_t value, unsigned count)
{
    while (count-- > 0)
        putchar('0' + (int)(value >> count & 1));
}

void print_hex(const uint8_t *bytes, size_t size, const char *separator)
{
    for (size_t i = 0; i < size; i++)
        printf("%s%02x", i > 0 ? separator : "", bytes[i]);
}
