#include "checklist.h"
#include "cli/files/file_crc.h"
#include "cli/files/lines.h"
#include "commands.h"
#include "model.h"

#include <stdlib.h>
#include <string.h>

struct checker {
    struct codec_crc chosen, sfv;
};

/* An SFV name is relative to the list. A name that is not there as written may be padded, and then
 * loses its padding; in an SFV file it may also be from Windows. */
static char *path_of(const char *list, const struct list_entry *entry)
{
    char *name = entry->name;
    const size_t kept = entry->is_sfv && !os_is_absolute(name) ? os_directory_length(list) : 0;
    char *path = allocate(kept + strlen(name) + 1);
    sprintf(path, "%.*s%s", (int)kept, list, name);
    if (os_exists(path))
        return path;

    for (size_t end = strlen(name); end > 1 && strchr(" \t", name[end - 1]) != NULL; end--)
        name[end - 1] = path[kept + end - 1] = '\0';
    for (char *at = path + kept; entry->is_sfv && (at = strchr(at, '\\')) != NULL;)
        *at = '/';
    return path;
}

static enum exit_status check_entry(const struct checker *checker, const char *list,
                                    const struct list_entry *entry)
{
    const struct codec_crc *crc = entry->is_sfv ? &checker->sfv : &checker->chosen;
    char *path = path_of(list, entry);
    codec_u128 value = crc->empty;
    struct input input;
    enum exit_status status = EXIT_TROUBLE;
    if (input_try_open(&input, path) &&
        pass_over_file(&(struct file_pass){.crcs = crc, .values = &value, .count = 1}, &input,
                       NULL))
        status = codec_u128_equal(value, entry->crc) ? EXIT_GOOD : EXIT_CHECK_FAILED;
    else
        warn_user("%s: %s", input.name, input.error);
    input_close(&input);
    free(path);

    /* As sha256sum does, escape only what would break the line. */
    if (strpbrk(entry->name, "\n\r") != NULL) {
        print_escape_mark(entry->name);
        print_escaped(entry->name);
    } else {
        fputs(entry->name, stdout);
    }
    puts(status == EXIT_GOOD ? ": OK" : ": FAILED");
    return status;
}

static enum exit_status check_list(const struct checker *checker, const char *list)
{
    const size_t length = strlen(list);
    struct scanner extension = scan(list + length - smaller(length, strlen(".sfv")));
    const bool named_sfv = accept_word(&extension, ".sfv");
    enum exit_status status = EXIT_GOOD;
    bool any = false;
    struct lines lines;
    lines_open(&lines, list, LINES_VERBATIM, NULL);
    while (lines_next(&lines)) {
        struct list_entry entry;
        struct problem problem;
        if (!parse_list_line(lines.text, checker->chosen.model.width, named_sfv, &entry,
                             &problem)) {
            lines_refuse(&lines, &problem);
        } else if (entry.name != NULL) {
            status = worse(status, check_entry(checker, list, &entry));
            any = true;
        }
    }
    if (!any)
        warn_user("%s: no checksums found", lines.input.name);
    return worse(lines_close(&lines), any ? status : EXIT_TROUBLE);
}

static enum exit_status run(struct operands lists)
{
    static struct checker checker;
    const struct framed_model framed = chosen_model();
    require(codec_crc_init(&checker.chosen, &framed.model));
    require(codec_crc_init(&checker.sfv, &codec_catalogue_find("CRC-32")->model));

    enum exit_status status = lists.count == 0 ? check_list(&checker, "-") : EXIT_GOOD;
    for (size_t i = 0; i < lists.count; i++)
        status = worse(status, check_list(&checker, lists.values[i]));
    return status;
}

const struct subcommand check_command = {
    {
        .name = "crc check",
        .usage = "[OPTION]... [LIST]...",
        .summary = "Check files against a list from 'crc sum', or an SFV file.",
        .description =
            "Prints 'NAME: OK' or 'NAME: FAILED' for each. Give the model that made the list.\n"
            "Names in an SFV file are relative to that file. The exit status is 1 if a CRC\n"
            "differs, and 2 if a file or a line cannot be read.\n",
        .options = OPTIONS(&model_option, &generator_option),
        .examples = "crc check -m CRC-64/XZ sums\n"
                    "crc check album/tracks.sfv\n",
    },
    run,
};
