#include "score.h"

#include <math.h>
#include <string.h>

static unsigned percent(double lost, double whole)
{
    const unsigned rounded = (unsigned)lround(100 * (1 - lost / whole));
    return rounded == 100 && lost > 0 ? 99 : rounded;
}

/* A part with no cases does not count. */
struct score score_of(const struct grade *grade, const struct rules *rules)
{
    const struct suite *suite = rules->suite;
    struct score score = {0};
    double failures[MAX_PARTS] = {0};
    for (size_t i = 0; i < suite->case_count; i++) {
        const bool failed = grade->verdicts[i].symptom != NULL;
        score.cases[suite->cases[i].part]++;
        failures[suite->cases[i].part] += failed;
        score.failed += failed;
        score.passed += !failed;
        score.skipped += failed && grade->verdicts[i].skipped;
        score.causes |= grade->verdicts[i].causes;
    }
    double lost = 0;
    double whole = 0;
    for (size_t part = 0; part < suite->parts.count; part++)
        whole += score.cases[part] > 0 ? suite->weights[part] : 0;
    for (size_t part = 0; part < suite->parts.count; part++) {
        const double cases = (double)score.cases[part];
        if (cases == 0)
            continue;
        score.parts[part] = percent(failures[part], cases);
        score.points[part] = 100 * suite->weights[part] / whole / cases;
        lost += suite->weights[part] * (failures[part] / cases);
    }
    score.total = percent(lost, whole);
    return score;
}

void print_score(const char *name, const struct grade *grade, const struct rules *rules)
{
    if (grade->state != GRADED) {
        printf("----  %s: %s\n", name, grade->state == NOT_GRADED ? "not graded" : "incomplete");
        return;
    }
    const struct score score = score_of(grade, rules);
    struct buffer line = {0};
    buffer_printf(&line, "%s  %s: %zu passed, %zu failed, score %u",
                  score.failed == 0 ? "ok  " : "FAIL", name, score.passed, score.failed,
                  score.total);
    if (score.causes != 0) {
        buffer_printf(&line, " [");
        add_cause_names(&line, score.causes);
        buffer_printf(&line, "]");
    }
    if (score.skipped > 0)
        buffer_printf(&line, " (%zu not run)", score.skipped);
    puts(buffer_text(&line));
    buffer_free(&line);
}

/* Without the byte order mark, Excel reads the names in the local code page. */
void add_csv_heading(struct buffer *csv, const struct suite *suite)
{
    buffer_printf(csv, BYTE_ORDER_MARK "submission,passed,failed,");
    for (size_t part = 0; part < suite->parts.count; part++)
        buffer_printf(csv, "%s,", suite->parts.list[part]);
    buffer_printf(csv, "score,causes,student\n");
}

/* An apostrophe in front keeps a spreadsheet from taking the name for a formula. Quotes keep it in
 * one cell, also where semicolons separate the cells. */
static void add_name(struct buffer *csv, const char *name)
{
    const bool like_formula = strspn(name + strspn(name, " "), "=+-@") > 0;
    const char *quote = strpbrk(name, ",;\"") != NULL ? "\"" : "";
    buffer_printf(csv, "%s%s", quote, like_formula ? "'" : "");
    for (; *name != '\0'; name++)
        buffer_printf(csv, *name == '"' ? "\"%c" : "%c", *name);
    buffer_printf(csv, "%s", quote);
}

/* A student who was not graded has empty cells, which no formula takes for a zero. */
static void add_figures(struct buffer *csv, const struct grade *grade, const struct rules *rules)
{
    const size_t part_count = rules->suite->parts.count;
    if (grade->state != GRADED) {
        for (size_t i = 0; i < part_count + 3; i++)
            buffer_printf(csv, ",");
        buffer_printf(csv, "%s", grade->state == NOT_GRADED ? "not-graded" : "incomplete");
        return;
    }
    const struct score score = score_of(grade, rules);
    buffer_printf(csv, "%zu,%zu,", score.passed, score.failed);
    for (size_t part = 0; part < part_count; part++)
        buffer_printf(csv, score.cases[part] > 0 ? "%u," : ",", score.parts[part]);
    buffer_printf(csv, "%u,", score.total);
    add_cause_names(csv, score.causes);
}

void add_csv_row(struct buffer *csv, const struct submission *submission, const struct grade *grade,
                 const struct rules *rules)
{
    add_name(csv, submission->name);
    buffer_printf(csv, ",");
    add_figures(csv, grade, rules);
    buffer_printf(csv, ",");
    add_name(csv, submission->student);
    buffer_printf(csv, "\n");
}
