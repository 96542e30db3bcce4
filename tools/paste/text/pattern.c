#include "pattern.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* The bound on *? keeps the time linear in the length of a line. */
enum { MAX_LAZY_REPEATS = 100, MAX_RULES = 100 };

enum kind { ONE_OF, BLANKS, START, END, AHEAD, NOT_AHEAD, GROUP };
static const char operators[] = " ^$&!("; /* for the kinds from BLANKS on */

struct node {
    enum kind kind;
    size_t least, most;
    bool lazy;
    uint64_t first[2];       /* the characters that one repeat can start with */
    uint64_t starts[2];      /* those that the sequence from here on can start with */
    uint64_t needed[2];      /* those that a line must have for the sequence from here on to fit */
    const struct rule *rule; /* that a GROUP stands for, or NULL */
    const struct node *inner, *next;
    const struct node *otherwise; /* in the first node of a sequence: the next choice */
    struct node *older;           /* links all nodes, which last as long as the program */
};

static bool has(const uint64_t set[2], char c)
{
    return set[(uint8_t)c / 64] >> (uint8_t)c % 64 & 1;
}

static const struct node *parse_choices(const char **text);
static struct node *summarised(struct node *node);

static void parse_rule(const char **text, struct node *node)
{
    static const struct node *roots[MAX_RULES];
    const size_t length = strspn(*text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ_");
    size_t i = 0;
    while (strlen(grammar[i].name) != length || memcmp(grammar[i].name, *text, length) != 0)
        i++;
    *text += length;
    const char *definition = grammar[i].is;
    if (roots[i] == NULL && definition != NULL)
        roots[i] = parse_choices(&definition);
    const struct node *root = roots[i];
    if (root != NULL && root->kind == ONE_OF && root->next == NULL && root->otherwise == NULL &&
        root->most == 1) {
        memcpy(node->first, root->first, sizeof node->first); /* it only names a set */
        return;
    }
    node->kind = GROUP;
    node->rule = &grammar[i];
    node->inner = root;
}

/* A character, or those in brackets. */
static void parse_set(const char **text, struct node *node)
{
    const bool listed = **text == '[';
    const bool inverted = listed ? (*text)[1] == '^' : **text == '.';
    const char *at = *text + listed + inverted;
    while (listed ? *at != ']' : at == *text) {
        at += *at == '%';
        const bool range = listed && at[1] == '-' && at[2] != ']';
        for (int c = (uint8_t)*at; c <= at[range ? 2 : 0]; c++)
            node->first[c / 64] |= (uint64_t)1 << c % 64;
        at += range ? 3 : 1;
    }
    for (size_t i = 0; i < 2; i++) {
        node->needed[i] = listed ? 0 : node->first[i];
        node->first[i] =
            inverted ? ~node->first[i] & (i == 0 ? UINT64_MAX - 1 : UINT64_MAX) : node->first[i];
    }
    *text = at + listed;
}

static struct node *parse_item(const char **text)
{
    static struct node *newest;
    struct node *node = allocate(sizeof *node);
    *node = (struct node){.least = 1, .most = 1, .older = newest};
    newest = node;
    *text += **text == '~';
    if (isupper(**text)) {
        parse_rule(text, node);
    } else if (is_in(**text, operators)) {
        node->kind = (enum kind)(BLANKS + (strchr(operators, *(*text)++) - operators));
        if (node->kind >= AHEAD)
            node->inner = node->kind == GROUP ? parse_choices(text) : summarised(parse_item(text));
        *text += node->kind == GROUP;
    } else {
        parse_set(text, node);
    }
    return node;
}

static void parse_repeats(const char **text, struct node *node)
{
    char *end = NULL;
    if (**text == '{') {
        node->least = node->most = strtoul(*text + 1, &end, 10);
        if (*end == ',')
            node->most = isdigit(*++end) ? strtoul(end, &end, 10) : SIZE_MAX;
        *text = end + 1;
    } else if (is_in(**text, "?*+")) {
        node->lazy = (*text)[0] == '*' && (*text)[1] == '?';
        node->least = **text == '+';
        node->most = **text == '?' ? 1 : node->lazy ? MAX_LAZY_REPEATS : SIZE_MAX;
        *text += 1 + node->lazy;
    }
}

/* Half of the set `starts`, given that of the next node. */
static uint64_t starts_of(const struct node *node, size_t half, uint64_t next)
{
    if (node->kind == BLANKS)
        return next | (half == 0 ? 1ULL << ' ' | 1 << '\t' : 0);
    if (node->kind == START || node->kind == NOT_AHEAD)
        return next;
    return node->kind == AHEAD ? node->first[half] & next
                               : node->first[half] | (node->least == 0 ? next : 0);
}

/* Works out the sets of characters, which only save time. */
static struct node *summarised(struct node *node)
{
    for (size_t i = 0; i < 2; i++) {
        uint64_t needed = node->inner != NULL ? UINT64_MAX : node->needed[i];
        for (const struct node *choice = node->inner; choice != NULL; choice = choice->otherwise) {
            node->first[i] |= choice->starts[i];
            needed &= choice->needed[i];
        }
        if (node->inner == NULL && node->kind != ONE_OF)
            node->first[i] = node->kind == END ? i == 0 : UINT64_MAX;
        node->starts[i] =
            starts_of(node, i, node->next != NULL ? node->next->starts[i] : UINT64_MAX);
        node->needed[i] = node->least > 0 && node->kind != NOT_AHEAD ? needed : 0;
        node->needed[i] |= node->next != NULL ? node->next->needed[i] : 0;
    }
    return node;
}

static struct node *parse_sequence(const char **text)
{
    if (**text == '\0' || is_in(**text, "|)"))
        return NULL;
    struct node *node = parse_item(text);
    parse_repeats(text, node);
    node->next = parse_sequence(text);
    return summarised(node);
}

static const struct node *parse_choices(const char **text)
{
    struct node *node = parse_sequence(text);
    if (**text == '|') {
        ++*text;
        node->otherwise = parse_choices(text);
    }
    return node;
}

static const char *match_sequence(const struct node *node, const char *at, struct match *match);
static const char *match_choices(const struct node *node, const char *at, struct match *match);

/* Many formats try the same rule at the same place, so the last results are kept. */
static const char *match_rule(const struct node *node, const char *at, struct match *match)
{
    static struct result {
        uint64_t serial;
        const char *start, *stop;
    } results[MAX_RULES][64];
    struct result *result = &results[node->rule - grammar][(uintptr_t)at % 64];
    if (result->start == at && result->serial == match->line->serial)
        return result->stop;
    const size_t recorded = match->recorded;
    const char *stop =
        node->inner != NULL ? match_choices(node->inner, at, match) : node->rule->scan(at, match);
    if (stop != NULL && node->rule->field != NO_FIELD) {
        match->fields[node->rule->field] = at;
        match->recorded++;
    }
    if (match->recorded == recorded)
        *result = (struct result){match->line->serial, at, stop};
    return stop;
}

static const char *match_other(const struct node *node, const char *at, struct match *match)
{
    switch (node->kind) {
    case BLANKS:
        return is_word_character(at[0]) && is_word_character(at[-1]) ? NULL : after_blanks(at);
    case START:
        return at == match->line->start ? at : NULL;
    case END:
        return at;
    case AHEAD:
    case NOT_AHEAD:
        if (node->inner->kind == ONE_OF || match_sequence(node->inner, at, match) != NULL)
            return node->kind == AHEAD ? at : NULL;
        return node->kind == AHEAD ? NULL : at;
    default:
        return node->rule != NULL ? match_rule(node, at, match)
                                  : match_choices(node->inner, at, match);
    }
}

static inline const char *match_once(const struct node *node, const char *at, struct match *match)
{
    if (!has(node->first, *at))
        return node->kind == NOT_AHEAD ? at : NULL;
    return node->kind == ONE_OF ? at + 1 : match_other(node, at, match);
}

/* Repeats the node until the rest of its sequence fits. */
static const char *match_lazily(const struct node *node, const char *at, struct match *match)
{
    for (size_t count = 0; at != NULL && count < node->most; count++) {
        if (has(node->next->starts, *at)) {
            const struct match before = *match;
            const char *stop = match_sequence(node->next, at, match);
            if (stop != NULL)
                return stop;
            memcpy(match->fields, before.fields, sizeof before.fields);
        }
        at = match_once(node, at, match);
    }
    return NULL;
}

static const char *match_sequence(const struct node *node, const char *at, struct match *match)
{
    for (; node != NULL; node = node->next) {
        if (node->lazy)
            return match_lazily(node, at, match);
        size_t count = 0;
        for (const char *stop; count < node->most && (stop = match_once(node, at, match)) != NULL;
             at = stop)
            count = stop > at ? count + 1 : node->most;
        if (count < node->least)
            return NULL;
    }
    return at;
}

static const char *match_choices(const struct node *node, const char *at, struct match *match)
{
    const uint64_t *present = match->line->characters;
    const char *stop = NULL;
    for (; node != NULL && stop == NULL; node = node->otherwise)
        if (has(node->starts, *at) &&
            ((node->needed[0] & ~present[0]) | (node->needed[1] & ~present[1])) == 0)
            stop = match_sequence(node, at, match);
    return stop;
}

bool matches(struct pattern *pattern, const char *at, struct match *match)
{
    const char *text = pattern->text;
    if (pattern->root == NULL)
        pattern->root = parse_choices(&text);
    memset(match->fields, 0, sizeof match->fields);
    match->stop = match_choices(pattern->root, at, match);
    return match->stop != NULL;
}
