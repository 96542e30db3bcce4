#include "study.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

const char *const outcome_names[CODEC_OUTCOMES] = {"damaged", "corrected", "detected",
                                                   "undetected"};

static void print_percentage(const char *label, const struct point *point,
                             enum codec_outcome outcome)
{
    char digits[32];
    int length = snprintf(digits, sizeof digits, "%.10f", 100 * observed(point, outcome).rate);
    while (digits[length - 1] == '0' && digits[length - 2] != '.')
        length--;
    printf("%s: %.*s %%\n", label, length, digits);
}

void print_counts(const struct point *point, bool greek)
{
    enum { CRC, OTHER_CODE, GREEK };
    static const char *const wordings[][3] = {
        [CRC] = {"Messages received with errors", "Messages detected as wrong by the CRC",
                 "Messages with errors that the CRC missed"},
        [OTHER_CODE] = {"Messages received with errors", "Messages detected as wrong by the code",
                        "Messages with errors that the code missed"},
        [GREEK] = {"Ποσοστό των μηνυμάτων που φθάνουν με σφάλμα στον αποδέκτη",
                   "ποσοστό των μηνυμάτων που ανιχνεύονται ως εσφαλμένα από το CRC",
                   "Το ποσοστό των μηνυμάτων που φθάνουν με σφάλμα στο αποδέκτη και δεν "
                   "ανιχνεύονται από το "
                   "CRC"},
    };
    const size_t english = point->code->data_bits > 0 ? OTHER_CODE : CRC;
    const char *const *labels = wordings[greek ? GREEK : english];
    const uint64_t *counts = point->tally.outcomes;
    printf("Received incorrectly: %" PRIu64 "\n", counts[CODEC_DAMAGED]);
    if (point->experiment.scheme != CODEC_SCHEME_CRC)
        printf("Corrected: %" PRIu64 "\n", counts[CODEC_CORRECTED]);
    printf("Detected: %" PRIu64 "\n", counts[CODEC_DETECTED]);
    printf("Undetected: %" PRIu64 "\n", counts[CODEC_UNDETECTED]);
    print_percentage(labels[0], point, CODEC_DAMAGED);
    print_percentage(labels[1], point, CODEC_DETECTED);
    print_percentage(labels[2], point, CODEC_UNDETECTED);
}

struct interval observed(const struct point *point, enum codec_outcome outcome)
{
    const double z = 1.959964;
    const double trials = (double)point->tally.messages;
    const double count = (double)point->tally.outcomes[outcome];
    if (trials == 0)
        return (struct interval){0, 0, 1};
    const double centre = (count + z * z / 2) / (trials + z * z);
    const double spread =
        z * sqrt(count * (trials - count) / trials + z * z / 4) / (trials + z * z);
    return (struct interval){count / trials, count > 0 ? centre - spread : 0,
                             fmin(centre + spread, 1)};
}

void print_exact(const struct point *point)
{
    const bool simulated = point->tally.messages > 0;
    printf("outcome     exact%s\n", simulated ? "          observed    95% interval" : "");
    for (enum codec_outcome outcome = 0; outcome < CODEC_OUTCOMES; outcome++) {
        const struct interval interval = observed(point, outcome);
        if (outcome == CODEC_CORRECTED && point->experiment.scheme == CODEC_SCHEME_CRC)
            continue;
        printf("%-12s", outcome_names[outcome]);
        if (!isnan(point->exact[outcome]))
            printf("%.7e", point->exact[outcome]);
        else
            printf("%-*s", simulated ? 13 : 0, "-");
        if (simulated)
            printf("  %.4e  %.4e to %.4e", interval.rate, interval.low, interval.high);
        putchar('\n');
    }
}

void print_table(const struct point *points, size_t count)
{
    const int digits = snprintf(NULL, 0, "%" PRIu64, points[0].tally.messages);
    const int width = digits > 10 ? digits : 10;
    int name_width = 7;
    for (const struct point *point = points; point < points + count; point++)
        if ((int)strlen(point->code->name) > name_width)
            name_width = (int)strlen(point->code->name);
    printf("%-*s  %-11s  %*s", name_width, "code", "ber", width, "messages");
    for (size_t outcome = 0; outcome < CODEC_OUTCOMES; outcome++)
        printf("  %*s", width, outcome_names[outcome]);
    for (size_t outcome = 0; outcome < CODEC_OUTCOMES; outcome++)
        printf("  p_%-*s", outcome + 1 < CODEC_OUTCOMES ? 11 : 0, outcome_names[outcome]);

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

void print_csv(const struct point *points, size_t count)
{
    puts("code,k,n,ber,messages,damaged,corrected,detected,undetected,"
         "p_damaged,p_corrected,p_detected,p_undetected");
    for (const struct point *point = points; point < points + count; point++) {
        const struct codec_experiment *experiment = &point->experiment;
        printf("%s,%zu,%zu,%.15g,%" PRIu64, point->code->name,
               codec_experiment_data_bits(experiment), codec_experiment_code_bits(experiment),
               experiment->noise.ratio, point->tally.messages);
        for (size_t outcome = 0; outcome < CODEC_OUTCOMES; outcome++)
            printf(",%" PRIu64, point->tally.outcomes[outcome]);
        for (size_t outcome = 0; outcome < CODEC_OUTCOMES; outcome++)
            if (!isnan(point->exact[outcome]))
                printf(",%.7e", point->exact[outcome]);
            else
                putchar(',');
        putchar('\n');
    }
}
