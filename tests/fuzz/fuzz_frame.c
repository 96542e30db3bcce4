/* The input is a model line, a newline, and the bytes of a frame. */
#include "extra/crc/remedy/remedy.h"
#include "fuzz.h"

static void expect_sealed_is_good(const struct framing *framing, struct frame data)
{
    uint8_t *bytes = allocate(codec_layout_capacity(&framing->layout, data.length));
    struct frame sealed = {.unit = data.unit, .bytes = bytes};
    if (codec_layout_seal(&framing->layout, &framing->check, data.unit, data.bytes, data.length,
                          bytes, &sealed.length) == CODEC_FRAME_GOOD)
        expect(read_frame(framing, sealed).verdict == CODEC_FRAME_GOOD);
    free(bytes);
}

/* The line that a hint prints must do what the hint says. */
static void expect_sound_remedy(const struct framing *framing, struct frame frame)
{
    static struct remedy remedy;
    if (!find_remedy(framing, &frame, 1, true, &remedy))
        return;
    struct codec_frame_scheme scheme = {remedy.framing.check.model, remedy.framing.layout};
    struct problem problem;
    expect(parse_scheme(codec_model_print(&scheme).text, &scheme, &problem));
    prepare_framing(&remedy.framing, &scheme);
    expect(remedy_fits(&remedy, frame));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct framing framing;
    const uint8_t *end = memchr(data, '\n', size);
    if (end == NULL)
        return 0;
    const size_t line = (size_t)(end - data);
    char *text = text_of(data, line);
    struct codec_frame_scheme scheme;
    struct problem problem;
    if (parse_scheme(text, &scheme, &problem)) {
        prepare_framing(&framing, &scheme);
        for (unsigned unit = 1; unit <= 8; unit *= 8) {
            const struct frame frame = {unit, end + 1, (size - line - 1) * 8 / unit, NULL};
            expect_sealed_is_good(&framing, frame);
            if (read_frame(&framing, frame).verdict != CODEC_FRAME_GOOD)
                expect_sound_remedy(&framing, frame);
        }
    }
    free(text);
    return 0;
}
