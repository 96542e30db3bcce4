/* The models that a list can name by itself. Each is prepared once, and then lasts. */
#ifndef LISTS_MODELS_H
#define LISTS_MODELS_H

#include <codec/crc.h>

/* NULL if there is no such name. */
const struct codec_crc *model_named(const char *name);

const struct codec_crc *sfv_model(void);
const struct codec_crc *cksum_model(void);

/* From a file's CRC under cksum_model(), the number that cksum prints. */
codec_u128 cksum_value(codec_u128 crc, uint64_t size);

#endif
