#include <codec/catalogue.h>
#include <codec/names.h>

#include "core/base/words.h"

#include <stdio.h>

size_t codec_named_model_count(void)
{
    return codec_catalogue_size + codec_sum_catalogue_size + 1;
}

struct codec_named_model codec_named_model_at(size_t index)
{
    if (index < codec_catalogue_size) {
        const struct codec_catalogue_entry *entry = &codec_catalogue[index];
        return (struct codec_named_model){
            entry->name,
            entry->aliases,
            {{.crc = entry->model}, {.low_first = entry->model.refout}}};
    }
    if (index - codec_catalogue_size < codec_sum_catalogue_size) {
        const struct codec_sum_entry *entry = &codec_sum_catalogue[index - codec_catalogue_size];
        return (struct codec_named_model){
            entry->name,
            entry->aliases,
            {{.is_sum = true, .sum = entry->model}, {.low_first = entry->low_first}}};
    }
    /* Its CRC unit takes 32-bit words from a little-endian memory, and the result is stored so. */
    static const struct codec_crc_model mpeg2 = {32, {0x04c11db7, 0}, .init = {0xffffffff, 0}};
    return (struct codec_named_model){
        "STM32", "CRC-32/STM32", {{.crc = mpeg2, .swap = 4}, {.low_first = true}}};
}

size_t codec_name_distance(const char *name, const char *aliases, const char *word, bool partly)
{
    const struct codec_catalogue_entry names = {.name = name, .aliases = aliases};
    return codec_catalogue_distance(&names, word, partly);
}

bool codec_named_model_find(const char *name, struct codec_named_model *named)
{
    const struct codec_catalogue_entry *entry = codec_catalogue_find(name);
    size_t index = entry != NULL ? (size_t)(entry - codec_catalogue) : codec_catalogue_size;
    for (; index < codec_named_model_count(); index++) {
        *named = codec_named_model_at(index);
        if (codec_name_distance(named->name, named->aliases, name, false) == 0)
            return true;
    }
    return false;
}

bool codec_named_model_identify(const struct codec_check_model *check,
                                struct codec_named_model *named)
{
    for (size_t i = 0; i < codec_named_model_count(); i++) {
        *named = codec_named_model_at(i);
        if (codec_check_equal(&named->scheme.check, check))
            return true;
    }
    return false;
}

unsigned codec_ones_width(const char *word)
{
    const char *digits = word + strcspn(word, "0123456789");
    const size_t count = strspn(digits, "0123456789");
    unsigned width = 0;
    for (size_t i = 0; i < smaller(count, 6); i++)
        width = 10 * width + (unsigned)(digits[i] - '0');
    char name[16];
    snprintf(name, sizeof name, "ONES-%u", width);
    return codec_name_distance(name, "", word, false) == 0 ? width : 0;
}

struct codec_check_model codec_ones_checksum(unsigned width)
{
    return (struct codec_check_model){
        .is_sum = true, .sum = {CODEC_SUM_ONES, width, .word = width, .xorout = all_ones(width)}};
}

const struct codec_protocol *codec_protocol_named(const char *name)
{
    for (size_t i = 0; i < codec_protocol_count(); i++) {
        const struct codec_protocol *protocol = codec_protocol_at(i);
        if (codec_name_distance(protocol->name, protocol->aliases, name, false) == 0)
            return protocol;
    }
    return NULL;
}
