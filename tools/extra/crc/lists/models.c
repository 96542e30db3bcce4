#include "models.h"

#include "extra/crc/model.h"

#include <string.h>

struct prepared {
    const char *name;
    struct codec_check check;
    struct prepared *next;
};

static const struct codec_check *prepare(const struct codec_check_model *model)
{
    static struct prepared *all;
    const char *name = check_name(model);
    for (const struct prepared *known = all; known != NULL; known = known->next)
        if (strcmp(known->name, name) == 0)
            return &known->check;
    struct prepared *fresh = allocate(sizeof *fresh);
    fresh->name = name;
    require(codec_check_init(&fresh->check, model));
    fresh->next = all;
    all = fresh;
    return &fresh->check;
}

/* The search takes longer than reading a small file, and a list mostly repeats one name. */
const struct codec_check *model_named(const char *name)
{
    static char last_name[MAX_MODEL_NAME + 1];
    static const struct codec_check *last;
    if (strcmp(name, last_name) != 0) {
        struct codec_named_model named;
        last = codec_named_model_find(name, &named) ? prepare(&named.scheme.check) : NULL;
        snprintf(last_name, sizeof last_name, "%s", name);
    }
    return last;
}

const struct codec_check *sfv_model(void)
{
    static const struct codec_check *check;
    if (check == NULL)
        check = model_named("CRC-32");
    return check;
}

const struct codec_check *cksum_model(void)
{
    static const struct codec_check *check;
    if (check == NULL)
        check = model_named("CKSUM");
    return check;
}

/* cksum goes on over the length, low byte first and as short as can be. */
codec_u128 cksum_value(codec_u128 crc, uint64_t size)
{
    for (; size != 0; size >>= 8)
        crc = codec_crc_update(&cksum_model()->crc, crc, &(uint8_t){(uint8_t)size}, 1);
    return crc;
}
