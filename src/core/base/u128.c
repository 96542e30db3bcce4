#include <codec/u128.h>

codec_u128 codec_u128_times(codec_u128 value, uint64_t factor)
{
    codec_u128 product = {0};
    for (; factor != 0; factor >>= 1, value = codec_u128_left(value, 1))
        if (factor & 1)
            product = codec_u128_add(product, value);
    return product;
}

uint32_t codec_u128_divide(codec_u128 *value, uint32_t divisor)
{
    const uint64_t middle = value->high % divisor << 32 | value->low >> 32;
    const uint64_t bottom = middle % divisor << 32 | (value->low & UINT32_MAX);
    *value = codec_u128_of(middle / divisor << 32 | bottom / divisor, value->high / divisor);
    return (uint32_t)(bottom % divisor);
}
