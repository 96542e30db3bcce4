/* The models that a list can name by itself. Each is prepared once, and then lasts. */
#ifndef LISTS_MODELS_H
#define LISTS_MODELS_H

#include <codec/check.h>

static inline unsigned width_of(const struct codec_check *check)
{
    return codec_check_width(&check->model);
}

enum { MAX_MODEL_NAME = 40 };

/* NULL if there is no such name. It has up to MAX_MODEL_NAME bytes. */
const struct codec_check *model_named(const char *name);

const struct codec_check *sfv_model(void);
const struct codec_check *cksum_model(void);

/* From a file's CRC under cksum_model(), the number that cksum prints. */
codec_u128 cksum_value(codec_u128 crc, uint64_t size);

#endif
