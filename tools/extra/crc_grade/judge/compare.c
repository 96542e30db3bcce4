#include "compare.h"

#include "extra/crc_grade/base/legible.h"
#include "printed.h"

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
    return symptom != NULL ? symptom : compare_result(run, expected);
}

char *compare_result(const struct run *run, const struct decoded *expected)
{
    if (run->answer.result == NULL)
        return text_of("wrote no result file");
    if (strcmp(expected->result, run->answer.result) != 0)
        return text_of("result: expected '%s', got '%s'", expected->result, run->answer.result);
    return NULL;
}

/* Commands */

char *describe_text(const struct buffer *text, enum check check)
{
    const size_t size = check == CHECK_BITS ? strcspn(buffer_text(text), "|") : text->size;
    return words_of(text->bytes, size);
}

struct words bit_choices(const struct command_case *command)
{
    struct words choices = {0};
    struct buffer digits = {0};
    for (size_t i = 0; i <= command->expected.size; i++) {
        const char next = buffer_text(&command->expected)[i];
        if (next == '0' || next == '1')
            buffer_add(&digits, &next, 1);
        if ((next == '|' || next == '\0') && digits.size > 0) {
            words_add(&choices, "%s", buffer_text(&digits));
            buffer_free(&digits);
        }
    }
    return choices;
}

static bool has_bits(const struct command_case *command, const struct run *run)
{
    struct words choices = bit_choices(command);
    bool found = false;
    for (size_t i = 0; i < choices.count; i++) {
        char *bits = last_bits(&run->printed, strlen(choices.list[i]), !run->only_echoes);
        found |= bits != NULL && strcmp(bits, choices.list[i]) == 0;
        free(bits);
    }
    words_free(&choices);
    return found;
}

bool prints_forbidden(const struct command_case *command, const struct buffer *printed)
{
    return command->forbidden.size > 0 &&
           strstr(buffer_text(printed), buffer_text(&command->forbidden)) != NULL;
}

static bool prints_expected(const struct command_case *command, const struct run *run)
{
    const struct buffer *printed = &run->printed;
    const char *expected = buffer_text(&command->expected);
    switch (command->check) {
    case CHECK_MESSAGE:
        return has_line(printed, expected);
    case CHECK_CONTAINS:
        return strstr(buffer_text(printed), expected) != NULL;
    case CHECK_BITS:
        return has_bits(command, run);
    case CHECK_HEX:
        return has_hex(printed, strtoull(expected, NULL, 16), &command->typed);
    default:
        return same_but_for_spaces(printed, &command->expected);
    }
}

char *compare_command(const struct run *run, const struct command_case *command)
{
    const bool forbidden = prints_forbidden(command, &run->printed);
    if (run->mishap != 0 || (command->check == CHECK_FILE && !forbidden))
        return compare_output(run, "output file", &command->expected);
    if (!forbidden && prints_expected(command, run))
        return NULL;
    const bool lacks = command->check != CHECK_FILE && !prints_expected(command, run);
    char *wanted = describe_text(lacks ? &command->expected : &command->forbidden, command->check);
    char *got = words_of(run->printed.bytes, run->printed.size);
    const bool is_close = !forbidden && command->check == CHECK_CONTAINS &&
                          has_similar_line(&run->printed, buffer_text(&command->expected));
    char *symptom = text_of("expected %s'%s', got '%s'%s", lacks ? "" : "no ", wanted, got,
                            is_close ? "; only capitals, spaces or punctuation differ" : "");
    free(got);
    free(wanted);
    return symptom;
}

/* Round trips */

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
    if (trial->changed) /* then we do not know what its result means */
        return is_data_within(run, trial, flips) && run->answer.result != NULL;
    return is_data_within(run, trial, flips) && run->answer.result != NULL &&
           read_counts(run->answer.result, &codewords, &damaged) &&
           codewords == (int64_t)trial->expected.codewords && damaged <= flips &&
           damaged >= (flips >= SURE_TO_SHOW);
}

char *compare_round_trip(const struct run *run, const struct trial *trial,
                         const struct buffer *sent, const struct buffer *received)
{
    if (!trial->noisy || run->mishap != 0 || buffers_equal(received, &trial->received))
        return compare_answer(run, &trial->expected);
    if (!trial->changed && is_readable(sent, &trial->sent)) {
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
