#include "cli/files/lines.h"
#include "commands.h"
#include "lists/locate.h"
#include "lists/models.h"
#include "lists/names.h"
#include "lists/queue.h"
#include "lists/verdict.h"
#include "model.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static struct option quiet = {.name = "quiet", .help = "print only the files that fail"};
static struct option ignore_missing = {.name = "ignore-missing",
                                       .help = "skip files that do not exist"};
static struct option names = {.name = "names", .help = "check each FILE by the CRC in its name"};

static struct codec_check chosen;
static struct tally tally;

/* One file */

struct expectation {
    char *label;
    bool is_cksum, short_value;
    codec_u128 value;
    uint64_t size;
};

static void judge(const char *label, const struct file_sum *sum, bool fits)
{
    const enum verdict if_good = fits ? INTACT : DIFFERENT;
    give_verdict(&tally, label, sum->good ? if_good : UNCHECKED);
}

static void judge_entry(void *context, const struct file_sum *sum)
{
    struct expectation *expected = context;
    const codec_u128 value = expected->is_cksum ? cksum_value(sum->value, sum->size) : sum->value;
    const bool fits = codec_u128_equal(value, expected->value) &&
                      (!expected->is_cksum || sum->size == expected->size);
    if (sum->good && !fits && expected->short_value)
        warn_user("%s: its CRC in the list has fewer than 8 digits, so that line may be cut short",
                  expected->label);
    judge(expected->label, sum, fits);
    free(expected->label);
    free(expected);
}

static void queue_entry(const struct list_entry *entry, const struct location *location)
{
    struct expectation *expected = allocate(sizeof *expected);
    *expected = (struct expectation){copy_name(location->label), entry->form == FORM_CKSUM,
                                     entry->short_value, entry->value, entry->size};
    queue_file((struct file_job){location->path, entry->check, judge_entry, expected},
               &location->file);
}

static void fail_file(const char *label, const char *path, const char *cause)
{
    finish_queue();
    warn_user("%s: %s", path, cause);
    give_verdict(&tally, label, UNCHECKED);
}

static void miss_file(const char *label, const char *path)
{
    const int cause = why_no_file(path);
    if (cause != ENOENT || !ignore_missing.given)
        fail_file(label, path, strerror(cause));
}

/* One list */

struct list {
    const char *path;
    struct lines lines;
    enum list_form form; /* of the latest entry */
    struct bitstring
        held; /* names after "# ", each with a zero byte: missing files if the list is SFV */
    bool any; /* whether a line was an entry */
    unsigned binary_lines; /* that were refused and hold control characters */
};

static void miss_entry(const struct list *list, const struct list_entry *entry, enum match match)
{
    struct location location;
    expected_location(list->path, entry, &location);
    if (match == SEVERAL_MATCHES)
        fail_file(location.label, location.path,
                  "no such file, but several whose names differ from it only in case or code page");
    else
        miss_file(location.label, location.path);
}

/* The first sure entry tells whether the lines before it that start with "# " were comments. */
static void take_form(struct list *list, enum list_form form)
{
    for (size_t at = 0; form == FORM_SFV && at < list->held.length / 8;) {
        struct list_entry entry = {.form = FORM_SFV};
        at += 1 + (size_t)sprintf(entry.name, "%s", (const char *)list->held.bytes + at);
        miss_entry(list, &entry, NO_MATCH);
    }
    bitstring_free(&list->held);
    list->form = form;
    list->any = true;
}

/* Returns the first reading whose file is there, by an exact name if any has one; or NULL. */
static const struct list_entry *locate_line(const struct list *list, const struct list_line *line,
                                            struct location *location, enum match *match)
{
    *match = ONE_MATCH;
    for (size_t i = 0; i < line->count; i++)
        if (locate_as_written(list->path, &line->readings[i], location))
            return &line->readings[i];
    for (size_t i = 0; i < line->count; i++)
        if ((*match = locate_lookalike(list->path, &line->readings[i], location)) != NO_MATCH)
            return &line->readings[i];
    return NULL;
}

/* What a line is if no file helps to tell; NULL if it is not an entry. */
static const struct list_entry *likeliest(const struct list *list, const struct list_line *line)
{
    const struct list_entry *best = NULL;
    for (const struct list_entry *entry = line->readings; entry < line->readings + line->count;
         entry++) {
        const bool as_before = entry->form == list->form;
        const bool sure = entry->doubt == NO_DOUBT || (entry->doubt != ONLY_IF_FOUND && as_before);
        if (sure && (best == NULL || (as_before && best->form != list->form)))
            best = entry;
    }
    return best;
}

static void take_line(struct list *list, const struct list_line *line)
{
    struct location location;
    enum match match;
    const struct list_entry *entry = locate_line(list, line, &location, &match);
    if (entry == NULL) {
        entry = likeliest(list, line);
        match = NO_MATCH;
    }
    if (entry != NULL) {
        take_form(list, entry->form);
        if (match == ONE_MATCH)
            queue_entry(entry, &location);
        else
            miss_entry(list, entry, match);
    } else if (line->problem.message[0] != '\0') {
        lines_refuse(&list->lines, &line->problem);
    } else if (list->form == FORM_UNKNOWN && line->count > 0 &&
               line->readings->doubt == UNLESS_COMMENT) {
        bitstring_append_bytes(&list->held, line->readings->name, strlen(line->readings->name) + 1);
    }
}

static bool has_control_character(const struct lines *lines)
{
    for (size_t i = 0; i < lines->length; i++)
        if ((uint8_t)lines->text[i] < ' ' && lines->text[i] != '\t')
            return true;
    return false;
}

/* Stops early in a binary file, where every line would get a message. */
static void take_lines(struct list *list, bool named_sfv)
{
    enum { MAX_BINARY_LINES = 3 };
    struct lines *lines = &list->lines;
    while ((list->any || list->binary_lines < MAX_BINARY_LINES) && lines_next(lines)) {
        const uint64_t refused = lines->refused;
        struct list_line line;
        if (lines_require_text(lines)) {
            read_list_line(lines->text, &chosen, named_sfv, &line);
            take_line(list, &line);
        }
        list->binary_lines += lines->refused > refused && has_control_character(lines);
    }
}

static void explain_no_verdict(const struct list *list)
{
    const char *name = list->lines.input.name;
    if (list->any) {
        warn_user("%s: no file was verified", name);
        return;
    }
    warn_user("%s: no checksums found%s", name,
              list->binary_lines > 0 ? "; this looks like a binary file, not a list" : "");
    if (list->lines.refused > 0)
        warn_user("to check a file against a CRC in its name, use 'crc check --names FILE'; to "
                  "print its CRC, use 'crc sum FILE'");
}

static bool is_named_sfv(const char *path)
{
    const size_t length = strlen(path);
    struct scanner extension = scan(path + length - smaller(length, strlen(".sfv")));
    return accept_word(&extension, ".sfv");
}

static enum exit_status check_list(const char *path)
{
    struct os_file file;
    if (!is_file(path, &file)) {
        warn_user("%s: %s", path, strerror(why_no_file(path)));
        return EXIT_TROUBLE;
    }
    const uint64_t earlier_verdicts = verdict_count(&tally);
    const bool named_sfv = is_named_sfv(path);
    struct list list = {.path = path, .form = named_sfv ? FORM_SFV : FORM_UNKNOWN};
    lines_open(&list.lines, path, LINES_BINARY, NULL);
    list.lines.catch_up = finish_queue;
    take_lines(&list, named_sfv);
    if (list.held.length > 0)
        take_form(&list, FORM_SFV);
    finish_queue();
    tally.bad_lines += list.lines.refused;

    const bool verified = verdict_count(&tally) > earlier_verdicts;
    if (!verified)
        explain_no_verdict(&list);
    return worse(lines_close(&list.lines), verified ? EXIT_GOOD : EXIT_TROUBLE);
}

/* CRCs in names */

static void judge_name(void *context, const struct file_sum *sum)
{
    (void)context;
    const char *name = sum->path + os_directory_length(sum->path);
    bool fits = false;
    codec_u128 value;
    for (const char *at = name; (at = find_crc_in_name(name, at, width_of(&chosen), &value));)
        fits = fits || codec_u128_equal(value, sum->value);
    judge(sum->path, sum, fits);
}

static void queue_named_file(const char *path)
{
    const char *name = path + os_directory_length(path);
    struct os_file file;
    codec_u128 value;
    char cause[64];
    if (!is_file(path, &file)) {
        miss_file(path, path);
    } else if (find_crc_in_name(name, name, width_of(&chosen), &value) == NULL) {
        snprintf(cause, sizeof cause, "the name holds no CRC of %u hex digits",
                 (width_of(&chosen) + 3) / 4);
        fail_file(path, path, cause);
    } else {
        queue_file((struct file_job){path, &chosen, judge_name, NULL}, &file);
    }
}

static enum exit_status check_names(struct operands files)
{
    if (files.count == 0)
        fail_usage("--names needs files");
    for (size_t i = 0; i < files.count; i++)
        queue_named_file(files.values[i]);
    finish_queue();
    if (verdict_count(&tally) == 0)
        fail("no file was verified");
    return EXIT_GOOD;
}

static enum exit_status check_lists(struct operands lists)
{
    enum exit_status status = lists.count == 0 ? check_list("-") : EXIT_GOOD;
    for (size_t i = 0; i < lists.count; i++)
        status = worse(status, check_list(lists.values[i]));
    return status;
}

static enum exit_status run(struct operands operands)
{
    const struct codec_frame_scheme scheme = chosen_scheme();
    require(codec_check_init(&chosen, &scheme.check));
    tally.quiet = quiet.given;
    const enum exit_status status = names.given ? check_names(operands) : check_lists(operands);
    return worse(status, sum_up(&tally));
}

const struct subcommand check_command = {
    {
        .name = "crc check",
        .usage = "[OPTION]... [LIST]...\n"
                 "--names [OPTION]... FILE...",
        .summary = "Check files against a list from 'crc sum', cksum or an SFV tool.",
        .description =
            "Prints 'NAME: OK' or 'NAME: FAILED' for each file, and then counts the failures.\n"
            "A line of a list has one of these forms; for the first, give the model with -m.\n"
            "  cbf43926  a.bin            from 'crc sum', in hex or base64\n"
            "  a.bin CBF43926             SFV: the file is beside the list, or else here\n"
            "  CRC32 (a.bin) = cbf43926   from the BSD tools and rhash\n"
            "  930766865 9 a.bin          from cksum\n"
            "The exit status is 1 if a CRC differs, and 2 if a file or line cannot be read.\n",
        .options = OPTIONS(&model_option, &generator_option, &swap_option, &quiet, &ignore_missing,
                           &names),
        .examples = "crc check -m CRC-64/XZ sums\n"
                    "crc check --quiet album/tracks.sfv\n"
                    "crc check --names 'Show [CBF43926].mkv'\n",
    },
    run,
};
