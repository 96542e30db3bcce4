#include "spectrum.h"

#include "core/base/compiler.h"

/* In Gray code order each codeword is the one before plus one row, and shorter ones come first. */
void codec_spectrum(struct codec_generator generator, unsigned data_bits, struct spectrum *spectrum)
{
    codec_u128 rows[SPECTRUM_MAX_DATA_BITS] = {generator.poly};
    for (unsigned bit = 1; bit < data_bits; bit++)
        rows[bit] = codec_generator_step(generator, rows[bit - 1], false);

    *spectrum = (struct spectrum){0};
    codec_u128 check = {0};
    for (uint32_t i = 1; i >> data_bits == 0; i++) {
        const uint32_t data = i ^ i >> 1;
        check = codec_u128_xor(check, rows[bit_length(i & (0 - i)) - 1]);
        const unsigned weight = codec_weight(data) + codec_weight(check.low) +
                                (check.high != 0 ? codec_weight(check.high) : 0);
        if (spectrum->counts[weight]++ == 0)
            spectrum->shortest[weight] = data;
    }
}
