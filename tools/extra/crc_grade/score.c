#include "score.h"

#include <math.h>
#include <string.h>

static unsigned percent(double lost, double whole)
{
    const unsigned rounded = (unsigned)lround(100 * (1 - lost / whole));
    return rounded == 100 && lost > 0 ? 99 : rounded;
}

struct score score_of(const struct grade *grade, const struct rules *rules)
{
    struct score score = {0};
    double cases[PART_COUNT] = {0};
    double failures[PART_COUNT] = {0};
    for (size_t i = 0; i < rules->suite->case_count; i++) {
        const bool failed = grade->verdicts[i].symptom != NULL;
        cases[rules->suite->cases[i].part]++;
        failures[rules->suite->cases[i].part] += failed;
        score.failed += failed;
        score.passed += !failed;
        score.causes |= grade->verdicts[i].causes;
    }
    double lost = 0;
    double whole = 0;
    for (enum part part = ENCODER; part < PART_COUNT; part++) {
        score.parts[part] = percent(failures[part], cases[part]);
        lost += rules->weights[part] * (failures[part] / cases[part]);
        whole += rules->weights[part];
    }
    score.total = percent(lost, whole);
    return score;
}

void print_score(const char *name, const struct score *score)
{
    struct buffer line = {0};
    buffer_printf(&line, "%s  %s: %zu passed, %zu failed, score %u",
                  score->failed == 0 ? "ok  " : "FAIL", name, score->passed, score->failed,
                  score->total);
    if (score->causes != 0) {
        buffer_printf(&line, " [");
        add_cause_names(&line, score->causes);
        buffer_printf(&line, "]");
    }
    puts((const char *)line.bytes);
    buffer_free(&line);
}

/* Without the byte order mark, Excel reads the names in the local code page. */
void add_csv_heading(struct buffer *csv)
{
    buffer_printf(csv, "\357\273\277submission,passed,failed,");
    for (enum part part = ENCODER; part < PART_COUNT; part++)
        buffer_printf(csv, "%s,", part_names[part]);
    buffer_printf(csv, "score,causes\n");
}

/* An apostrophe in front keeps a spreadsheet from taking the name for a formula. Quotes keep it in
 * one cell, also where semicolons part the cells. */
static void add_name(struct buffer *csv, const char *name)
{
    const bool like_formula = strspn(name + strspn(name, " "), "=+-@") > 0;
    const char *quote = strpbrk(name, ",;\"") != NULL ? "\"" : "";
    buffer_printf(csv, "%s%s", quote, like_formula ? "'" : "");
    for (; *name != '\0'; name++)
        buffer_printf(csv, *name == '"' ? "\"%c" : "%c", *name);
    buffer_printf(csv, "%s", quote);
}

void add_csv_row(struct buffer *csv, const char *name, const struct score *score)
{
    add_name(csv, name);
    buffer_printf(csv, ",%zu,%zu,", score->passed, score->failed);
    for (enum part part = ENCODER; part < PART_COUNT; part++)
        buffer_printf(csv, "%u,", score->parts[part]);
    buffer_printf(csv, "%u,", score->total);
    add_cause_names(csv, score->causes);
    buffer_printf(csv, "\n");
}
