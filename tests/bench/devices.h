/* Seeded devices that send frames as real ones do: a constant header, then counters, slow readings,
 * flags and constant fields, with some check or with none. */
#ifndef BENCH_DEVICES_H
#define BENCH_DEVICES_H

#include "cli/base/report.h"

#include <codec/random.h>
#include <codec/recover.h>

#include <string.h>

enum { MAX_FIELDS = 5, MAX_DATA = 32, FRAME_CAPACITY = 2 * (MAX_DATA + CODEC_MAX_SLOT) };

enum field_kind {
    CONSTANT,
    ZERO,
    COUNTER,
    NIBBLE_COUNTER,
    SLOW_BYTE,
    SLOW_WORD,
    SLOW_WORD_LOW_FIRST,
    FLAGS,
    RANDOM_BYTE,
    FIELD_KINDS
};

struct device {
    struct codec_random random;
    uint8_t header[3];
    size_t header_size, field_count;
    struct field {
        enum field_kind kind;
        unsigned value, drift;
    } fields[MAX_FIELDS];
    bool has_payload; /* of 1 to 8 random bytes, after its length */
    bool has_check;
    struct codec_frame_scheme scheme;
    struct codec_check check;
};

static unsigned below(struct device *device, unsigned bound)
{
    return (unsigned)(codec_random_next(&device->random) % bound);
}

static struct codec_crc_model some_catalogue_crc(struct device *device, unsigned width)
{
    for (;;) {
        const struct codec_crc_model *model =
            &codec_catalogue[below(device, (unsigned)codec_catalogue_size)].model;
        if (model->width == width)
            return *model;
    }
}

static struct codec_crc_model some_crc(struct device *device)
{
    static const unsigned widths[] = {8, 8, 8, 16, 16, 32};
    struct codec_crc_model model = some_catalogue_crc(device, widths[below(device, 6)]);
    const uint64_t mask = UINT64_MAX >> (64 - model.width);
    const unsigned changes = below(device, 4);
    if (changes >= 2)
        model.init.low = codec_random_next(&device->random) & mask;
    if (changes == 3)
        model.poly.low = (codec_random_next(&device->random) & mask) | 1;
    return model;
}

static struct codec_sum_model some_sum(struct device *device)
{
    struct codec_sum_model sum =
        codec_sum_catalogue[below(device, (unsigned)codec_sum_catalogue_size)].model;
    if (below(device, 2) == 0)
        return sum;
    static const enum codec_sum_kind kinds[] = {CODEC_SUM_XOR, CODEC_SUM_ADD, CODEC_SUM_ADD,
                                                CODEC_SUM_ADD, CODEC_SUM_ONES};
    sum = (struct codec_sum_model){.kind = kinds[below(device, 5)], .width = 8, .word = 8};
    sum.negated = sum.kind == CODEC_SUM_ADD && below(device, 3) == 0;
    const uint32_t constant = below(device, 3) == 0 ? 0xff : below(device, 256);
    *(below(device, 2) == 0 ? &sum.init : &sum.xorout) = constant;
    return sum;
}

static void choose_scheme(struct device *device)
{
    struct codec_check_model *check = &device->scheme.check;
    struct codec_layout *layout = &device->scheme.layout;
    const unsigned family = below(device, 20);
    if (family < 10) {
        check->crc = some_crc(device);
    } else if (family < 18) {
        *check = (struct codec_check_model){.is_sum = true, .sum = some_sum(device)};
    } else if (family == 18) {
        check->kind = CODEC_KIND_DIGEST;
        check->digest.width = 8;
        check->digest.gen = 0x80 | below(device, 128);
        check->digest.key = 1 + below(device, 255);
    } else {
        *check = (struct codec_check_model){.is_sum = true, .sum = {CODEC_SUM_ADD, 4, 4}};
        check->sum.init = below(device, 16);
        layout->bit_order = CODEC_MSB_FIRST;
        return;
    }
    layout->low_first = below(device, 2) == 0;
    layout->inside = below(device, 5) == 0;
    layout->skip = !layout->inside && below(device, 2) == 0 ? device->header_size : 0;
    layout->tail = !layout->inside && below(device, 5) == 0;
    layout->hidden.size = family < 10 && below(device, 8) == 0;
    layout->hidden.bytes[0] = (uint8_t)below(device, 256);
}

static void start_device(struct device *device, uint64_t seed)
{
    static const unsigned drifts[] = {1, 1, 2, 5, 20};
    *device = (struct device){.random = codec_random_start(seed, 0)};
    device->header_size = below(device, 4);
    codec_random_fill(&device->random, device->header, sizeof device->header);
    device->field_count = 2 + below(device, MAX_FIELDS - 1);
    for (struct field *field = device->fields; field < device->fields + MAX_FIELDS; field++) {
        field->kind = (enum field_kind)below(device, FIELD_KINDS);
        field->value = below(device, 1024);
        field->drift = drifts[below(device, 5)];
    }
    device->has_payload = below(device, 8) == 0;
    device->has_check = below(device, 5) > 0;
    choose_scheme(device);
    require(codec_check_init(&device->check, &device->scheme.check));
}

/* Returns its size. */
static size_t write_field(struct device *device, struct field *field, uint8_t *bytes)
{
    if (field->kind == COUNTER)
        field->value++;
    else if (field->kind == NIBBLE_COUNTER)
        field->value = (field->value & 0xf0) | (field->value + 1) % 16;
    else if (field->kind == FLAGS && below(device, 16) == 0)
        field->value ^= 1U << below(device, 8);
    else if (field->kind == RANDOM_BYTE)
        field->value = below(device, 256);
    else if (field->kind >= SLOW_BYTE && field->kind <= SLOW_WORD_LOW_FIRST)
        field->value += below(device, 2 * field->drift + 1) - field->drift;

    const bool is_word = field->kind == SLOW_WORD || field->kind == SLOW_WORD_LOW_FIRST;
    bytes[field->kind == SLOW_WORD] = field->kind == ZERO ? 0 : (uint8_t)field->value;
    if (is_word)
        bytes[field->kind != SLOW_WORD] = (uint8_t)(field->value >> 8);
    return 1U + is_word;
}

static struct codec_frame next_frame(struct device *device, uint8_t bytes[FRAME_CAPACITY])
{
    const struct codec_layout *layout = &device->scheme.layout;
    uint8_t data[MAX_DATA] = {0};
    size_t size = device->header_size;
    memcpy(data, device->header, size);
    for (size_t i = 0; i < device->field_count; i++)
        size += write_field(device, &device->fields[i], data + size);
    if (device->has_payload) {
        data[size] = (uint8_t)(1 + below(device, 8));
        codec_random_fill(&device->random, data + size + 1, data[size]);
        size += 1U + data[size];
    }
    if (layout->tail > 0 || layout->bit_order != CODEC_WHOLE_BYTES)
        data[size++] = '\r';
    struct codec_frame frame = {memcpy(bytes, data, size), size};
    if (device->has_check && codec_layout_seal(layout, &device->check, 8, data, size, bytes,
                                               &frame.length) != CODEC_FRAME_GOOD)
        fail("a device cannot make its frame");
    return frame;
}

#endif
