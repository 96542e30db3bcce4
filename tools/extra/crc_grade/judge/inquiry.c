#include "inquiry.h"

#include "compare.h"
#include "extra/crc_grade/diagnose/decoder.h"
#include "fixed_generator.h"
#include "hypotheses.h"

#include <codec/bits.h>

#include <stdlib.h>

/* Frees the input. */
static struct run run_again(const struct inquiry *inquiry, size_t index, struct buffer input)
{
    const struct run run = run_trial(&inquiry->sitting->runners[inquiry->program],
                                     trial_of(inquiry, index), inquiry->program, &input);
    buffer_free(&input);
    return run;
}

/* Dialects */

/* The cheapest explanation of a decoder's run that has none of the causes `ruled_out`; or 0. */
static unsigned sure_causes(const struct inquiry *inquiry, size_t index, const struct run *run,
                            unsigned known, unsigned ruled_out)
{
    struct explanations explanations = {0};
    if (run->wrote_output && run->answer.data.size > 2)
        explain_answer(trial_of(inquiry, index), &run->answer, &inquiry->background, 0,
                       &explanations);
    for (size_t i = 0; i < explanations.count; i++)
        explanations.sets[i] |= explanations.sets[i] & ruled_out ? OTHER : known;
    return cheapest_within(&explanations, ~(unsigned)OTHER);
}

/* A long case with padding and no noise; or else the number of cases. */
static size_t probe_index(const struct suite *suite)
{
    for (size_t i = 0; i < suite->case_count; i++) {
        const struct trial *trial = suite->cases[i].trial;
        if (suite->cases[i].kind == DECODER && !trial->changed && !trial->noisy &&
            trial->input.size >= 100 && trial->sent.bytes[0] != 0)
            return i;
    }
    return suite->case_count;
}

static struct run run_in_dialect(const struct inquiry *inquiry, size_t index,
                                 const struct dialect *dialect)
{
    return run_again(inquiry, index,
                     dialect_translate(dialect, &trial_of(inquiry, index)->received));
}

/* NULL if the decoder makes sense of our stream, or of none. In its own dialect it must find the
 * count. */
static const struct dialect *find_dialect(const struct inquiry *inquiry)
{
    enum { MAX_HANGS = 2 };
    const size_t index = probe_index(inquiry->sitting->suite);
    if (!has_failed(inquiry, index) ||
        sure_causes(inquiry, index, &inquiry->sitting->runs[index], 0, 0) != 0)
        return NULL;

    const struct dialect *best = NULL;
    unsigned best_causes = 0;
    for (size_t i = 0, hangs = 0; dialect_at(i) != NULL && hangs < MAX_HANGS; i++) {
        struct run run = run_in_dialect(inquiry, index, dialect_at(i));
        const unsigned causes =
            sure_causes(inquiry, index, &run, dialect_cause(dialect_at(i)), PAD_COUNT);
        if (causes != 0 && (best == NULL || is_cheaper(causes, best_causes))) {
            best = dialect_at(i);
            best_causes = causes;
        }
        hangs += run.mishap == TIMEOUT;
        run_free(&run);
    }
    return best;
}

/* A decoder with a dialect is run again on streams in that dialect, so that a second mistake can
 * show. */
static void observe_decoder(struct inquiry *inquiry)
{
    struct sitting *sitting = inquiry->sitting;
    inquiry->dialect = find_dialect(inquiry);
    for (size_t i = 0; i < sitting->suite->case_count; i++) {
        if (inquiry->dialect != NULL && has_failed(inquiry, i)) {
            run_free(&sitting->runs[i]);
            sitting->runs[i] = run_in_dialect(inquiry, i, inquiry->dialect);
        }
        if (is_modelled(inquiry, i))
            observe_counts(&inquiry->background, trial_of(inquiry, i), &sitting->runs[i].answer);
    }
}

/* Failures that only follow from another mistake */

/* If so, the decoder shares its encoder's idea of a stream, and ours is what upset it. */
static bool reads_own_stream(const struct inquiry *inquiry, size_t index)
{
    const struct trial *trial = trial_of(inquiry, index);
    const struct run *encoding = &inquiry->sitting->runs[index - DECODER];
    if (inquiry->sitting->verdicts[index - DECODER].causes == 0 || !encoding->wrote_output)
        return false;
    struct buffer received = trial_transmit(trial, &encoding->answer.data);
    const int64_t flips = bits_apart(&encoding->answer.data, &received);
    struct run run = run_again(inquiry, index, received);
    const bool reads = is_data_within(&run, trial, flips);
    run_free(&run);
    return reads;
}

/* If so, it was a byte to stop at that made the program crash. */
static bool survives_plain_bytes(const struct inquiry *inquiry, size_t index)
{
    const struct buffer *input = case_input(&inquiry->sitting->suite->cases[index]);
    struct buffer plain = {0};
    if (inquiry->program == DECODER) {
        const uint8_t pad = input->bytes[0];
        buffer_add(&plain, (const uint8_t[]){pad > 0 ? pad : 8, 'U'}, pad > 0 ? 1 : 2);
    }
    for (size_t at = inquiry->program == DECODER; at < input->size; at++)
        buffer_add_byte(&plain, 'U');
    struct run run = run_again(inquiry, index, plain);
    const bool survives = run.mishap == 0;
    run_free(&run);
    return survives;
}

/* Charging */

/* By chance, a few bytes fit almost any hypothesis, as do long codewords whose bits are not
 * compared; and enough mistakes together fit almost anything. */
static bool is_slight(const struct inquiry *inquiry, size_t index)
{
    const struct trial *trial = trial_of(inquiry, index);
    const struct run *run = &inquiry->sitting->runs[index];
    const unsigned causes = cheapest_within(&inquiry->explanations[index], ALL_CAUSES);
    return run->mishap == 0 &&
           (smaller(trial->input.size, run->answer.data.size) < CONVINCING_SIZE ||
            may_overflow(trial) || codec_weight(causes & ~dialect_cause(inquiry->dialect)) > 1);
}

/* Offers the explanations that are plausible only in the light of the other cases. */
static void reconsider(struct inquiry *inquiry, size_t index, unsigned charged)
{
    struct explanations *explanations = &inquiry->explanations[index];
    const bool unexplained =
        cheapest_within(explanations, charged & ~(unsigned)(CRASH | OTHER)) == 0;
    if ((charged & OTHER) && is_slight(inquiry, index))
        explanations_add(explanations, dialect_cause(inquiry->dialect) | OTHER);
    if (!unexplained || inquiry->dialect != NULL)
        return;
    if (inquiry->program == DECODER && reads_own_stream(inquiry, index))
        explanations_add(explanations, inquiry->sitting->verdicts[index - DECODER].causes);
    if (inquiry->sitting->runs[index].mishap == CRASH && (charged & STOPS_EARLY) &&
        survives_plain_bytes(inquiry, index))
        explanations_add(explanations, STOPS_EARLY);
}

/* Gives each case that the program failed its causes, and returns them all. */
static unsigned charge(struct inquiry *inquiry)
{
    struct sitting *sitting = inquiry->sitting;
    const size_t count = sitting->suite->case_count;
    inquiry->explanations = allocate(count * sizeof *inquiry->explanations);
    list_explanations(inquiry);
    add_fixed_generator(inquiry);
    keep_credible(inquiry);
    unsigned charged = cheapest_cover(inquiry->explanations, count);
    for (size_t i = 0; i < count; i++)
        if (has_failed(inquiry, i))
            reconsider(inquiry, i, charged);
    charged = cheapest_cover(inquiry->explanations, count);
    for (size_t i = 0; i < count; i++)
        if (has_failed(inquiry, i))
            sitting->verdicts[i].causes = cheapest_within(&inquiry->explanations[i], charged);
    free(inquiry->explanations);
    return charged;
}

/* A round trip fails by the mistakes that its two programs showed on the same input. What a decoder
 * does with a wrong stream is not held against it. */
static void settle(struct sitting *sitting, size_t index)
{
    struct verdict *verdict = &sitting->verdicts[index];
    const struct test_case *test = &sitting->suite->cases[index];
    if (test->kind == ROUND_TRIP) {
        const struct verdict *trial = verdict - ROUND_TRIP;
        verdict->causes = trial[ENCODER].causes | trial[DECODER].causes;
        verdict->misreads_own_pad = trial[ENCODER].causes == PAD_8 && trial[DECODER].causes == 0;
    }
    if (verdict->causes == 0)
        verdict->causes = sitting->runs[index].mishap;
    if (verdict->causes == 0)
        verdict->causes =
            test->kind == COMMAND && test->command.check == CHECK_MESSAGE ? MESSAGE : OTHER;
}

void find_causes(struct sitting *sitting)
{
    struct words generators = {0};
    struct inquiry encoder = {sitting, ENCODER, .generators = &generators};
    struct inquiry decoder = {sitting, DECODER, .generators = &generators};
    decoder.background.encoder_pads_behind = (charge(&encoder) & PAD_BEHIND) != 0;
    observe_decoder(&decoder);
    charge(&decoder);
    words_free(&generators);
    for (size_t i = 0; i < sitting->suite->case_count; i++)
        if (sitting->verdicts[i].symptom != NULL)
            settle(sitting, i);
}
