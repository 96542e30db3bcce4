/* A grade in figures: for a line of the class list, and for a spreadsheet. */
#ifndef GRADE_SCORE_H
#define GRADE_SCORE_H

#include "extra/crc_grade/judge/examine.h"

struct score {
    size_t passed, failed;
    size_t skipped;                   /* the failed cases that were not run */
    unsigned parts[MAX_PARTS], total; /* in percent; 100 only if nothing that counts failed */
    double points[MAX_PARTS];         /* what one case of each part adds to the total */
    size_t cases[MAX_PARTS];
    unsigned causes;
};

/* For a submission that was graded. */
struct score score_of(const struct grade *grade, const struct rules *rules);

void print_score(const char *name, const struct grade *grade, const struct rules *rules);

void add_csv_heading(struct buffer *csv, const struct suite *suite);
void add_csv_row(struct buffer *csv, const struct submission *submission, const struct grade *grade,
                 const struct rules *rules);

#endif
