#include "study.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

const char *const figure_names[FIGURES] = {"damaged", "corrected", "detected", "undetected",
                                           "throughput"};

/* Ends a line that a label has begun. */
static void print_percentage(const struct point *point, enum codec_outcome outcome)
{
    char digits[32];
    const double rate = point->tally.messages > 0 ? observed(point, outcome).rate : 0;
    int length = snprintf(digits, sizeof digits, "%.10f", 100 * rate);
    while (digits[length - 1] == '0' && digits[length - 2] != '.')
        length--;
    printf(": %.*s %%\n", length, digits);
}

static void print_english_percentages(const struct point *point)
{
    printf("Messages received with errors");
    print_percentage(point, CODEC_DAMAGED);
    printf("Messages detected as wrong by the %s", point->code->checker);
    print_percentage(point, CODEC_DETECTED);
    printf("Messages with errors that the %s missed", point->code->checker);
    print_percentage(point, CODEC_UNDETECTED);
}

static void print_greek_percentages(const struct point *point)
{
    const char *checker = strcmp(point->code->checker, "CRC") == 0 ? "το CRC" : "τον κώδικα";
    printf("Ποσοστό των μηνυμάτων που φθάνουν με σφάλμα στον αποδέκτη");
    print_percentage(point, CODEC_DAMAGED);
    printf("ποσοστό των μηνυμάτων που ανιχνεύονται ως εσφαλμένα από %s", checker);
    print_percentage(point, CODEC_DETECTED);
    printf(
        "Το ποσοστό των μηνυμάτων που φθάνουν με σφάλμα στο αποδέκτη και δεν ανιχνεύονται από %s",
        checker);
    print_percentage(point, CODEC_UNDETECTED);
}

static bool corrects(const struct point *point)
{
    return codec_outcome_possible(&point->experiment, CODEC_CORRECTED);
}

void print_counts(const struct point *point, bool greek)
{
    const uint64_t *counts = point->tally.outcomes;
    printf("Received incorrectly: %" PRIu64 "\n", counts[CODEC_DAMAGED]);
    if (corrects(point))
        printf("Corrected: %" PRIu64 "\n", counts[CODEC_CORRECTED]);
    printf("Detected: %" PRIu64 "\n", counts[CODEC_DETECTED]);
    printf("Undetected: %" PRIu64 "\n", counts[CODEC_UNDETECTED]);
    (greek ? print_greek_percentages : print_english_percentages)(point);
}

void print_exact(const struct point *point)
{
    const bool simulated = point->tally.messages > 0;
    printf("outcome     exact%s\n", simulated ? "          observed    95% interval" : "");
    for (enum codec_outcome outcome = 0; outcome < CODEC_OUTCOMES; outcome++) {
        const struct interval interval = observed(point, outcome);
        if (outcome == CODEC_CORRECTED && !corrects(point))
            continue;
        printf("%-12s", figure_names[outcome]);
        if (!isnan(point->exact[outcome]))
            printf("%.7e", point->exact[outcome]);
        else
            printf("%-*s", simulated ? 13 : 0, "-");
        if (simulated)
            printf("  %.4e  %.4e to %.4e", interval.rate, interval.low, interval.high);
        putchar('\n');
    }
}

static int longest_name(const struct point *points, size_t count, int least)
{
    for (const struct point *point = points; point < points + count; point++)
        if ((int)strlen(point->code->name) > least)
            least = (int)strlen(point->code->name);
    return least;
}

void print_table(const struct point *points, size_t count)
{
    const int digits = snprintf(NULL, 0, "%" PRIu64, points[0].tally.messages);
    const int width = digits > 10 ? digits : 10;
    const int name_width = longest_name(points, count, 7);
    printf("%-*s  %-11s  %*s", name_width, "code", "ber", width, "messages");
    for (size_t outcome = 0; outcome < CODEC_OUTCOMES; outcome++)
        printf("  %*s", width, figure_names[outcome]);
    for (size_t outcome = 0; outcome < CODEC_OUTCOMES; outcome++)
        printf("  p_%-*s", outcome + 1 < CODEC_OUTCOMES ? 11 : 0, figure_names[outcome]);

    for (const struct point *point = points; point < points + count; point++) {
        printf("\n%-*s  %-11.6g  %*" PRIu64, name_width, point->code->name,
               point->experiment.noise.ratio, width, point->tally.messages);
        for (size_t outcome = 0; outcome < CODEC_OUTCOMES; outcome++)
            printf("  %*" PRIu64, width, point->tally.outcomes[outcome]);
        for (size_t outcome = 0; outcome < CODEC_OUTCOMES; outcome++)
            if (!isnan(point->exact[outcome]))
                printf("  %.7e", point->exact[outcome]);
            else
                printf("  %-*s", outcome + 1 < CODEC_OUTCOMES ? 13 : 0, "-");
    }
    putchar('\n');
}

/* The last column of a line needs no blanks after it. */
static void print_cell(const char *text, size_t figure, bool is_exact)
{
    const int width = figure == THROUGHPUT && is_exact ? 0 : 9;
    printf("%s%-*s", is_exact ? " " : "   ", width, text);
}

static void print_figure(double value, size_t figure, bool is_exact)
{
    char text[16] = "-";
    if (value == 0)
        strcpy(text, "0");
    else if (!isnan(value))
        snprintf(text, sizeof text, figure == THROUGHPUT ? "%.6f" : "%.3e", value);
    print_cell(text, figure, is_exact);
}

void print_comparison(const struct point *points, size_t count)
{
    const int name_width = longest_name(points, count, 4);
    size_t first = CODEC_DETECTED;
    int bits_width = 1;
    int ratio_width = 3;
    for (const struct point *point = points; point < points + count; point++) {
        const int bits = snprintf(NULL, 0, "%zu", codec_experiment_code_bits(&point->experiment));
        const int ratio = snprintf(NULL, 0, "%.6g", point->experiment.noise.ratio);
        first = corrects(point) ? CODEC_CORRECTED : first;
        bits_width = bits > bits_width ? bits : bits_width;
        ratio_width = ratio > ratio_width ? ratio : ratio_width;
    }

    printf("%*s", name_width + 2 * bits_width + ratio_width + 6, "");
    for (size_t figure = first; figure < FIGURES; figure++)
        printf("   %-*s", figure == THROUGHPUT ? 0 : 19, figure_names[figure]);
    printf("\n%-*s  %*s  %*s  %-*s", name_width, "code", bits_width, "k", bits_width, "n",
           ratio_width, "ber");
    for (size_t figure = first; figure < FIGURES; figure++) {
        print_cell("simulated", figure, false);
        print_cell("exact", figure, true);
    }
    for (const struct point *point = points; point < points + count; point++) {
        const struct codec_experiment *experiment = &point->experiment;
        printf("\n%-*s  %*zu  %*zu  %-*.6g", name_width, point->code->name, bits_width,
               codec_experiment_data_bits(experiment), bits_width,
               codec_experiment_code_bits(experiment), ratio_width, experiment->noise.ratio);
        for (size_t figure = first; figure < FIGURES; figure++) {
            print_figure(observed(point, figure).rate, figure, false);
            print_figure(point->exact[figure], figure, true);
        }
    }
    putchar('\n');
}

static void print_field(double value)
{
    putchar(',');
    if (!isnan(value))
        printf("%.7e", value);
}

void print_csv(const struct point *points, size_t count, bool with_throughput)
{
    printf("code,k,n,ber,messages,damaged,corrected,detected,undetected,"
           "p_damaged,p_corrected,p_detected,p_undetected%s\n",
           with_throughput ? ",throughput,exact_throughput" : "");
    for (const struct point *point = points; point < points + count; point++) {
        const struct codec_experiment *experiment = &point->experiment;
        printf("%s,%zu,%zu,%.15g,%" PRIu64, point->code->name,
               codec_experiment_data_bits(experiment), codec_experiment_code_bits(experiment),
               experiment->noise.ratio, point->tally.messages);
        for (size_t outcome = 0; outcome < CODEC_OUTCOMES; outcome++)
            printf(",%" PRIu64, point->tally.outcomes[outcome]);
        for (size_t outcome = 0; outcome < CODEC_OUTCOMES; outcome++)
            print_field(point->exact[outcome]);
        if (with_throughput) {
            print_field(observed(point, THROUGHPUT).rate);
            print_field(point->exact[THROUGHPUT]);
        }
        putchar('\n');
    }
}
