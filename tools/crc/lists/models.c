#include "models.h"

#include "cli/core/report.h"

#include <codec/catalogue.h>

const struct codec_crc *model_named(const char *name)
{
    static struct codec_crc *prepared;
    const struct codec_catalogue_entry *entry = codec_catalogue_find(name);
    if (entry == NULL)
        return NULL;
    if (prepared == NULL)
        prepared = allocate(codec_catalogue_size * sizeof *prepared);
    struct codec_crc *crc = &prepared[entry - codec_catalogue];
    if (crc->model.width == 0)
        require(codec_crc_init(crc, &entry->model));
    return crc;
}

const struct codec_crc *sfv_model(void)
{
    static const struct codec_crc *crc;
    if (crc == NULL)
        crc = model_named("CRC-32");
    return crc;
}

const struct codec_crc *cksum_model(void)
{
    static const struct codec_crc *crc;
    if (crc == NULL)
        crc = model_named("CKSUM");
    return crc;
}

/* cksum goes on over the length, low byte first and as short as can be. */
codec_u128 cksum_value(codec_u128 crc, uint64_t size)
{
    for (; size != 0; size >>= 8)
        crc = codec_crc_update(cksum_model(), crc, &(uint8_t){(uint8_t)size}, 1);
    return crc;
}
