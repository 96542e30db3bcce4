/* A grade in figures: for a line of the class list, and for a spreadsheet. */
#ifndef GRADE_SCORE_H
#define GRADE_SCORE_H

#include "examine.h"

struct score {
    size_t passed, failed;
    unsigned parts[PART_COUNT], total; /* in percent; 100 only if nothing that counts failed */
    unsigned causes;
};

struct score score_of(const struct grade *grade, const struct rules *rules);

void print_score(const char *name, const struct score *score);

void add_csv_heading(struct buffer *csv);
void add_csv_row(struct buffer *csv, const char *name, const struct score *score);

#endif
