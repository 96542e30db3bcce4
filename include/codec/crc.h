/* Any CRC of 1 to 128 bits. Up to 64 bits it runs on carry-less multiplication where the processor
 * has that; wider models take a byte at a time. */
#ifndef CODEC_CRC_H
#define CODEC_CRC_H

#include <codec/generator.h>

CODEC_BEGIN_DECLS

/* Ross Williams' parameters, as the catalogue gives them. With all but width and poly zero, the CRC
 * is the remainder of the textbook division. */
struct codec_crc_model {
    unsigned width;
    codec_u128 poly; /* the generator without its top bit, never reflected; it may be even */
    codec_u128 init; /* the register at the start, never reflected */
    bool refin;      /* bytes go in least significant bit first */
    bool refout;     /* the register is reflected at the end, before xorout */
    codec_u128 xorout;
};

struct codec_generator codec_crc_generator(const struct codec_crc_model *model);

/* The textbook division by the generator, with bytes in either bit order. */
struct codec_crc_model codec_crc_plain(struct codec_generator generator, bool refin);

/* CODEC_OK, CODEC_BAD_WIDTH or CODEC_BAD_PARAMETER. */
enum codec_status codec_crc_check_model(const struct codec_crc_model *model);

/* A model with its tables: 18 KiB that hold no resource, and may be copied. */
struct codec_crc {
    struct codec_crc_model model;
    codec_u128 empty; /* the CRC of no data, from which every computation starts */

    /* Private. */
    codec_u128 (*kernel)(const struct codec_crc *crc, codec_u128 value, const uint8_t *data,
                         size_t size);
    uint64_t inverse, divisor, divisor_is_odd;
    uint64_t table[256];
    union {
        uint8_t powers[8][768];
        uint64_t braids[8][256];
        uint64_t table_high[256];
    } more;
};

/* Fails as codec_crc_check_model. */
enum codec_status codec_crc_init(struct codec_crc *crc, const struct codec_crc_model *model);

/* From the CRC of some message, the CRC of that message followed by `data`, which may be NULL if
 * `size` is 0. */
codec_u128 codec_crc_update(const struct codec_crc *crc, codec_u128 value, const void *data,
                            size_t size);

/* The same for `count` bits from bit `at` on, packed as in <codec/bits.h>. They are taken in the
 * order sent, so refin does not apply. `bits` may be NULL if `count` is 0. */
codec_u128 codec_crc_update_bits(const struct codec_crc *crc, codec_u128 value, const uint8_t *bits,
                                 size_t at, size_t count);

/* From the CRCs of two messages, the CRC of both in a row. The second is under 2^61 bytes long. */
codec_u128 codec_crc_combine(const struct codec_crc *crc, codec_u128 first, codec_u128 second,
                             uint64_t second_size);

/* The catalogue's check: the CRC of the text "123456789". */
codec_u128 codec_crc_check_value(const struct codec_crc *crc);

/* The catalogue's residue: the register after any message followed by its CRC, reflected if refin.
 * Where refout is the same, that is the output before xorout. */
codec_u128 codec_crc_residue(const struct codec_crc_model *model);

/* The init that gives the same CRCs in a register that is fed `width` zeros after the message.
 * False if there is none, which takes an even poly. */
bool codec_crc_nondirect_init(const struct codec_crc_model *model, codec_u128 *init);

CODEC_END_DECLS
#endif
