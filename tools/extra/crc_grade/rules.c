#include "rules.h"

#include "cli/parse/numbers.h"

#include <stdlib.h>
#include <string.h>

const char *const part_names[PART_COUNT] = {"encoder", "decoder", "round_trip", "messages"};

struct option timeout_option = {
    .name = "timeout",
    .value_name = "S",
    .help = "whole seconds for a case (default 5; 1 after a hang)",
};
struct option allow_option = {
    .name = "allow",
    .value_name = "CAUSE,...",
    .help = "forgive these causes, such as pad-8",
};
struct option weights_option = {
    .name = "weights",
    .value_name = "E,D,R,M",
    .help = "the four parts' weights (default 30,30,30,10)",
};

static struct patience read_patience(void)
{
    enum { LONGEST = 100000000 };
    uint64_t seconds;
    struct problem problem;
    if (!timeout_option.given)
        return (struct patience){.seconds = 5, .after_hang = 1};
    if (!parse_count(timeout_option.value, 1, UINT64_MAX, &seconds, &problem))
        fail("--timeout takes a whole number of seconds, from 1");
    const unsigned kept = seconds < LONGEST ? (unsigned)seconds : LONGEST;
    return (struct patience){kept, kept};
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

/* The part that an item such as "messages=10" names; the item is left with its number. */
static enum part take_part_name(char **item)
{
    char *name = *item;
    *item = strchr(name, '=');
    *(*item)++ = '\0';
    for (enum part part = ENCODER; part < PART_COUNT; part++)
        if (strcmp(trim(name), part_names[part]) == 0)
            return part;
    fail("--weights: '%s' is not encoder, decoder, round_trip or messages", name);
}

/* Four numbers in order; or, by name, only those that are to change. */
static void read_weights(double weights[PART_COUNT])
{
    const struct operands items = split_list(weights_option.value, ',');
    for (size_t i = 0; i < items.count; i++) {
        char *item = items.values[i];
        const bool named = strchr(item, '=') != NULL;
        if (!named && items.count != PART_COUNT)
            fail("--weights takes four numbers: encoder, decoder, round trip and messages");
        const enum part part = named ? take_part_name(&item) : (enum part)i;
        struct problem problem;
        if (!parse_real(trim(item), &weights[part], &problem) || weights[part] > 1e9)
            fail("--weights: '%s' is not a number from 0 to 1e9", item);
    }
    free(items.values);
    if (weights[ENCODER] + weights[DECODER] + weights[ROUND_TRIP] + weights[MESSAGES] <= 0)
        fail("--weights: at least one must be above 0");
}

struct rules rules_from_options(const struct suite *suite)
{
    struct rules rules = {
        .suite = suite,
        .patience = read_patience(),
        .allowed = allow_option.given ? read_allowed() : 0,
        .weights = {30, 30, 30, 10},
    };
    if (weights_option.given)
        read_weights(rules.weights);
    return rules;
}
