/* The input is lines of hex or, after a first line of "b", of bits. Every fit must hold. */
#include "cli/parse/bitstring.h"
#include "extra/crc/find/advice.h"
#include "extra/crc/find/results.h"
#include "fuzz.h"
#include "paste/reader.h"

enum { MAX_FRAMES = 20 };

/* Frames that differ, and that the match does not verify. */
static size_t count_misfits(const struct codec_capture *capture, const struct codec_match *match)
{
    const struct codec_frame *misfit = NULL;
    size_t count = 0;
    struct codec_check check;
    require(codec_check_init(&check, &match->scheme.check));
    for (const struct codec_frame *frame = capture->frames;
         frame < capture->frames + capture->count; frame++) {
        const struct codec_reading reading = codec_layout_verify(
            &match->scheme.layout, &check, capture->unit, frame->bytes, frame->length);
        if (reading.verdict == CODEC_FRAME_GOOD)
            continue;
        count += misfit == NULL || misfit->length != frame->length ||
                 memcmp(misfit->bytes, frame->bytes,
                        codec_bytes_for(frame->length * capture->unit)) != 0;
        misfit = frame;
    }
    return count;
}

static void check_ranking(const struct codec_capture *capture, const struct codec_ranking *ranking)
{
    for (size_t i = 0; i < ranking->count; i++)
        expect(count_misfits(capture, &ranking->matches[i]) <=
               (ranking->matches[i].bad_frame != CODEC_NO_FRAME));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = text_of(data, size);
    struct bitstring parsed[MAX_FRAMES] = {{0}};
    struct codec_frame frames[MAX_FRAMES];
    struct search search = {.capture = {frames, 0, *text == 'b' ? 1 : 8, {3, 128}, {0, 2}, {0, 1}}};
    struct codec_capture *capture = &search.capture;
    for (char *line = strtok(text, "\n"); line != NULL && capture->count < MAX_FRAMES;
         line = strtok(NULL, "\n")) {
        struct bitstring *frame = &parsed[capture->count];
        struct problem problem;
        if (parse_pasted(line, capture->unit == 1 ? IN_BITS : IN_HEX, frame, &problem) &&
            frame->length > 0)
            frames[capture->count++] =
                (struct codec_frame){frame->bytes, frame->length / capture->unit};
    }

    run_search(&search, 1);
    check_ranking(capture, &search.found.crcs);
    check_ranking(capture, &search.found.checksums);
    unsigned said = 0;
    if (search.count > 0)
        print_results(&search, &said);
    else if (capture->count > 0)
        print_advice(&search);
    for (size_t i = 0; i < MAX_FRAMES; i++)
        bitstring_free(&parsed[i]);
    free(text);
    return 0;
}
