#include "fixed_generator.h"

#include <codec/bits.h>

#include <stdlib.h>
#include <string.h>

/* Explains the case as if the program had been given this generator. */
static void explain_with_generator(const struct inquiry *inquiry, size_t index,
                                   const char *generator, struct explanations *explanations)
{
    const struct trial *real = trial_of(inquiry, index);
    struct trial trial = {.generator = text_of("%s", generator),
                          .data_bits = real->data_bits,
                          .input = buffer_of(real->input.bytes, real->input.size)};
    trial_compute(&trial);
    trial_expect_received(&trial, buffer_of(real->received.bytes, real->received.size));
    explain_output(inquiry, &trial, &inquiry->sitting->runs[index], FIXED_GENERATOR, explanations);
    trial_free(&trial);
}

static bool is_long_failure(const struct inquiry *inquiry, size_t index)
{
    return has_failed(inquiry, index) &&
           smaller(inquiry->sitting->runs[index].answer.data.size,
                   trial_of(inquiry, index)->input.size) >= CONVINCING_SIZE;
}

static bool is_unexplained(const struct inquiry *inquiry, size_t index)
{
    return is_long_failure(inquiry, index) &&
           cheapest_within(&inquiry->explanations[index], ~(unsigned)(OTHER | REMAINDER)) == 0;
}

enum fit {
    NO_FIT,
    LOOSE_FIT, /* the data bits are in their places, but the remainders or the counts differ */
    EXACT_FIT,
};

static enum fit fit_of(const struct inquiry *inquiry, size_t index, const char *generator)
{
    struct explanations explanations = {0};
    explain_with_generator(inquiry, index, generator, &explanations);
    if (cheapest_within(&explanations, ~(unsigned)DESCRIPTIVE) != 0)
        return EXACT_FIT;
    return cheapest_within(&explanations, ~(unsigned)OTHER) != 0 ? LOOSE_FIT : NO_FIT;
}

/* A decoder's counts may fit by chance in one case, so no other case may contradict them. A case
 * that does not fit at all may show a second mistake. */
static bool is_fixed(const struct inquiry *inquiry, size_t index, const char *generator)
{
    if (fit_of(inquiry, index, generator) != EXACT_FIT)
        return false;
    for (size_t i = 0; i < inquiry->sitting->suite->case_count; i++)
        if (i != index && is_long_failure(inquiry, i) && fit_of(inquiry, i, generator) == LOOSE_FIT)
            return false;
    return true;
}

/* The codeword of the dataword 1 is the generator, so the encoder is asked for it. */
static void add_encoders_generator(const struct inquiry *inquiry, size_t index)
{
    enum { LONGEST_STREAM = 64 };
    struct buffer input = buffer_of("\1", 1);
    struct run run =
        run_trial(&inquiry->sitting->runners[ENCODER], trial_of(inquiry, index), ENCODER, &input);
    const struct buffer *stream = &run.answer.data;
    struct buffer bits = {0};
    for (size_t at = 8; stream->size <= LONGEST_STREAM && at < 8 * stream->size; at++)
        buffer_add_byte(&bits, '0' + (unsigned)codec_read_bits(stream->bytes, at, 1));
    const char *generator = strchr(buffer_text(&bits), '1');
    if (generator != NULL && strlen(generator) > 1)
        words_add_once(inquiry->generators, generator);
    buffer_free(&bits);
    run_free(&run);
    buffer_free(&input);
}

/* A decoder's data shows only the degree. So each short generator of that degree is tried. */
static void add_short_generators(const struct inquiry *inquiry, size_t index)
{
    enum { HIGHEST_DEGREE = 8 };
    for (unsigned degree = 1; degree <= HIGHEST_DEGREE; degree++) {
        for (unsigned low = 0; low < 1U << degree; low++) {
            char generator[HIGHEST_DEGREE + 2] = "1";
            for (unsigned i = 1; i <= degree; i++)
                generator[i] = (char)('0' + (low >> (degree - i) & 1));
            if (low == 0 && fit_of(inquiry, index, generator) == NO_FIT)
                break;
            words_add_once(inquiry->generators, generator);
        }
    }
}

/* If so, it reads its argument, and the search can be saved. */
static bool passes_two_degrees(const struct inquiry *inquiry)
{
    size_t degree = 0;
    for (size_t i = 0; i < inquiry->sitting->suite->case_count; i++) {
        if (!is_modelled(inquiry, i) || has_failed(inquiry, i) ||
            trial_of(inquiry, i)->input.size < CONVINCING_SIZE)
            continue;
        if (degree != 0 && degree != trial_degree(trial_of(inquiry, i)))
            return true;
        degree = trial_degree(trial_of(inquiry, i));
    }
    return false;
}

/* Starts from one case that nothing else explains. NULL if no generator fits. */
static const char *find_fixed_generator(const struct inquiry *inquiry)
{
    const struct suite *suite = inquiry->sitting->suite;
    size_t index = 0;
    while (index < suite->case_count && !is_unexplained(inquiry, index))
        index++;
    if (index == suite->case_count || passes_two_degrees(inquiry))
        return NULL;
    if (inquiry->program == ENCODER)
        add_encoders_generator(inquiry, index);
    for (size_t i = 0; i < suite->trial_count; i++)
        words_add_once(inquiry->generators, suite->trials[i]->generator);
    if (inquiry->program == DECODER)
        add_short_generators(inquiry, index);
    for (size_t i = 0; i < inquiry->generators->count; i++)
        if (is_fixed(inquiry, index, inquiry->generators->list[i]))
            return inquiry->generators->list[i];
    return NULL;
}

void add_fixed_generator(struct inquiry *inquiry)
{
    const char *generator = inquiry->dialect == NULL ? find_fixed_generator(inquiry) : NULL;
    for (size_t i = 0; i < inquiry->sitting->suite->case_count && generator != NULL; i++)
        if (has_failed(inquiry, i) && inquiry->sitting->runs[i].wrote_output)
            explain_with_generator(inquiry, i, generator, &inquiry->explanations[i]);
}
