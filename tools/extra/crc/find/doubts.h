/* What the frames leave open about a fit. */
#ifndef FIND_DOUBTS_H
#define FIND_DOUBTS_H

#include "search.h"

/* Each of these remarks is made once in a run, however many identifiers it has. */
enum remark {
    CHANCE,
    CONFIRMATION,
    LENGTHS,
    LONGER_MISFIT,
    LONG_TRAILER,
    HIDDEN_BYTES,
    CONSTANT_START,
    ANY_WORD,
    EQUAL_FORMS,
    NO_CHOICE,
    TOO_LONG,
    TOO_ALIKE,
    CUT_SHORT,
};

/* `said` has a bit for each remark that was made, and starts as 0. */
static inline bool is_first_time(unsigned *said, enum remark remark)
{
    const unsigned before = *said;
    *said |= 1U << remark;
    return *said != before;
}

/* If the frames end with more constant bytes than the search left out, says so. */
void print_long_trailer(const struct search *search);

/* For the first result of the search. */
void print_doubts(const struct search *search, unsigned *said);

#endif
