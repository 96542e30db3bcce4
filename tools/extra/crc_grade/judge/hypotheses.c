#include "hypotheses.h"

#include "extra/crc_grade/diagnose/decoder.h"
#include "extra/crc_grade/diagnose/encoder.h"
#include "extra/crc_grade/diagnose/models.h"

#include <string.h>

bool is_modelled(const struct inquiry *inquiry, size_t index)
{
    const struct suite *suite = inquiry->sitting->suite;
    return index < suite->case_count && suite->cases[index].kind == inquiry->program &&
           !suite->cases[index].trial->changed;
}

bool has_failed(const struct inquiry *inquiry, size_t index)
{
    return is_modelled(inquiry, index) && inquiry->sitting->verdicts[index].symptom != NULL;
}

static const struct buffer *expected_output(const struct inquiry *inquiry, size_t index)
{
    const struct trial *trial = trial_of(inquiry, index);
    return inquiry->program == ENCODER ? &trial->sent : &trial->expected.data;
}

void explain_output(const struct inquiry *inquiry, const struct trial *trial, const struct run *run,
                    unsigned known, struct explanations *explanations)
{
    if (inquiry->program == ENCODER)
        explain_stream(trial, &run->answer.data, inquiry->background.survived, known, explanations);
    else
        explain_answer(trial, &run->answer, &inquiry->background, known, explanations);
}

/* A program does not stop at a kind of byte that it got past in a case which it passed. */
static void note_survived_bytes(struct inquiry *inquiry)
{
    const struct suite *suite = inquiry->sitting->suite;
    for (size_t i = 0; i < suite->case_count; i++) {
        if (is_modelled(inquiry, i) && !has_failed(inquiry, i)) {
            inquiry->background.survived.reading |= stop_kinds_in(case_input(&suite->cases[i]));
            inquiry->background.survived.writing |= stop_kinds_in(expected_output(inquiry, i));
        }
    }
}

/* Files that are not closed */

/* A program that writes nothing at all is ruled out by an output that is longer than any buffer. */
static bool may_be_unclosed(const struct inquiry *inquiry)
{
    for (size_t i = 0; i < inquiry->sitting->suite->case_count; i++) {
        const struct run *run = &inquiry->sitting->runs[i];
        if (has_failed(inquiry, i) && run->mishap == 0 && run->answer.data.size == 0 &&
            expected_output(inquiry, i)->size > LARGEST_BUFFER)
            return false;
    }
    return true;
}

static bool is_unclosed(const struct inquiry *inquiry, size_t index)
{
    const struct answer *answer = &inquiry->sitting->runs[index].answer;
    const struct buffer *expected = expected_output(inquiry, index);
    const bool is_short = lacks_last_buffer(&answer->data, expected);
    if (inquiry->program == ENCODER)
        return is_short;
    return answer->result != NULL && (is_short || buffers_equal(&answer->data, expected)) &&
           (*answer->result == '\0' ||
            strcmp(answer->result, trial_of(inquiry, index)->expected.result) == 0);
}

/* Evidence */

/* A few bytes fit almost any hypothesis, and so do long codewords whose bits are not compared. So a
 * cause that predicts outputs needs a long case that it fits exactly where it can be compared, or
 * else it must fit every case that failed. */
static unsigned credible_causes(const struct inquiry *inquiry)
{
    unsigned proven = DESCRIPTIVE | dialect_cause(inquiry->dialect);
    unsigned in_all = ALL_CAUSES;
    for (size_t i = 0; i < inquiry->sitting->suite->case_count; i++) {
        if (!has_failed(inquiry, i) || inquiry->sitting->runs[i].mishap != 0)
            continue;
        const struct explanations *explanations = &inquiry->explanations[i];
        const unsigned loose = OTHER | (may_overflow(trial_of(inquiry, i)) ? REMAINDER : 0U);
        unsigned in_this = 0;
        for (size_t k = 0; k < explanations->count; k++)
            in_this |= explanations->sets[k] & loose ? 0U : explanations->sets[k];
        in_all &= in_this;
        proven |= trial_of(inquiry, i)->input.size >= CONVINCING_SIZE ? in_this : 0U;
    }
    return proven | in_all;
}

static void keep_within(struct explanations *explanations, unsigned causes)
{
    size_t kept = 0;
    for (size_t i = 0; i < explanations->count; i++)
        if ((explanations->sets[i] & ~causes) == 0)
            explanations->sets[kept++] = explanations->sets[i];
    explanations->count = kept;
}

static void explain(const struct inquiry *inquiry, size_t index, bool may_be_open)
{
    const struct run *run = &inquiry->sitting->runs[index];
    const struct trial *trial = trial_of(inquiry, index);
    const unsigned known = dialect_cause(inquiry->dialect);
    struct explanations *explanations = &inquiry->explanations[index];
    if (run->mishap != 0)
        explanations_add(explanations, known | run->mishap);
    if (run->mishap != 0 || !run->wrote_output)
        return;
    explain_output(inquiry, trial, run, known, explanations);
    if (may_be_open && is_unclosed(inquiry, index))
        explanations_add(explanations, known | NOT_CLOSED);
    if (inquiry->program == ENCODER)
        explain_encoder_padding(trial, &run->answer.data, explanations);
    else if (inquiry->dialect == NULL)
        explain_decoder_padding(trial, &run->answer, explanations);
}

void list_explanations(struct inquiry *inquiry)
{
    const size_t count = inquiry->sitting->suite->case_count;
    const bool may_be_open = may_be_unclosed(inquiry);
    note_survived_bytes(inquiry);
    for (size_t i = 0; i < count; i++)
        if (has_failed(inquiry, i))
            explain(inquiry, i, may_be_open);
}

void keep_credible(struct inquiry *inquiry)
{
    const size_t count = inquiry->sitting->suite->case_count;
    const unsigned credible = credible_causes(inquiry);
    for (size_t i = 0; i < count; i++) {
        keep_within(&inquiry->explanations[i], credible);
        if (has_failed(inquiry, i) && inquiry->explanations[i].count == 0)
            explanations_add(&inquiry->explanations[i], dialect_cause(inquiry->dialect) | OTHER);
    }
}
