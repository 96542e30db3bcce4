#include "reread.h"

#include "cli/parse/bitstring.h"
#include "results.h"

#include <ctype.h>
#include <stdlib.h>

enum {
    MAX_START = 2,    /* characters before the digits, as in S1 */
    MAX_AS_BITS = 16, /* bytes in a frame */
    RARITY = 16,      /* a second reading is charged as one of this many searches */
};

/* The digits of a line, after any start that is not all digits. */
static bool append_spelled(struct bitstring *bytes, struct codec_frame text)
{
    size_t start = 0;
    while (text.length > 0 && isspace(text.bytes[text.length - 1]))
        text.length--;
    if (text.length > 0 && !isxdigit(text.bytes[0]))
        start = MAX_START - text.length % 2;
    if (text.length <= start || (text.length - start) % 2 != 0)
        return false;
    for (size_t at = start; at < text.length; at++) {
        const int digit = codec_hex_digit(text.bytes[at]);
        if (digit < 0)
            return false;
        bitstring_append(bytes, (uint64_t)digit, 4);
    }
    return true;
}

/* Leaves the frames in `bytes`. False if any is other text. */
static bool take_spelled(const struct codec_capture *text, struct codec_frame *frames,
                         struct bitstring *bytes)
{
    for (size_t i = 0; i < text->count; i++) {
        const size_t before = bytes->length;
        if (!append_spelled(bytes, text->frames[i]))
            return false;
        frames[i].length = (bytes->length - before) / 8;
    }
    for (size_t i = 0, at = 0; i < text->count; at += frames[i++].length)
        frames[i].bytes = bytes->bytes + at;
    return true;
}

bool print_fits_of_spelled_bytes(const struct search *search)
{
    struct codec_frame *frames = allocate(search->capture.count * sizeof *frames);
    struct bitstring bytes = {0};
    struct search spelled = {.capture = search->capture};
    spelled.capture.frames = frames;
    if (search->capture.unit == 8 && take_spelled(&search->capture, frames, &bytes))
        run_search(&spelled, 2);
    const bool is_better =
        spelled.count > 0 &&
        (search->count == 0 || spelled.results[0].evidence > search->results[0].evidence);
    if (is_better) {
        unsigned said = 0;
        print_results(&spelled, &said);
        puts("# The check covers the bytes that the text spells. Give verify and append the digits "
             "as --hex.");
    }
    bitstring_free(&bytes);
    free(frames);
    return is_better;
}

/* Fixed ranges stay fixed. */
static struct codec_range in_bits(struct codec_range bytes, size_t most)
{
    return (struct codec_range){8 * bytes.least, 8 * smaller(bytes.most, bytes.least + most)};
}

bool print_fit_of_bits(const struct search *search)
{
    const struct codec_capture *capture = &search->capture;
    if (capture->unit != 8 || search->found.distinct < CODEC_TOLERANT_FROM)
        return false;
    for (size_t i = 0; i < capture->count; i++)
        if (capture->frames[i].length > MAX_AS_BITS)
            return false;

    struct codec_frame *frames = allocate(capture->count * sizeof *frames);
    for (size_t i = 0; i < capture->count; i++)
        frames[i] = (struct codec_frame){capture->frames[i].bytes, 8 * capture->frames[i].length};
    struct search bits = {.capture = {frames, capture->count, 1, capture->width,
                                      in_bits(capture->skip, 4), in_bits(capture->tail, 1)}};
    run_search(&bits, RARITY);
    if (bits.count > 0) {
        fputs("# Written as bit strings, for --bits, the frames fit: ", stdout);
        print_match(bits.results);
    }
    free(frames);
    return bits.count > 0;
}
