/* The input is lines of hex or, after a first line of "b", of bits. Every fit must hold. */
#include "cli/parse/bitstring.h"
#include "crc/advice.h"
#include "fuzz.h"

#include <codec/field.h>

enum { MAX_FRAMES = 20 };

static size_t count_misfits(const struct codec_capture *capture, const struct codec_fit *fit)
{
    const struct codec_field field = {fit->model.width, capture->unit, fit->low_first};
    const struct codec_frame *misfit = NULL;
    size_t count = 0;
    struct codec_crc crc;
    require(codec_crc_init(&crc, &fit->model));
    for (const struct codec_frame *frame = capture->frames;
         frame < capture->frames + capture->count; frame++) {
        if (frame->length > fit->skip + fit->tail + codec_field_bits(field) / field.unit) {
            const size_t at = (frame->length - fit->tail) * field.unit - codec_field_bits(field);
            const codec_u128 value =
                field.unit == 1 ? codec_crc_update_bits(&crc, crc.empty, frame->bytes, fit->skip,
                                                        at - fit->skip)
                                : codec_crc_update(&crc, crc.empty, frame->bytes + fit->skip,
                                                   at / 8 - fit->skip);
            if (codec_u128_equal(value, codec_field_read(field, frame->bytes, at)))
                continue;
        }
        count +=
            misfit == NULL || misfit->length != frame->length ||
            memcmp(misfit->bytes, frame->bytes, codec_bytes_for(frame->length * field.unit)) != 0;
        misfit = frame;
    }
    return count;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = text_of(data, size);
    struct bitstring parsed[MAX_FRAMES] = {{0}};
    struct codec_frame frames[MAX_FRAMES];
    struct codec_capture capture = {frames, 0, *text == 'b' ? 1 : 8, {3, 128}, {0, 2}, {0, 1}};
    for (char *line = strtok(text, "\n"); line != NULL && capture.count < MAX_FRAMES;
         line = strtok(NULL, "\n")) {
        struct bitstring *frame = &parsed[capture.count];
        struct problem problem;
        if ((capture.unit == 1 ? parse_bits : parse_hex)(line, frame, &problem) &&
            frame->length > 0)
            frames[capture.count++] =
                (struct codec_frame){frame->bytes, frame->length / capture.unit};
    }

    struct codec_findings findings;
    require(codec_recover(&capture, &findings));
    for (const struct codec_fit *fit = findings.fits; fit < findings.fits + findings.count; fit++)
        expect(count_misfits(&capture, fit) == (fit->bad_frame != CODEC_NO_FRAME));
    if (capture.count > 0)
        print_findings(&capture, &findings);
    for (size_t i = 0; i < MAX_FRAMES; i++)
        bitstring_free(&parsed[i]);
    free(text);
    return 0;
}
