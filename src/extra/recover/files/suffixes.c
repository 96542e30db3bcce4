#include "suffixes.h"

#include "core/base/words.h"

/* U of a CRC for `count` offsets from `last` downwards. */
static void divide_backwards(const struct probe *probe, const struct file *file, size_t last,
                             size_t count, uint64_t *values)
{
    const struct codec_generator generator = codec_crc_generator(probe->crc);
    const struct codec_crc_model model = codec_crc_plain(generator, probe->crc->refin);
    struct codec_crc plain;
    codec_crc_init(&plain, &model);
    const size_t rest = file->size - last;
    const uint64_t first = codec_crc_update(&plain, plain.empty, file->bytes + last, rest).low;
    uint64_t power = codec_generator_power(generator, 8 * (uint64_t)rest + generator.width).low;
    values[0] = model.refout ? codec_reflect(first, generator.width) : first;
    for (size_t i = 1; i < count; i++, power = times_x8(probe, power)) {
        const uint8_t byte = file->bytes[last - i];
        values[i] =
            values[i - 1] ^ product(probe, power, model.refin ? reflect_each_byte(byte) : byte, 8);
    }
}

static void take_crcs(const struct probe *probe, struct file *file, size_t margin)
{
    const struct codec_generator generator = codec_crc_generator(probe->crc);
    divide_backwards(probe, file, margin, margin + 1, file->from_end);
    uint64_t term = codec_generator_multiply(
                        generator, probe->crc->init,
                        codec_generator_power(generator, 8 * (uint64_t)(file->size - margin)))
                        .low;
    for (size_t i = 0; i <= margin; i++, term = times_x8(probe, term)) {
        file->from_start[margin - i] = file->from_end[i];
        file->start_terms[margin - i] = term;
        file->powers[i] = i == 0 ? 1 : times_x8(probe, file->powers[i - 1]);
    }
    divide_backwards(probe, file, file->size, margin + 1, file->from_end);
}

/* Terms may start at any offset, so each alignment has a running total of its own. */
static void take_totals(const struct probe *probe, struct file *file, size_t margin)
{
    const unsigned word = probe->total.word;
    const size_t word_size = word / 8;
    const uint64_t modulus = probe->total.modulus;
    uint64_t running[4] = {0};
    for (size_t back = 0; back <= file->size; back++) {
        const size_t at = file->size - back;
        uint64_t *total = &running[back & (word_size - 1)];
        uint64_t term = 0;
        for (size_t i = 0; i < word_size && back >= word_size; i++)
            term = term << 8 | file->bytes[at + (probe->little ? word_size - 1 - i : i)];
        *total = plus(probe, *total, term == modulus ? 0 : term);
        if (back <= margin)
            file->from_end[back] = *total;
        if (at <= margin) {
            file->from_start[at] = *total;
            file->start_terms[at] = 0;
        }
    }
}

void codec_take_suffixes(const struct probe *probe, struct file *file, size_t margin)
{
    (probe->crc != NULL ? take_crcs : take_totals)(probe, file, margin);
}
