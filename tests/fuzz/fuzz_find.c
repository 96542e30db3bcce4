/* The input is lines of hex or, after a first line of "b", of bits. Every fit must hold. */
#include "cli/parse/bitstring.h"
#include "extra/crc/find/advice.h"
#include "extra/crc/find/results.h"
#include "fuzz.h"
#include "paste/reader.h"

enum { MAX_FRAMES = 20 };

static bool is_repeat(const struct codec_capture *capture, size_t index)
{
    const struct codec_frame *frame = &capture->frames[index];
    for (const struct codec_frame *other = capture->frames; other < frame; other++)
        if (other->length == frame->length &&
            memcmp(other->bytes, frame->bytes, codec_bytes_for(frame->length * capture->unit)) == 0)
            return true;
    return false;
}

static void check_ranking(const struct search *search, const struct codec_ranking *ranking)
{
    for (size_t i = 0; i < ranking->count; i++) {
        bool *fits = verify_frames(search, &ranking->matches[i]);
        size_t misfits = 0;
        for (size_t frame = 0; frame < search->capture.count; frame++)
            misfits += !fits[frame] && !is_repeat(&search->capture, frame);
        expect(misfits == ranking->matches[i].misfits);
        free(fits);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = text_of(data, size);
    struct bitstring parsed[MAX_FRAMES] = {{0}};
    struct codec_frame frames[MAX_FRAMES];
    struct origin origins[MAX_FRAMES];
    for (size_t i = 0; i < MAX_FRAMES; i++)
        origins[i] = (struct origin){i + 1, 0, NO_IDENTIFIER};
    struct search search = {.capture = {frames, 0, *text == 'b' ? 1 : 8, {3, 128}, {0, 2}, {0, 1}},
                            .options.digests = true,
                            .origins = origins};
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
    check_ranking(&search, &search.found.all);
    check_ranking(&search, &search.found.crcs);
    check_ranking(&search, &search.found.checksums);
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
