#include "study.h"

#include "cli/files/lines.h"
#include "cli/parse/numbers.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool parse_messages(const char *text, struct study *study, struct problem *problem)
{
    return parse_count(text, 0, UINT64_C(1000000000000000), &study->messages, problem) &&
           (study->messages > 0 || study->may_send_none ||
            refuse(problem, 0,
                   "sending 0 messages needs --exact, which computes the figures instead"));
}

static bool parse_data_bits(const char *text, struct study *study, struct problem *problem)
{
    uint64_t count;
    if (!parse_count(text, 1, CODEC_SIMULATE_MAX_DATA_BITS, &count, problem))
        return false;
    study->data_bits = (size_t)count;
    return true;
}

/* Commas may separate groups of bits, so 1101,1011 is one generator. */
static void warn_if_list(const char *text)
{
    const struct operands parts = split_list(text, ',');
    size_t generators = 0;
    for (size_t i = 0; i < parts.count; i++) {
        struct codec_generator generator;
        struct problem ignored;
        generators += parse_divisor(parts.values[i], &generator, &ignored);
    }
    if (parts.count > 1 && generators == parts.count)
        warn_user("P is read as one generator; to compare several, list them after --code");
    free(parts.values);
}

static bool parse_p(const char *text, struct study *study, struct problem *problem)
{
    warn_if_list(text);
    return parse_divisor(text, &study->generator, problem);
}

static bool parse_sweep(struct operands parts, struct study *study, struct problem *problem)
{
    double from;
    double to;
    uint64_t count;
    if (parts.count != 3)
        return refuse(problem, 0, "a sweep is FROM:TO:POINTS, such as 1e-5:1e-1:9");
    if (!parse_ratio(parts.values[0], &from, problem) ||
        !parse_ratio(parts.values[1], &to, problem)) {
        problem->column = 0; /* it counted within one part */
        return false;
    }
    if (!parse_count(parts.values[2], 2, MAX_POINTS, &count, problem))
        return refuse(problem, 0, "a sweep has a whole number of points, from 2 to %d", MAX_POINTS);
    if (from == 0 || to == 0)
        return refuse(problem, 0,
                      "a sweep cannot reach 0, because its points are spaced by a constant factor");

    /* Cut to six digits, a point is the same everywhere, and can be typed in again. */
    study->ratio_count = (size_t)count;
    for (size_t i = 0; i < count; i++) {
        char digits[32];
        snprintf(digits, sizeof digits, "%.6g",
                 exp(log(from) + (log(to) - log(from)) * (double)i / (double)(count - 1)));
        study->ratios[i] = strtod(digits, NULL);
    }
    study->ratios[0] = from;
    study->ratios[count - 1] = to;
    return true;
}

static bool parse_ber(const char *text, struct study *study, struct problem *problem)
{
    const struct operands parts = split_list(text, ':');
    study->ratio_count = 1;
    bool good = parts.count > 1 ? parse_sweep(parts, study, problem)
                                : parse_ratio(text, study->ratios, problem);
    free(parts.values);
    for (size_t i = 0; i < study->ratio_count && good; i++) {
        const enum codec_status status =
            codec_noise_check((struct codec_noise){study->ratios[i], study->burst});
        good = status == CODEC_OK || refuse(problem, 0, "%s", codec_status_message(status));
    }
    return good;
}

enum { MESSAGES, K, P, BER, QUESTIONS };

static const struct question {
    const char *name, *prompt;
    bool (*parse)(const char *text, struct study *study, struct problem *problem);
} questions[QUESTIONS] = {
    {"MESSAGES", "Enter number of random messages you want to send: ", parse_messages},
    {"K", "Enter number of bits (k): ", parse_data_bits},
    {"P", "Enter binary number (P): ", parse_p},
    {"BER", "Enter bit error rate (BER): ", parse_ber},
};

static void ask(const struct question *question, struct lines *lines, struct study *study)
{
    struct problem problem;
    for (lines->prompt = question->prompt; lines_next(lines); lines_refuse(lines, &problem))
        if (question->parse(lines->text, study, &problem))
            return;
    if (lines->interactive)
        exit(finish(EXIT_GOOD));
    fail("the input ended before a value for %s", question->name);
}

enum exit_status ask_questions(struct study *study, struct operands operands, bool message_given)
{
    const bool asks_k = count_codes(study, ASKS_K) > 0;
    const bool asks_p = count_codes(study, ASKS_P) > 0;
    /* A generator is never "1", so that can only be the number of messages. */
    const bool starts_with_one =
        asks_p && operands.count > 0 && strcmp(operands.values[0], "1") == 0;
    const bool starts_at_p = message_given && operands.count <= 1U + asks_p && !starts_with_one;
    if (operands.count > 2U + asks_k + asks_p)
        fail_usage(asks_p   ? "too many arguments"
                   : asks_k ? "these codes take only MESSAGES, K and BER"
                            : "these codes take only MESSAGES and BER");

    struct lines lines;
    lines_open(&lines, "-", LINES_TYPED, "");
    size_t used = 0;
    for (size_t i = starts_at_p ? P : MESSAGES; i < QUESTIONS; i++) {
        struct problem problem;
        if ((i == K && !asks_k) || (i == P && !asks_p))
            continue;
        if (used == operands.count)
            ask(&questions[i], &lines, study);
        else if (!questions[i].parse(operands.values[used++], study, &problem))
            fail_with_problem(questions[i].name, &problem);
    }
    return lines_close(&lines);
}
