/* One description of a command gives its option parser and its help. The man pages and the shell
 * completion are made from that help. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "cli/base/report.h"

struct option {
    const char *name;       /* without the dashes */
    char letter;            /* or 0 */
    const char *value_name; /* NULL for a flag */
    const char *help;
    const char *flag_with; /* such as "--lines": beside that, it takes no value */

    /* Set by parse_arguments. */
    bool given;
    const char *value;
};

struct command {
    const char *name;
    const char *usage;       /* what follows the name; one form a line */
    const char *summary;     /* one sentence */
    const char *description; /* whole lines, as are the examples */
    struct option *const *options;
    const char *examples;
};

/* For `options`. */
#define OPTIONS(...) ((struct option *const[]){__VA_ARGS__, NULL})

/* The arguments that are not options, in order. */
struct operands {
    size_t count;
    char **values;
};

/* Every main starts here. Handles --help and --version, and fails on a bad option. */
struct operands parse_arguments(const struct command *command, int argc, char **argv);

/* Whether the argument is an option of the command whose value is the next argument. */
bool expects_value(const struct command *command, const char *argument);

void print_help(const struct command *command);

/* Fails with the message, and points to --help. */
_Noreturn void fail_usage(const char *message);

/* Fails if both were given. */
void forbid_together(const struct option *a, const struct option *b);

/* The index of the option's value among `choices`, which end with NULL. Fails on any other. */
size_t option_choice(const struct option *option, const char *const *choices);

/* The operands with a space between each two, in a string for the caller to free. */
char *join_operands(struct operands operands);

/* The items of a list such as "17,40". Freeing `values` frees them all. */
struct operands split_list(const char *list, char separator);

#endif
