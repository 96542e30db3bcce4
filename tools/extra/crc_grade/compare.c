#include "compare.h"

#include <codec/bits.h>

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static char *compare_output(const struct run *run, const char *what, const struct buffer *expected)
{
    const struct buffer *got = &run->answer.data;
    if (run->mishap != 0)
        return text_of("%s", run->symptom);
    if (!run->wrote_output)
        return text_of("wrote no %s", what);
    for (size_t i = 0; i < smaller(expected->size, got->size); i++)
        if (expected->bytes[i] != got->bytes[i])
            return text_of("%s, byte %zu: expected %02X, got %02X", what, i, expected->bytes[i],
                           got->bytes[i]);
    if (expected->size != got->size)
        return text_of("%s: expected %zu bytes, got %zu", what, expected->size, got->size);
    return NULL;
}

char *compare_stream(const struct run *run, const struct buffer *expected)
{
    return compare_output(run, "coded stream", expected);
}

char *compare_answer(const struct run *run, const struct decoded *expected)
{
    char *symptom = compare_output(run, "data", &expected->data);
    if (symptom != NULL)
        return symptom;
    if (run->answer.result == NULL)
        return text_of("wrote no result file");
    char *counts = text_of("%" PRIu64 " %" PRIu64, expected->codewords, expected->damaged);
    if (strcmp(counts, run->answer.result) != 0)
        symptom = text_of("result: expected '%s', got '%s'", counts, run->answer.result);
    free(counts);
    return symptom;
}

/* Blanks at the end of a line do not count. */
static bool has_line(const struct buffer *text, const char *line)
{
    const char *start = (const char *)text->bytes;
    const size_t length = strlen(line);
    for (size_t at = 0; at + length <= text->size; at++) {
        if ((at > 0 && start[at - 1] != '\n') || memcmp(start + at, line, length) != 0)
            continue;
        const char *rest = start + at + length;
        rest += strspn(rest, " \t\r");
        if (*rest == '\n' || *rest == '\0')
            return true;
    }
    return false;
}

char *compare_message(const struct run *run, const char *message)
{
    if (run->mishap != 0)
        return text_of("%s", run->symptom);
    if (has_line(&run->printed, message))
        return NULL;
    char *got = words_of(run->printed.bytes, run->printed.size);
    char *symptom = text_of("expected '%s', got '%s'", message, got);
    free(got);
    return symptom;
}

/* Ours, or ours with a whole byte of padding in place of none. */
static bool is_readable(const struct buffer *stream, const struct buffer *ours)
{
    return buffers_equal(stream, ours) ||
           (stream->size == ours->size + 1 && stream->bytes[0] == 8 &&
            memcmp(stream->bytes + 1, ours->bytes, ours->size) == 0 && ours->bytes[0] == 0);
}

int64_t bits_apart(const struct buffer *a, const struct buffer *b)
{
    int64_t bits = 0;
    for (size_t i = 0; i < smaller(a->size, b->size); i++)
        bits += codec_weight(a->bytes[i] ^ b->bytes[i]);
    return bits;
}

bool is_data_within(const struct run *run, const struct trial *trial, int64_t flips)
{
    return run->wrote_output && run->answer.data.size == trial->input.size &&
           bits_apart(&run->answer.data, &trial->input) <= flips;
}

/* In a stream of the student's own design we cannot tell which codewords the link hit. Yet it
 * cannot have spoiled more bits or codewords than it flipped, and many flips must show. */
static bool is_within_noise(const struct run *run, const struct trial *trial, int64_t flips)
{
    enum { SURE_TO_SHOW = 16 };
    int64_t codewords;
    int64_t damaged;
    return is_data_within(run, trial, flips) && run->answer.result != NULL &&
           read_counts(run->answer.result, &codewords, &damaged) &&
           codewords == (int64_t)trial->expected.codewords && damaged <= flips &&
           damaged >= (flips >= SURE_TO_SHOW);
}

char *compare_round_trip(const struct run *run, const struct trial *trial,
                         const struct buffer *sent, const struct buffer *received)
{
    if (!trial->noisy || run->mishap != 0)
        return compare_answer(run, &trial->expected);
    if (is_readable(sent, &trial->sent)) {
        struct decoded expected = trial_decode(trial, received);
        char *symptom = compare_answer(run, &expected);
        buffer_free(&expected.data);
        return symptom;
    }
    const int64_t flips = bits_apart(sent, received);
    if (is_within_noise(run, trial, flips))
        return NULL;
    return text_of("data or result is further off than %" PRId64 " flipped bits explain", flips);
}
