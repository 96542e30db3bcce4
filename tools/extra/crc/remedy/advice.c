#include "advice.h"

#include "extra/crc/frames/log.h"

#include <string.h>

struct words {
    char text[2 * sizeof(struct model_line)];
};

static void add_words(struct words *words, const char *more)
{
    const size_t used = strlen(words->text);
    snprintf(words->text + used, sizeof words->text - used, "%s%s", used > 0 ? ", and " : "", more);
}

static void add_uncovered(struct words *words, size_t count, unsigned unit, const char *where)
{
    char text[80];
    snprintf(text, sizeof text, "with %zu %s%s skipped at the %s", count,
             unit == 8 ? "byte" : "bit", count == 1 ? "" : "s", where);
    add_words(words, text);
}

/* The changes to the model, except its order. A change with words of its own explains the rest. */
static void add_model_changes(struct words *words, const struct codec_layout *given, unsigned unit,
                              const struct remedy *remedy)
{
    const struct codec_layout *layout = &remedy->framing.layout;
    if (remedy->newline > 0)
        add_words(words, "without the final newline");
    if (remedy->change != NULL) {
        add_words(words, remedy->change);
        return;
    }
    if (layout->skip != given->skip)
        add_uncovered(words, layout->skip, unit, "start");
    if (layout->tail != given->tail + remedy->newline)
        add_uncovered(words, layout->tail, unit, "end");
    if (layout->mark.size != given->mark.size ||
        memcmp(layout->mark.bytes, given->mark.bytes, given->mark.size) != 0)
        add_words(words, layout->mark.size > 0 ? "with the sign before the check not covered"
                                               : "with no mark before the check");
}

static struct words model_text(const struct remedy *remedy)
{
    const struct codec_check_model *check = &remedy->framing.check.model;
    struct words model;
    snprintf(model.text, sizeof model.text, "%s %s",
             check_name(check) != NULL ? check_name(check) : check_line(check).text,
             layout_line(&remedy->framing.layout).text);
    return model;
}

/* As one word for a POSIX shell, after a space. */
static void print_quoted(const char *text)
{
    static const char safe[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_./-";
    if (*text != '\0' && text[strspn(text, safe)] == '\0') {
        fprintf(stderr, " %s", text);
        return;
    }
    fputs(" '", stderr);
    for (size_t length; *text != '\0'; text += length) {
        length = *text == '\'' ? 1 : strcspn(text, "'");
        if (*text == '\'')
            fputs("'\\''", stderr);
        else
            fwrite(text, 1, length, stderr);
    }
    fputc('\'', stderr);
}

static void explain_chance(const struct remedy *remedy)
{
    char odds[40] = "less than 1 in a million";
    if (remedy->chance >= 1e-6)
        snprintf(odds, sizeof odds, "about 1 in %.0f", 1 / remedy->chance);
    warn_user("the chance of such a fit by accident is %s (%zu %s tried)", odds, remedy->tries,
              remedy->tries == 1 ? "change was" : "changes were");
}

void explain_remedy(const char *subject, const struct framing *given, unsigned unit,
                    const struct remedy *remedy)
{
    static const char *const rereadings[REREADINGS] = {
        [AS_HEX_LIST] = "if the text is read as a list of hex bytes",
        [WITH_CRLF] = "with CR LF line ends in place of LF",
        [WITH_LF] = "with LF line ends in place of CR LF"};
    const bool low_first = remedy->framing.layout.low_first;
    struct words words = {""};
    unit = codec_layout_unit(&given->layout, unit);
    if (remedy->rereading != AS_GIVEN)
        add_words(&words, rereadings[remedy->rereading]);
    const size_t unchanged = strlen(words.text);
    add_model_changes(&words, &given->layout, unit, remedy);
    const bool new_model = strlen(words.text) > unchanged;
    const bool new_order = remedy->change == NULL && low_first != given->layout.low_first;
    if (new_order)
        add_words(&words, unit == 8 ? "in the other byte order" : "in the other bit order");

    if (new_model)
        warn_user("%s would fit %s: try -m '%s'", subject, words.text, model_text(remedy).text);
    else if (new_order)
        warn_user("%s would fit %s: try --order %s", subject, words.text,
                  low_first ? "little" : "big");
    else
        warn_user("%s would fit %s", subject, words.text);
    explain_chance(remedy);
}

static void start_command(const struct remedy *remedy, bool reads_stdin)
{
    warn_user("the command with that change%s is:", reads_stdin ? ", for the same input," : "");
    fputs("  crc verify -m", stderr);
    print_quoted(model_text(remedy).text);
    if (remedy->rereading == WITH_CRLF || remedy->rereading == WITH_LF)
        fputs(remedy->rereading == WITH_CRLF ? " --line-ends crlf" : " --line-ends lf", stderr);
    else if (line_ends_option.given)
        fprintf(stderr, " --line-ends %s", line_ends_option.value);
}

static void print_file_operand(const char *path)
{
    if (strcmp(path, "-") == 0)
        return;
    if (*path == '-')
        fputs(" --", stderr);
    print_quoted(path);
}

static void print_option(const char *name, const char *value)
{
    fprintf(stderr, " --%s", name);
    print_quoted(value);
}

void print_frame_command(const struct remedy *remedy, const char *path)
{
    const bool as_list = remedy->rereading == AS_HEX_LIST;
    const bool has_list = *typed_list() != '\0';
    if (hex_file_option.given)
        path = hex_file_option.value;
    const bool is_argument = text_option.given || bits_option.given || has_list;
    start_command(remedy, !is_argument && strcmp(path, "-") == 0);
    if (decimal_option.given)
        fputs(" --decimal", stderr);
    if (text_option.given)
        print_option(as_list ? hex_option.name : text_option.name, text_option.value);
    else if (bits_option.given)
        print_option(bits_option.name, bits_option.value);
    else if (has_list)
        print_option(hex_option.name, typed_list());
    else if (hex_file_option.given || as_list)
        print_option(hex_file_option.name, path);
    else
        print_file_operand(path);
    fputc('\n', stderr);
}

void print_log_command(const struct remedy *remedy, bool is_text, const char *path)
{
    start_command(remedy, strcmp(path, "-") == 0);
    const struct option *form = &hex_option;
    if (is_text && remedy->rereading != AS_HEX_LIST)
        form = &text_option;
    else if (bits_option.given || decimal_option.given)
        form = bits_option.given ? &bits_option : &decimal_option;
    fprintf(stderr, " --lines --%s", form->name);
    if (id_option.given)
        print_option(id_option.name, id_option.value);
    print_file_operand(path);
    fputc('\n', stderr);
}
