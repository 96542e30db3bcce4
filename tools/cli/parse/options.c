#include "options.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static struct option help = {.name = "help", .letter = 'h', .help = "show this help"};
static struct option version = {.name = "version", .help = "show the version"};
static const char *command_name;

/* The command's own options, then those that every command has, then NULL. */
static struct option *option_at(const struct command *command, size_t index)
{
    struct option *const common[] = {&help, &version, NULL};
    size_t own = 0;
    while (command->options != NULL && command->options[own] != NULL)
        own++;
    return index < own ? command->options[index] : common[index - own];
}

/* Prints each line after `prefix`, or after `first_prefix` if it is the first. */
static void print_lines(const char *first_prefix, const char *prefix, const char *name,
                        const char *text)
{
    for (const char *line = text; *line != '\0';) {
        const size_t length = strcspn(line, "\n");
        printf("%s%s%s%.*s\n", line == text ? first_prefix : prefix, name, *name ? " " : "",
               (int)length, line);
        line += length + (line[length] == '\n');
    }
}

static void print_option(const struct option *option)
{
    enum { HELP_COLUMN = 24 };
    int width = option->letter ? printf("  -%c, ", option->letter) : printf("      ");
    width += printf("--%s", option->name);
    if (option->value_name != NULL)
        width += printf(" %s", option->value_name);
    printf("%*s  %s\n", width < HELP_COLUMN ? HELP_COLUMN - width : 0, "", option->help);
}

void print_help(const struct command *command)
{
    print_lines("usage: ", "       ", command->name, command->usage);
    printf("\n%s\n\n%s\nOptions:\n", command->summary, command->description);
    for (size_t i = 0; option_at(command, i) != NULL; i++)
        print_option(option_at(command, i));
    printf("\nExamples:\n");
    print_lines("  ", "  ", "", command->examples);
}

_Noreturn void fail_usage(const char *message)
{
    fail("%s (try '%s --help')", message, command_name);
}

/* "-" is a file, and "-5" and "-.5" are numbers. */
static bool is_option(const char *argument)
{
    return argument[0] == '-' && argument[1] != '\0' && argument[1] != '.' &&
           !isdigit((unsigned char)argument[1]);
}

/* Also finds a value that is attached, as in --name=VALUE or -nVALUE. */
static struct option *find_option(const struct command *command, const char *argument,
                                  const char **attached)
{
    const bool is_long = argument[1] == '-';
    const size_t length = is_long ? strcspn(argument + 2, "=") : 0;
    const char *rest = argument + 2 + length;
    *attached = *rest == '\0' ? NULL : rest + is_long;

    for (size_t i = 0; option_at(command, i) != NULL; i++) {
        struct option *option = option_at(command, i);
        if (is_long ? strlen(option->name) == length && !memcmp(option->name, argument + 2, length)
                    : option->letter == argument[1] && (option->value_name || !*attached))
            return option;
    }
    return NULL;
}

bool expects_value(const struct command *command, const char *argument)
{
    const char *attached;
    const struct option *option =
        is_option(argument) ? find_option(command, argument, &attached) : NULL;
    return option != NULL && option->value_name != NULL && attached == NULL;
}

static bool takes_value(const struct option *option, char *const *arguments)
{
    for (; option->flag_with != NULL && *arguments != NULL && strcmp(*arguments, "--") != 0;
         arguments++)
        if (strcmp(*arguments, option->flag_with) == 0)
            return false;
    return option->value_name != NULL;
}

static void add_operand(struct operands *operands, char *value)
{
    const size_t count = ++operands->count;
    if ((count & (count - 1)) == 0)
        operands->values = reallocate(operands->values, 2 * count * sizeof *operands->values);
    operands->values[count - 1] = value;
}

static void add_match(void *operands, const char *name, enum os_kind kind)
{
    (void)kind;
    add_operand(operands, memcpy(allocate(strlen(name) + 1), name, strlen(name)));
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

/* As in a Unix shell, matches come in order, and a pattern with none stands for itself. */
static void add_expanded(struct operands *operands, char *argument)
{
    const size_t first = operands->count;
    os_expand(argument, add_match, operands);
    if (operands->count == first)
        add_operand(operands, argument);
    qsort(operands->values + first, operands->count - first, sizeof(char *), compare_names);
}

struct operands parse_arguments(const struct command *command, int argc, char **argv)
{
    static struct operands operands; /* lives as long as argv does */
    operands = (struct operands){0, reallocate(operands.values, sizeof *operands.values)};
    bool options_ended = false;
    command_name = command->name;
    report_start(command->name);

    for (int i = 1; i < argc; i++) {
        if (options_ended || !is_option(argv[i])) {
            add_expanded(&operands, argv[i]);
            continue;
        }
        if (strcmp(argv[i], "--") == 0) {
            options_ended = true;
            continue;
        }
        const char *value;
        struct option *option = find_option(command, argv[i], &value);
        if (option == NULL)
            fail("unknown option '%s' (try '%s --help')", argv[i], command->name);
        const bool has_value = takes_value(option, argv + 1);
        if (!has_value && value != NULL)
            fail("--%s takes no value", option->name);
        if (has_value && option->given)
            fail("--%s is given twice", option->name);
        if (has_value && value == NULL && (value = argv[++i]) == NULL)
            fail("--%s needs a value: %s", option->name, option->value_name);
        option->given = true;
        option->value = value;
    }

    if (help.given)
        print_help(command);
    else if (version.given)
        printf("%s (crckit) %s\n", command->name, CODEC_VERSION);
    if (help.given || version.given)
        exit(finish(EXIT_GOOD));
    return operands;
}

void forbid_together(const struct option *a, const struct option *b)
{
    if (a->given && b->given)
        fail("--%s and --%s cannot be used together", a->name, b->name);
}

size_t option_choice(const struct option *option, const char *const *choices)
{
    char list[100] = "";
    for (size_t i = 0; choices[i] != NULL; i++) {
        if (strcmp(option->value, choices[i]) == 0)
            return i;
        const char *before = choices[i + 1] != NULL ? ", " : " or ";
        const size_t used = strlen(list);
        snprintf(list + used, sizeof list - used, "%s%s", i > 0 ? before : "", choices[i]);
    }
    fail("--%s takes %s, not '%s'", option->name, list, option->value);
}

char *join_operands(struct operands operands)
{
    size_t size = 1;
    for (size_t i = 0; i < operands.count; i++)
        size += strlen(operands.values[i]) + 1;
    char *joined = allocate(size);
    char *end = joined;
    for (size_t i = 0; i < operands.count; i++)
        end += sprintf(end, "%s%s", i > 0 ? " " : "", operands.values[i]);
    return joined;
}

struct operands split_list(const char *list, char separator)
{
    const size_t size = strlen(list) + 1; /* also the most items that there can be */
    struct operands items = {.values = allocate(size * sizeof(char *) + size)};
    for (char *item = memcpy(items.values + size, list, size); item != NULL;) {
        items.values[items.count++] = item;
        item = strchr(item, separator);
        if (item != NULL)
            *item++ = '\0';
    }
    return items;
}
