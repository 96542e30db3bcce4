#include "counts.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

bool read_counts(const char *result, int64_t *codewords, int64_t *damaged)
{
    char *rest;
    char again[48];
    *codewords = strtoll(result, &rest, 10);
    *damaged = strtoll(rest, NULL, 10);
    snprintf(again, sizeof again, "%" PRId64 " %" PRId64, *codewords, *damaged);
    return strcmp(result, again) == 0;
}

/* What a program might count in place of the damaged codewords. */
struct tally {
    int64_t codewords, damaged;
    int64_t damaged_bytes, wrong_bits;
};

static struct tally take_tally(const struct layout *layout, size_t codewords)
{
    struct tally tally = {.codewords = (int64_t)codewords};
    size_t last_damaged_byte = SIZE_MAX;
    for (size_t i = 0; i < codewords; i++) {
        const struct syndrome syndrome = layout_syndrome(layout, i);
        if (syndrome.weight == 0)
            continue;
        const size_t byte = i / datawords_in_byte(layout->trial);
        tally.damaged++;
        tally.damaged_bytes += byte != last_damaged_byte;
        last_damaged_byte = byte;
        tally.wrong_bits += (int64_t)syndrome.weight;
    }
    return tally;
}

/* Whether a check with this index, of those that look at only part of a remainder, sees damage. */
static bool partial_check_fails(size_t check, struct syndrome syndrome, size_t degree)
{
    static const size_t widths[] = {1, 2, 3, 4, 8, 16, 32, 64};
    const bool fails[] = {syndrome.last > 0, syndrome.first + 1 < degree, syndrome.weight % 2 != 0};
    _Static_assert(PARTIAL_CHECKS == COUNT_OF(fails) + 2 * COUNT_OF(widths), "PARTIAL_CHECKS");
    if (check >= 2 * COUNT_OF(widths))
        return fails[check - 2 * COUNT_OF(widths)];
    return check % 2 == 0 ? syndrome.first < widths[check / 2]
                          : syndrome.last + widths[check / 2] >= degree;
}

static void try_partial_checks(struct background *background, const struct trial *trial,
                               int64_t damaged)
{
    const struct layout layout = {.trial = trial,
                                  .bytes = trial->received.bytes + 1,
                                  .size = trial->received.size - 1,
                                  .code_bits = trial->code.code_bits};
    int64_t counts[PARTIAL_CHECKS] = {0};
    for (size_t i = 0; i < trial->expected.codewords; i++) {
        const struct syndrome syndrome = layout_syndrome(&layout, i);
        for (size_t check = 0; check < PARTIAL_CHECKS && syndrome.weight > 0; check++)
            counts[check] +=
                partial_check_fails(check, syndrome, layout.code_bits - trial->code.data_bits);
    }
    for (size_t check = 0; check < PARTIAL_CHECKS; check++)
        background->refuted[check] |= counts[check] != damaged;
    background->misses_damage |= damaged < (int64_t)trial->expected.damaged;
}

void observe_counts(struct background *background, const struct trial *trial,
                    const struct answer *answer)
{
    int64_t codewords;
    int64_t damaged;
    if (answer->result == NULL || !read_counts(answer->result, &codewords, &damaged))
        return;
    if (!trial->noisy) {
        background->rejects_good_codewords |= damaged > 1;
        background->counts_something_else |=
            damaged > (int64_t)trial->expected.codewords + 1 || (damaged > 1 && codewords <= 1);
    }
    /* Where there is no padding and the count is small, few other mistakes can blur it. */
    if (trial->sent.bytes[0] == 0 && trial->expected.damaged <= INT8_MAX &&
        answer->data.size == trial->input.size)
        try_partial_checks(background, trial, damaged);
}

static bool divides_wrongly(const struct background *background)
{
    if (background->rejects_good_codewords)
        return !background->counts_something_else;
    for (size_t check = 0; check < PARTIAL_CHECKS; check++)
        if (background->misses_damage && !background->refuted[check])
            return true;
    return false;
}

static bool is_usual_miscount(int64_t got, const struct tally *tally)
{
    const int64_t usual[] = {
        0,
        tally->damaged > 0,
        tally->damaged - 1,
        tally->damaged + 1,
        2 * tally->damaged,
        tally->codewords - tally->damaged,
        tally->damaged_bytes,
        tally->wrong_bits,
    };
    for (size_t i = 0; i < COUNT_OF(usual); i++)
        if (usual[i] == got)
            return true;
    return false;
}

/* Whether it is the right number after a stay in 8 or 16 bits, signed or not. */
static bool has_wrapped(int64_t got, int64_t right)
{
    for (int64_t range = 1 << 8; range <= 1 << 16; range <<= 8) {
        const int64_t low = right % range;
        const int64_t as_signed = low < range / 2 ? low : low - range;
        if (got != right && (got == low || got == as_signed || got == (uint32_t)as_signed))
            return true;
    }
    return false;
}

/* The causes that a number shows by itself, and a rival set that fits as well. */
struct reading {
    unsigned causes, rival;
};

static struct reading judge_number(int64_t got, int64_t right)
{
    if (got == right)
        return (struct reading){0, 0};
    const bool trivial = got == 0 || got == 1; /* a count that never moves, or a flag */
    if (has_wrapped(got, right))
        return (struct reading){COUNT_WRAPS, trivial ? COUNT : COUNT_WRAPS};
    if (right > UINT8_MAX && !trivial && llabs(got - right) > 1 &&
        (has_wrapped(got, right - 1) || has_wrapped(got, right + 1)))
        return (struct reading){COUNT | COUNT_WRAPS, COUNT | COUNT_WRAPS};
    return (struct reading){COUNT, COUNT};
}

/* A wrong number of damaged codewords is blamed on the division only with evidence. */
static struct reading judge_damaged(int64_t got, const struct tally *tally,
                                    const struct background *background)
{
    const struct reading reading = judge_number(got, tally->damaged);
    const bool could_be_division =
        got >= 0 && got <= tally->codewords && divides_wrongly(background);
    if (reading.causes == 0 || reading.causes == COUNT_WRAPS)
        return reading;
    if (is_usual_miscount(got, tally))
        return (struct reading){COUNT, could_be_division ? REMAINDER : COUNT};
    return could_be_division ? (struct reading){REMAINDER, REMAINDER} : reading;
}

void explain_counts(const struct layout *layout, size_t codewords, bool ragged, const char *result,
                    const struct background *background, unsigned causes,
                    struct explanations *explanations)
{
    int64_t got_codewords;
    int64_t got_damaged;
    if (result == NULL || !read_counts(result, &got_codewords, &got_damaged)) {
        explanations_add(explanations, causes | (result == NULL ? OTHER : COUNT));
        return;
    }
    const struct reading all = judge_number(got_codewords, (int64_t)codewords);
    struct reading damaged = {0, 0};
    if (!(causes & REMAINDER)) { /* a wrong division may give any number */
        struct tally tally = take_tally(layout, codewords - ragged);
        tally.codewords += ragged;
        tally.damaged += ragged && got_damaged == tally.damaged + 1;
        damaged = judge_damaged(got_damaged, &tally, background);
    }
    explanations_add(explanations, causes | all.causes | damaged.causes);
    explanations_add(explanations, causes | all.rival | damaged.rival);
}
