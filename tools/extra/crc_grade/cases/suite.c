#include "suite.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

const char *const check_names[CHECK_COUNT] = {"message", "contains", "text", "bits", "hex", "file"};

static bool differ_only_in_case(const char *a, const char *b)
{
    size_t at = 0;
    while (a[at] != '\0' && tolower((unsigned char)a[at]) == tolower((unsigned char)b[at]))
        at++;
    return a[at] == b[at] && strcmp(a, b) != 0;
}

/* It may become a file name, a word of a command and a heading in a spreadsheet. */
static void check_name(const char *what, const char *name, const struct words *others)
{
    bool plain = isalnum((unsigned char)*name) != 0;
    for (const char *at = name; *at != '\0'; at++)
        plain &= isalnum((unsigned char)*at) || *at == '_' || *at == '-';
    if (!plain)
        fail("'%s' cannot be the name of a %s: use letters, digits, _ and -", name, what);
    for (size_t i = 0; i < others->count; i++)
        if (differ_only_in_case(name, others->list[i]))
            fail("the %s '%s' is also spelled '%s'; use one spelling", what, others->list[i], name);
}

size_t suite_program(struct suite *suite, const char *name)
{
    check_name("program", name, &suite->programs);
    const size_t program = words_add_once(&suite->programs, name);
    if (program == MAX_PROGRAMS)
        fail("an assignment can have at most %d programs", MAX_PROGRAMS);
    return program;
}

size_t suite_part(struct suite *suite, const char *name)
{
    check_name("part", name, &suite->parts);
    const size_t known = suite->parts.count;
    const size_t part = words_add_once(&suite->parts, name);
    if (part == MAX_PARTS)
        fail("an assignment can have at most %d parts", MAX_PARTS);
    if (part == known)
        suite->weights[part] = 1;
    return part;
}

void suite_add_case(struct suite *suite, struct test_case test)
{
    if (suite->case_count == MAX_CASES)
        fail("an assignment can have at most %d cases", MAX_CASES);
    suite->cases = reallocate(suite->cases, (suite->case_count + 1) * sizeof test);
    suite->cases[suite->case_count++] = test;
}

static void add_trial_case(struct suite *suite, const struct trial *trial, enum case_kind kind)
{
    struct buffer name = {0};
    buffer_printf(&name, "%s %s %u, %s",
                  kind == ROUND_TRIP ? "round trip" : suite->programs.list[kind], trial->generator,
                  trial->data_bits, trial_input_name(trial));
    if (kind != ENCODER)
        buffer_printf(&name, ", ratio %s", trial->ratio_text);
    suite_add_case(suite, (struct test_case){.kind = kind,
                                             .part = kind,
                                             .program = kind == DECODER ? DECODER : ENCODER,
                                             .name = (char *)name.bytes,
                                             .trial = trial});
}

void suite_add_trial(struct suite *suite, struct trial trial)
{
    if (trial_degree(&trial) > suite->max_degree) {
        trial_free(&trial);
        return;
    }
    struct trial *kept = allocate(sizeof trial);
    *kept = trial;
    suite->trials = reallocate(suite->trials, (suite->trial_count + 1) * sizeof(struct trial *));
    suite->trials[suite->trial_count++] = kept;
    for (enum case_kind kind = ENCODER; kind <= (trial.round_trip ? ROUND_TRIP : DECODER); kind++)
        add_trial_case(suite, kept, kind);
}

void suite_free(struct suite *suite)
{
    for (size_t i = 0; i < suite->trial_count; i++) {
        trial_free(suite->trials[i]);
        free(suite->trials[i]);
    }
    for (size_t i = 0; i < suite->case_count; i++) {
        struct command_case *command = &suite->cases[i].command;
        buffer_free(&command->arguments);
        buffer_free(&command->typed);
        buffer_free(&command->input);
        buffer_free(&command->expected);
        buffer_free(&command->forbidden);
        buffer_free(&command->hint);
        free(suite->cases[i].name);
    }
    free(suite->trials);
    free(suite->cases);
    words_free(&suite->programs);
    words_free(&suite->parts);
}

const struct buffer *case_input(const struct test_case *test)
{
    if (test->kind == COMMAND)
        return &test->command.input;
    return test->kind == DECODER ? &test->trial->received : &test->trial->input;
}

bool suite_judges_values(const struct suite *suite)
{
    for (size_t i = 0; i < suite->case_count; i++) {
        const enum check check = suite->cases[i].command.check;
        if (check == CHECK_CONTAINS || check == CHECK_BITS || check == CHECK_HEX)
            return true;
    }
    return false;
}
