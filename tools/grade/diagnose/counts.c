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

/* A check may look at only the first or the last few bits of the remainder. */
static const size_t partial_widths[] = {1, 8, 16, 32, 64};

/* What a program might count in place of the damaged codewords. */
struct tally {
    int64_t codewords, damaged;
    int64_t damaged_bytes, wrong_bits;
    int64_t by_first_bits[COUNT_OF(partial_widths)], by_last_bits[COUNT_OF(partial_widths)];
    int64_t but_for_first_bit, but_for_last_bit;
};

static struct tally take_tally(const struct layout *layout, size_t codewords)
{
    const size_t degree = layout->trial->code.code_bits - layout->trial->code.data_bits;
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
        tally.but_for_first_bit += syndrome.last > 0;
        tally.but_for_last_bit += syndrome.first + 1 < degree;
        for (size_t j = 0; j < COUNT_OF(partial_widths); j++) {
            tally.by_first_bits[j] += syndrome.first < partial_widths[j];
            tally.by_last_bits[j] += syndrome.last + partial_widths[j] >= degree;
        }
    }
    return tally;
}

static bool is_among(int64_t number, const int64_t *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (numbers[i] == number)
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
    return is_among(got, usual, COUNT_OF(usual));
}

static bool is_partial_check(int64_t got, const struct tally *tally)
{
    return got == tally->but_for_first_bit || got == tally->but_for_last_bit ||
           is_among(got, tally->by_first_bits, COUNT_OF(partial_widths)) ||
           is_among(got, tally->by_last_bits, COUNT_OF(partial_widths));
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

/* A wrong number of damaged codewords is blamed on the division only with evidence: the program
 * rejects good codewords, or the number is that of a check on part of the remainder. */
static struct reading judge_damaged(int64_t got, const struct tally *tally,
                                    const struct background *background)
{
    const struct reading reading = judge_number(got, tally->damaged);
    const bool could_be_division =
        got >= 0 && got <= tally->codewords &&
        (background->rejects_good_codewords || is_partial_check(got, tally));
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
    struct tally tally = take_tally(layout, codewords - ragged);
    tally.codewords += ragged;
    tally.damaged += ragged && got_damaged == tally.damaged + 1;

    const struct reading all = judge_number(got_codewords, tally.codewords);
    const struct reading damaged = causes & REMAINDER
                                       ? (struct reading){0, 0}
                                       : judge_damaged(got_damaged, &tally, background);
    explanations_add(explanations, causes | all.causes | damaged.causes);
    explanations_add(explanations, causes | all.rival | damaged.rival);
}
