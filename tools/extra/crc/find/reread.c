#include "reread.h"

#include "cli/parse/bitstring.h"
#include "results.h"

#include <ctype.h>
#include <stdlib.h>

enum {
    MAX_START = 2,       /* characters before the digits, as in S1 */
    MAX_ROW_BITS = 2048, /* of a bit string that is cut into bytes */
    MAX_CUTS = 16,       /* searches that this takes, for their charge */
    CLEARLY_BETTER = 10, /* bits of evidence */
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
    struct search spelled = {.capture = search->capture, .origins = search->origins};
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

/* The whole bytes of each row from bit `first` on. */
static void cut_into_bytes(const struct codec_capture *rows, size_t first,
                           struct codec_frame *frames, uint8_t *bytes)
{
    for (size_t i = 0; i < rows->count; i++) {
        const struct codec_frame *row = &rows->frames[i];
        frames[i] = (struct codec_frame){bytes, (row->length - smaller(first, row->length)) / 8};
        for (size_t at = 0; at < frames[i].length; at++)
            *bytes++ = (uint8_t)codec_read_bits(row->bytes, first + 8 * at, 8);
    }
}

bool print_fits_of_cut_rows(const struct search *search)
{
    const struct codec_capture *rows = &search->capture;
    size_t longest = 0;
    for (size_t i = 0; i < rows->count; i++)
        longest = rows->frames[i].length > longest ? rows->frames[i].length : longest;
    if (rows->unit != 1 || longest > MAX_ROW_BITS)
        return false;

    struct codec_frame *frames = allocate(rows->count * sizeof *frames);
    uint8_t *bytes = allocate(rows->count * codec_bytes_for(longest) + 1);
    struct search cut = {.capture = {frames, rows->count, 8, rows->width, {0, 8}, {0, 2}},
                         .options.effort = CODEC_LEAST_EFFORT,
                         .origins = search->origins};
    double best_evidence = search->count > 0 ? search->results[0].evidence + CLEARLY_BETTER : 0;
    size_t best_first = SIZE_MAX;
    for (size_t first = 0; first < 8; first++) {
        cut_into_bytes(rows, first, frames, bytes);
        run_search(&cut, MAX_CUTS);
        if (cut.count > 0 && cut.results[0].evidence > best_evidence) {
            best_evidence = cut.results[0].evidence;
            best_first = first;
        }
    }
    if (best_first != SIZE_MAX) {
        unsigned said = 0;
        cut_into_bytes(rows, best_first, frames, bytes);
        run_search(&cut, MAX_CUTS);
        print_results(&cut, &said);
        printf("# This is for the whole bytes of each row from bit %zu on. Give verify and append "
               "those as --hex.\n",
               best_first);
    }
    free(bytes);
    free(frames);
    return best_first != SIZE_MAX;
}
