/* What a model line means: its name gives a scheme, and its keys change that. */
#include <codec/model_line.h>
#include <codec/names.h>

#include "extra/check/kinds/kind.h"
#include "frame_keys.h"
#include "syntax.h"

#include <string.h>

static struct text text_of(struct codec_model_text *line)
{
    return (struct text){line->text, sizeof line->text};
}

/* Without a name, the first key of a kind chooses that kind, and a CRC needs no such key. */
static void choose_kind(const struct settings *given, struct codec_check_model *check)
{
    for (size_t kind = 0; kind < codec_kind_count; kind++)
        if (has(given, codec_kinds[kind]->keys.keys))
            check->kind = (enum codec_check_kind)kind;
    check->is_sum = check->kind == CODEC_KIND_SUM;
}

static bool refuse_foreign_key(struct settings *given, const struct key *key,
                               const struct codec_kind *owner, const struct codec_kind *kind,
                               bool named)
{
    const struct key *chooser = owner->keys.keys;
    if (key == chooser && named && owner != &codec_crc_kind)
        return codec_refuse(given, key, "%s= does not go with a %s's name", key->name, kind->noun);
    if (kind == &codec_crc_kind)
        return codec_refuse(given, key, "%s= is for a %s, which needs %s=", key->name, owner->noun,
                            chooser->name);
    return codec_refuse(given, key, "%s= is for a %s, and this is a %s", key->name, owner->noun,
                        kind->noun);
}

static bool read_check(struct settings *given, struct codec_check_model *check)
{
    const bool named = codec_check_width(check) != 0;
    if (!named)
        choose_kind(given, check);
    const struct codec_kind *kind = kind_of(check);
    for (size_t i = 0; i < codec_kind_count; i++) {
        const struct codec_kind *other = codec_kinds[i];
        for (size_t j = 0; other != kind && j < other->keys.count; j++)
            if (has(given, &other->keys.keys[j]))
                return refuse_foreign_key(given, &other->keys.keys[j], other, kind, named);
    }
    check->swap = (unsigned)number_or(given, SHARED(SWAP), check->swap);
    return codec_require_range(given, SHARED(SWAP), 0, CODEC_MAX_SWAP) &&
           kind->read(given, check) &&
           (!has(given, SHARED(CHECK)) ||
            codec_require_value(given, SHARED(CHECK), codec_check_test_value(check),
                                kind->width(check)));
}

static bool has_whole_crc(const struct settings *given)
{
    for (size_t key = WIDTH; key <= XOROUT; key++)
        if (!has(given, SHARED(key)))
            return false;
    return has(given, codec_crc_kind.keys.keys);
}

static bool read_name(struct settings *given, struct codec_model_report *report,
                      struct codec_frame_scheme *scheme)
{
    struct codec_named_model named;
    if (codec_named_model_find(report->name, &named)) {
        *scheme = named.scheme;
        return true;
    }
    /* Before all six parameters of a CRC, any other name is only a title. */
    if (has_whole_crc(given))
        return true;

    const unsigned ones_width = codec_ones_width(report->name);
    if (ones_width > CODEC_MAX_SUM_WIDTH)
        return codec_refuse(given, NULL, "in ONES-N, the width N is from 1 to %d",
                            CODEC_MAX_SUM_WIDTH);
    if (ones_width > 0) {
        scheme->check = codec_ones_checksum(ones_width);
        return true;
    }
    report->protocol = codec_protocol_named(report->name);
    report->unknown_name = report->protocol == NULL ||
                           codec_model_parse(report->protocol->model, scheme, NULL) != CODEC_OK;
    return !report->unknown_name || codec_refuse(given, NULL, "unknown name '%.40s'", report->name);
}

enum codec_status codec_model_parse_with(const char *line, codec_terms_reader *read_terms,
                                         struct codec_frame_scheme *scheme,
                                         struct codec_model_report *report)
{
    struct codec_model_report unwanted;
    if (report == NULL)
        report = &unwanted;
    *report = (struct codec_model_report){0};
    *scheme = (struct codec_frame_scheme){0};
    struct settings given = {0};

    /* An unknown name is the better thing to report, since it may be why the rest is not read. */
    const bool scanned = codec_scan_line(line, read_terms, &given, report);
    if ((*report->name == '\0' || read_name(&given, report, scheme)) && scanned &&
        read_check(&given, &scheme->check) && codec_read_layout(&given, scheme))
        return CODEC_OK;
    report->column = given.error_column;
    memcpy(report->message, given.error, sizeof report->message);
    return CODEC_BAD_ARGUMENT;
}

enum codec_status codec_model_parse(const char *line, struct codec_frame_scheme *scheme,
                                    struct codec_model_report *report)
{
    return codec_model_parse_with(line, NULL, scheme, report);
}

struct codec_model_text codec_model_print_check(const struct codec_check_model *check)
{
    struct codec_model_text line = {""};
    kind_of(check)->write(check, text_of(&line));
    if (check->swap > 1)
        codec_put_number(text_of(&line), SHARED(SWAP), check->swap);
    return line;
}

struct codec_model_text codec_model_print_layout(const struct codec_layout *layout)
{
    struct codec_model_text line = {""};
    codec_write_layout(layout, text_of(&line));
    return line;
}

struct codec_model_text codec_model_print(const struct codec_frame_scheme *scheme)
{
    struct codec_model_text line = codec_model_print_check(&scheme->check);
    codec_write_layout(&scheme->layout, text_of(&line));
    return line;
}

struct codec_model_text codec_model_explain(const struct codec_check_model *check)
{
    struct codec_model_text lines = {""};
    if (kind_of(check)->explain != NULL)
        kind_of(check)->explain(check, text_of(&lines));
    return lines;
}

static void describe_value(const struct key *key, struct text value)
{
    static const char *const forms[] = {
        [COUNT] = "N",
        [BIT_COUNT] = "N",
        [REGISTER] = "HEX",
        [POLYNOMIAL] = "HEX",
        [FLAG] = "true|false",
        [CHOICE] = "",
        [CHOICE_OR_BYTE] = "|BYTE",
        [BYTES] = "BYTES",
        [BYTES_OR_TEXT] = "BYTES",
        [BYTE_LIST] = "LIST",
        [LABEL] = "TEXT",
    };
    for (size_t i = 0; key->choices != NULL && key->choices[i] != NULL; i++)
        codec_put(value, "%s%s", i > 0 ? "|" : "", key->choices[i]);
    codec_put(value, "%s", key->form == BYTES && key->most_bytes == 1 ? "BYTE" : forms[key->form]);
}

bool codec_model_key_at(size_t index, struct codec_model_key *key)
{
    const struct key_group *group;
    for (size_t i = 0; (group = codec_key_group(i)) != NULL; i++, index -= group->count) {
        if (index < group->count) {
            const struct key *found = &group->keys[index];
            *key = (struct codec_model_key){group->title, found->name, "", found->help};
            describe_value(found, (struct text){key->value, sizeof key->value});
            return true;
        }
    }
    return false;
}
