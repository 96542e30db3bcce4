/* Besides our own form this reads parameters as programs and calculators list them: with ':' for
 * '=', other names for the keys, and any brackets, quotes and commas round them. */
#include "syntax.h"

#include "core/base/words.h"
#include "extra/check/kinds/kind.h"
#include "frame_keys.h"
#include "values.h"

#include <stdio.h>

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

const struct key_group *codec_key_group(size_t index)
{
    static const struct key_group shared = {"any check", codec_shared_keys, SHARED_KEYS};
    if (index == 0)
        return &shared;
    if (index <= codec_kind_count)
        return &codec_kinds[index - 1]->keys;
    return index == codec_kind_count + 1 ? &codec_frame_keys : NULL;
}

/* A key's name and its sign. A blank, '_' or '-' may follow any letter: "Final XOR value:". */
static bool accept_name(const char **at, const char *name)
{
    const char *next = *at;
    for (; *name != '\0'; name++, accept_one(&next, BLANKS "_-"))
        if (!accept_word(&next, (const char[]){*name, '\0'}))
            return false;
    skip(&next, BLANKS QUOTES);
    if (!accept_one(&next, "=:"))
        return false;
    *at = next + strspn(next, BLANKS);
    return true;
}

/* NULL if none stands here. */
static const struct key *accept_key(const char **at)
{
    const struct key_group *group;
    for (size_t i = 0; (group = codec_key_group(i)) != NULL; i++) {
        for (const struct key *key = group->keys; key < group->keys + group->count; key++) {
            if (accept_name(at, key->name))
                return key;
            for (const char *const *name = key->other_names; name != NULL && *name != NULL; name++)
                if (accept_name(at, *name))
                    return key;
        }
    }
    return NULL;
}

static bool scan_setting(struct scan *scan)
{
    struct settings *settings = scan->settings;
    const char *start = scan->at;
    const struct key *key = accept_key(&scan->at);
    if (key == NULL)
        return blame(scan, start,
                     codec_refuse(settings, NULL, "unknown key '%.*s'; write parameters as %s",
                                  (int)smaller(strcspn(start, "=:" BLANKS), 40), start,
                                  CODEC_EXAMPLE_MODEL));
    if (has(settings, key) || settings->count == MAX_SETTINGS)
        return blame(scan, start, codec_refuse(settings, NULL, "%s is given twice", key->name));
    scan->setting = &settings->given[settings->count++];
    *scan->setting = (struct setting){key, .column = column_of(scan, start)};
    return codec_scan_value(scan);
}

/* A key of ours, or any word before an '='. */
static bool starts_setting(const char *at)
{
    if (accept_key(&at) != NULL)
        return true;
    skip(&at, LETTERS "0123456789_");
    skip(&at, BLANKS);
    return *at == '=';
}

bool codec_scan_line(const char *line, codec_terms_reader *read_terms, struct settings *settings,
                     struct codec_model_report *report)
{
    struct scan scan = {line, line + strspn(line, SEPARATORS), read_terms, settings, NULL};
    const char *name = scan.at;
    const char *name_end = name;
    while (*scan.at != '\0' && !starts_setting(scan.at)) {
        scan.at += strcspn(scan.at, SEPARATORS ":/");
        accept_one(&scan.at, ":/");
        name_end = scan.at;
        skip(&scan.at, SEPARATORS);
    }
    snprintf(report->name, sizeof report->name, "%.*s",
             (int)smaller((size_t)(name_end - name), sizeof report->name), name);
    for (; *scan.at != '\0'; skip(&scan.at, SEPARATORS))
        if (!scan_setting(&scan))
            return false;
    return true;
}
