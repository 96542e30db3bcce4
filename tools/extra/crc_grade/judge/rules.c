#include "rules.h"

#include "extra/crc_grade/cases/import.h"

#include "cli/parse/numbers.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

struct option timeout_option = {
    .name = "timeout",
    .value_name = "S",
    .help = "whole seconds for a case (default 5; less after a hang)",
};
struct option allow_option = {
    .name = "allow",
    .value_name = "CAUSE,...",
    .help = "forgive these causes, such as pad-8",
};
struct option weights_option = {
    .name = "weights",
    .value_name = "W,...",
    .help = "the weights of the parts, such as 30,30,30,10",
};

/* Stopping a program takes a moment too, so a budget of 13 seconds costs about 15. */
static struct time_limits read_time_limits(void)
{
    enum { BUDGET = 13, LONGEST = 100000000 };
    uint64_t seconds;
    struct problem problem;
    if (!timeout_option.given)
        return (struct time_limits){.seconds = 5, .budget = BUDGET};
    if (!parse_count(timeout_option.value, 1, UINT64_MAX, &seconds, &problem))
        fail("--timeout takes a whole number of seconds, from 1");
    const double kept = seconds < LONGEST ? (double)seconds : LONGEST;
    return (struct time_limits){kept, .fixed = true, .budget = fmax(BUDGET, 3 * kept + 1)};
}

static char *trim(char *text)
{
    text += strspn(text, " ");
    for (size_t end = strlen(text); end > 0 && text[end - 1] == ' '; end--)
        text[end - 1] = '\0';
    return text;
}

static unsigned read_allowed(void)
{
    unsigned allowed = 0;
    const struct operands names = split_list(allow_option.value, ',');
    for (size_t i = 0; i < names.count; i++) {
        const char *name = trim(names.values[i]);
        if (cause_named(name) == 0) {
            struct buffer all = {0};
            add_cause_names(&all, ALL_CAUSES);
            fail("--allow: '%s' is not a cause; there are: %s", name, (const char *)all.bytes);
        }
        allowed |= cause_named(name);
    }
    free(names.values);
    return allowed;
}

PRINTF_LIKE(2)
static _Noreturn void fail_weights(const struct words *parts, const char *format, ...)
{
    static struct buffer message;
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    for (size_t i = 0; i < parts->count; i++)
        buffer_printf(&message, "%s%s", i == 0 ? "; the parts are " : ", ", parts->list[i]);
    fail("--weights: %s", buffer_text(&message));
}

/* The part that an item such as "messages=10" names; the item is left with its number. */
static size_t take_part_name(const struct words *parts, char **item)
{
    char *name = *item;
    *item = strchr(name, '=');
    *(*item)++ = '\0';
    const size_t part = words_find(parts, trim(name));
    if (part == parts->count)
        fail_weights(parts, "'%s' is not a part", name);
    return part;
}

/* A number for each part in order; or, by name, only those that are to change. */
static void read_weights(struct suite *suite)
{
    static const char *const in_words[] = {"no", "one", "two", "three", "four"};
    const size_t count = suite->parts.count;
    const struct operands items = split_list(weights_option.value, ',');
    for (size_t i = 0; i < items.count; i++) {
        char *item = items.values[i];
        const bool named = strchr(item, '=') != NULL;
        if (!named && items.count != count)
            fail_weights(&suite->parts, "give %s number%s, or PART=NUMBER",
                         count < COUNT_OF(in_words) ? in_words[count] : "all the",
                         count == 1 ? "" : "s");
        const size_t part = named ? take_part_name(&suite->parts, &item) : i;
        if (!parse_weight(trim(item), &suite->weights[part]))
            fail("--weights: '%s' is not a number from 0 to 1e9", item);
    }
    free(items.values);
}

struct rules rules_from_options(struct suite *suite)
{
    if (weights_option.given)
        read_weights(suite);
    bool counts = false;
    for (size_t i = 0; i < suite->case_count; i++)
        counts |= suite->weights[suite->cases[i].part] > 0;
    if (!counts)
        fail("the weight of at least one part with cases must be above 0");
    return (struct rules){
        .suite = suite,
        .limits = read_time_limits(),
        .allowed = allow_option.given ? read_allowed() : 0,
    };
}
