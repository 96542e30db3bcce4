#include "line_codes.h"

#include "cli/base/memory.h"

#include <stdio.h>

enum {
    SURVEYED_FRAMES = 32,
    SURVEYED_BITS = 4096,
    LEAST_CODED_BITS = 48,
    LEAST_PREAMBLE = 12,
    LATEST_PREAMBLE = 96 /* the bit at which it starts */
};

/* A code that sends each bit as one of two symbols. */
static const struct line_code {
    const char *name;
    unsigned length; /* of a symbol, in bits */
    unsigned symbols[2];
} line_codes[] = {{"Manchester code, with 01 or 10 for each bit", 2, {1, 2}},
                  {"a pulse-width code, with 100 or 110 for each bit", 3, {4, 6}},
                  {"a pulse-width code, with 1000 or 1110 for each bit", 4, {8, 14}}};

/* Nine symbols in ten belong to the code, and both occur often. Symbols may start at any bit. */
static bool is_coded(const uint8_t *bytes, size_t bits, const struct line_code *code)
{
    for (size_t first = 0; first < code->length && bits >= LEAST_CODED_BITS; first++) {
        const size_t count = (bits - first) / code->length;
        size_t seen[2] = {0};
        for (size_t i = 0; i < count; i++) {
            const uint64_t symbol = codec_read_bits(bytes, first + i * code->length, code->length);
            seen[0] += symbol == code->symbols[0];
            seen[1] += symbol == code->symbols[1];
        }
        if (10 * (seen[0] + seen[1]) >= 9 * count && 10 * smaller(seen[0], seen[1]) >= count)
            return true;
    }
    return false;
}

static size_t surveyed_bits(const struct codec_capture *capture, size_t frame)
{
    return smaller(capture->frames[frame].length * capture->unit, SURVEYED_BITS);
}

static bool looks_coded(const struct codec_capture *capture, const struct line_code *code)
{
    const size_t count = smaller(capture->count, SURVEYED_FRAMES);
    size_t coded = 0;
    for (size_t i = 0; i < count; i++)
        coded += is_coded(capture->frames[i].bytes, surveyed_bits(capture, i), code);
    return 4 * coded > 3 * count;
}

/* The bit at which the first long run of 0101... ends, or 0 if there is none. */
static size_t end_of_preamble(const uint8_t *bytes, size_t bits)
{
    size_t run = 1;
    for (size_t at = 1; at < bits && at - run <= LATEST_PREAMBLE; at++) {
        const bool alternates = codec_bit(bytes, at) != codec_bit(bytes, at - 1);
        if (!alternates && run >= LEAST_PREAMBLE)
            return at;
        run = alternates ? run + 1 : 1;
    }
    return 0;
}

/* Most frames have a preamble, and it ends in many places. In bytes, a place that differs by whole
 * bytes is the same, since find removes such a preamble itself. The first bits of the data may go
 * on alternating by chance, but a sync word would not. */
bool looks_unaligned(const struct codec_capture *capture)
{
    const size_t count = smaller(capture->count, SURVEYED_FRAMES);
    size_t ends[SURVEYED_FRAMES];
    size_t found = 0;
    size_t most_alike = 0;
    for (size_t i = 0; i < count; i++) {
        const size_t end = end_of_preamble(capture->frames[i].bytes, surveyed_bits(capture, i));
        if (end == 0 || end > surveyed_bits(capture, i) * 3 / 4)
            continue;
        ends[found++] = capture->unit == 8 ? end % 8 : end;
        size_t alike = 0;
        for (size_t earlier = 0; earlier < found; earlier++)
            alike += ends[earlier] == ends[found - 1];
        most_alike = alike > most_alike ? alike : most_alike;
    }
    return 4 * found > 3 * count && 3 * most_alike <= 2 * found;
}

const char *line_code_of(const struct codec_capture *capture)
{
    for (size_t i = 0; i < sizeof line_codes / sizeof *line_codes; i++)
        if (looks_coded(capture, &line_codes[i]))
            return line_codes[i].name;
    return NULL;
}

bool print_signs_of_raw_signal(const struct codec_capture *capture)
{
    const char *code = line_code_of(capture);
    if (code != NULL) {
        printf("# The frames look like %s.\n"
               "# find does not decode line codes. Decode them with another tool first.\n",
               code);
        return true;
    }
    if (!looks_unaligned(capture))
        return false;
    puts("# The frames have a preamble of 0101... that ends at different bits, so they are not "
         "aligned.\n# find does not search for sync words. Cut each frame at its sync word with "
         "another tool first.");
    return true;
}
