/* For ranges.c: the check U of all that follows each offset near the two ends of a file. */
#ifndef RECOVER_SUFFIXES_H
#define RECOVER_SUFFIXES_H

#include <codec/recover.h>

enum { POSITIONS = CODEC_FILE_MARGIN + 1 };

/* A sum, or the part of one that simply adds. */
struct total {
    unsigned width, word; /* in bits: of the stored check, and of a term */
    uint64_t modulus;     /* 0 for XOR */
};

/* What is looked for: a CRC, or else a total. */
struct probe {
    const struct codec_crc_model *crc;
    struct total total;
    bool little, negated;
    bool any_constant;      /* the keys are then differences between the files */
    uint64_t overflow[256]; /* of a CRC: each byte times x^width */
};

struct file {
    const uint8_t *bytes;
    size_t size;
    uint64_t from_start[POSITIONS], from_end[POSITIONS]; /* U, by the distance from either end */
    uint64_t start_terms[POSITIONS];                     /* init times its power of x */
    uint64_t powers[POSITIONS];                          /* x^(8 distance) */
};

/* Fills the tables of the file for each distance up to `margin`. */
void codec_take_suffixes(const struct probe *probe, struct file *file, size_t margin);

static inline uint64_t plus(const struct probe *probe, uint64_t a, uint64_t b)
{
    const uint64_t modulus = probe->total.modulus;
    if (modulus == 0)
        return a ^ b;
    return a + b >= modulus ? a + b - modulus : a + b;
}

static inline uint64_t minus(const struct probe *probe, uint64_t a, uint64_t b)
{
    return plus(probe, a, probe->total.modulus == 0 || b == 0 ? b : probe->total.modulus - b);
}

static inline uint64_t times_x8(const struct probe *probe, uint64_t value)
{
    const unsigned width = probe->total.width;
    if (probe->crc == NULL)
        return value;
    return (value << 8 & UINT64_MAX >> (64 - width)) ^ probe->overflow[value >> (width - 8)];
}

/* a * b, where b has up to this many bits. */
static inline uint64_t product(const struct probe *probe, uint64_t a, uint64_t b, unsigned bits)
{
    const unsigned width = probe->total.width;
    uint64_t result = 0;
    while (bits-- > 0)
        result = result << 1 ^ (probe->crc->poly.low & (0 - (result >> (width - 1) & 1))) ^
                 (a & (0 - (b >> bits & 1)));
    return result & UINT64_MAX >> (64 - width);
}

#endif
