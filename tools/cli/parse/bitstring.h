/* Bits and hex as people type them, and as we print them. */
#ifndef CLI_BITSTRING_H
#define CLI_BITSTRING_H

#include "text.h"

/* Packed as in <codec/bits.h>, with zeros after the last bit. Starts as {0}, and grows. */
struct bitstring {
    uint8_t *bytes;
    size_t length; /* in bits */
    size_t capacity;
};

void bitstring_append(struct bitstring *bits, uint64_t value, unsigned count);
void bitstring_append_bytes(struct bitstring *bits, const void *bytes, size_t size);
void bitstring_append_part(struct bitstring *bits, const struct bitstring *from, size_t start,
                           size_t stop);

/* Reverses each byte, for messages that are sent least significant bit first. */
void bitstring_reflect_bytes(struct bitstring *bits);

void bitstring_clear(struct bitstring *bits);
void bitstring_free(struct bitstring *bits);

/* Appends the binary (1) or hex (4) digits that come next, and returns how many there were. */
size_t scan_digits(struct scanner *scanner, unsigned digit_bits, struct bitstring *bits);

/* Replaces what `bits` held. Even after empty text, `bytes` is not NULL. */
bool parse_bits(const char *text, struct bitstring *bits, struct problem *problem);

/* These print on stdout, with no newline. */
void print_bits(const uint8_t *bytes, size_t at, size_t count);
void print_binary(uint64_t value, unsigned count);
void print_hex(const uint8_t *bytes, size_t size, const char *separator);

#endif
