#include "study.h"

#include "cli/files/lines.h"
#include "cli/parse/numbers.h"
#include "cli/parse/polynomial.h"

#include <codec/catalogue.h>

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
    study->base.data_bits = (size_t)count;
    return true;
}

/* Of a named model only the generator matters: the rest changes no verdict. */
static bool parse_divisor(const char *text, struct study *study, struct problem *problem)
{
    if (parse_short_generator(text, CODEC_SIMULATE_MAX_WIDTH, &study->base.generator, problem))
        return true;
    /* Names go by their letters and digits alone, which would make X-25 of the slip x^2+5. */
    const struct codec_catalogue_entry *entry =
        strpbrk(text, "^+") == NULL ? codec_catalogue_find(text) : NULL;
    struct scanner start = scan(text);
    if (entry == NULL && accept_word(&start, "crc"))
        return refuse(problem, 0, "no model has this name; 'crc list' shows them all");
    if (entry == NULL)
        return false;
    if (entry->model.width > CODEC_SIMULATE_MAX_WIDTH)
        return refuse(problem, 0, "the degree of %s is over the limit of %d", entry->name,
                      CODEC_SIMULATE_MAX_WIDTH);
    study->base.generator = codec_crc_generator(&entry->model);
    return true;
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
            codec_noise_check((struct codec_noise){study->ratios[i], study->base.noise.burst});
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
    {"P", "Enter binary number (P): ", parse_divisor},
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
    bool has_crc = false;
    for (size_t i = 0; i < study->code_count; i++)
        has_crc |= study->codes[i].scheme == CODEC_SCHEME_CRC;
    /* A generator is never "1", so that can only be the number of messages. */
    const bool starts_at_p = message_given && operands.count < 3 &&
                             (operands.count == 0 || strcmp(operands.values[0], "1") != 0);
    if (operands.count > (has_crc ? QUESTIONS : 2))
        fail_usage(has_crc ? "too many arguments" : "these codes take only MESSAGES and BER");

    struct lines lines;
    lines_open(&lines, "-", LINES_TYPED, "");
    size_t used = 0;
    for (size_t i = starts_at_p ? P : MESSAGES; i < QUESTIONS; i++) {
        struct problem problem;
        if (!has_crc && (i == K || i == P))
            continue;
        if (used == operands.count)
            ask(&questions[i], &lines, study);
        else if (!questions[i].parse(operands.values[used++], study, &problem))
            fail_with_problem(questions[i].name, &problem);
    }
    return lines_close(&lines);
}
