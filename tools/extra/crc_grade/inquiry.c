#include "inquiry.h"

#include "compare.h"
#include "diagnose/decoder.h"
#include "diagnose/dialect.h"
#include "diagnose/encoder.h"

#include <codec/bits.h>

/* Into one program. */
struct inquiry {
    struct sitting *sitting;
    enum part program;
    const struct dialect *dialect; /* or NULL */
    struct background background;
    struct explanations explanations[MAX_CASES]; /* empty but for the cases that it failed */
};

static const struct trial *trial_of(const struct inquiry *inquiry, size_t index)
{
    return inquiry->sitting->suite->cases[index].trial;
}

static bool has_failed(const struct inquiry *inquiry, size_t index)
{
    const struct sitting *sitting = inquiry->sitting;
    return index < sitting->suite->case_count &&
           sitting->suite->cases[index].part == inquiry->program &&
           sitting->verdicts[index].symptom != NULL;
}

/* Frees the input. */
static struct run run_again(const struct inquiry *inquiry, size_t index, struct buffer input)
{
    const struct run run =
        run_trial(&inquiry->sitting->runners[inquiry->program], trial_of(inquiry, index), &input);
    buffer_free(&input);
    return run;
}

static struct explanations explain(const struct inquiry *inquiry, size_t index,
                                   const struct run *run)
{
    const struct trial *trial = trial_of(inquiry, index);
    const unsigned known = dialect_cause(inquiry->dialect);
    struct explanations explanations = {0};
    if (run->mishap != 0)
        explanations_add(&explanations, known | run->mishap);
    else if (run->wrote_output && inquiry->program == ENCODER)
        explain_stream(trial, &run->answer.data, &explanations);
    else if (run->wrote_output)
        explain_answer(trial, &run->answer, &inquiry->background, known, &explanations);
    if (explanations.count == 0)
        explanations_add(&explanations, known | OTHER);
    return explanations;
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

/* A long case with padding and no noise. */
static size_t probe_index(const struct suite *suite)
{
    size_t index = 0;
    for (const struct test_case *test = suite->cases;
         test->part != DECODER || test->trial->noisy || test->trial->input.size < 100 ||
         test->trial->sent.bytes[0] == 0;
         test++)
        index++;
    return index;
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

/* A decoder with a dialect is heard again in it, so that a second mistake can show. */
static void hear_decoder(struct inquiry *inquiry)
{
    struct sitting *sitting = inquiry->sitting;
    inquiry->dialect = find_dialect(inquiry);
    for (size_t i = 0; i < sitting->suite->case_count; i++) {
        if (inquiry->dialect != NULL && has_failed(inquiry, i)) {
            run_free(&sitting->runs[i]);
            sitting->runs[i] = run_in_dialect(inquiry, i, inquiry->dialect);
        }
        if (sitting->suite->cases[i].part == DECODER)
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
    enum { CONVINCING = 16 };
    const struct trial *trial = trial_of(inquiry, index);
    const struct run *run = &inquiry->sitting->runs[index];
    const unsigned causes = cheapest_within(&inquiry->explanations[index], ALL_CAUSES);
    return run->mishap == 0 &&
           (smaller(trial->input.size, run->answer.data.size) < CONVINCING || may_overflow(trial) ||
            codec_weight(causes & ~dialect_cause(inquiry->dialect)) > 1);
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
    for (size_t i = 0; i < MAX_CASES; i++)
        if (has_failed(inquiry, i))
            inquiry->explanations[i] = explain(inquiry, i, &sitting->runs[i]);
    unsigned charged = cheapest_cover(inquiry->explanations, MAX_CASES);
    for (size_t i = 0; i < MAX_CASES; i++)
        if (has_failed(inquiry, i))
            reconsider(inquiry, i, charged);
    charged = cheapest_cover(inquiry->explanations, MAX_CASES);
    for (size_t i = 0; i < MAX_CASES; i++)
        if (has_failed(inquiry, i))
            sitting->verdicts[i].causes = cheapest_within(&inquiry->explanations[i], charged);
    return charged;
}

/* A round trip fails by the mistakes that its two programs showed on the same input. What a decoder
 * does with a wrong stream is not held against it. */
static void settle(struct sitting *sitting, size_t index)
{
    struct verdict *verdict = &sitting->verdicts[index];
    const enum part part = sitting->suite->cases[index].part;
    if (part == ROUND_TRIP) {
        const struct verdict *trial = verdict - ROUND_TRIP;
        verdict->causes = trial[ENCODER].causes | trial[DECODER].causes;
        verdict->misreads_own_pad = trial[ENCODER].causes == PAD_8 && trial[DECODER].causes == 0;
    }
    if (verdict->causes == 0)
        verdict->causes = sitting->runs[index].mishap;
    if (verdict->causes == 0)
        verdict->causes = part == MESSAGES ? MESSAGE : OTHER;
}

void find_causes(struct sitting *sitting)
{
    struct inquiry encoder = {sitting, ENCODER, .dialect = NULL};
    struct inquiry decoder = {sitting, DECODER, .dialect = NULL};
    decoder.background.encoder_pads_behind = (charge(&encoder) & PAD_BEHIND) != 0;
    hear_decoder(&decoder);
    charge(&decoder);
    for (size_t i = 0; i < sitting->suite->case_count; i++)
        if (sitting->verdicts[i].symptom != NULL)
            settle(sitting, i);
}
