#include "roster.h"

#include <stdlib.h>
#include <string.h>

/* The programs in a tree. */
struct contents {
    bool has[PROGRAM_COUNT];
    struct student_number number[PROGRAM_COUNT]; /* the first that was met */
    bool many_students;                          /* whether one program has two numbers */
};

static void note_number(struct contents *contents, enum part program, struct student_number number)
{
    if (!is_set(contents->number[program]))
        contents->number[program] = number;
    else if (is_set(number) && !same_number(number, contents->number[program]))
        contents->many_students = true;
}

/* A program with no number of its own takes that of its folder. */
static struct contents survey(const struct node *node)
{
    struct contents contents = {0};
    if (node->program.form != NO_PROGRAM) {
        contents.has[node->program.program] = true;
        contents.number[node->program.program] = node->program.number;
    }
    for (size_t i = 0; i < node->child_count; i++) {
        const struct contents inner = survey(&node->children[i]);
        contents.many_students |= inner.many_students;
        for (enum part program = ENCODER; program <= DECODER; program++) {
            contents.has[program] |= inner.has[program];
            note_number(&contents, program, inner.number[program]);
        }
    }
    for (enum part program = ENCODER; program <= DECODER && node->kind != PLAIN_FILE; program++)
        if (contents.has[program] && !is_set(contents.number[program]))
            contents.number[program] = folder_number(node->name);
    return contents;
}

static bool holds_programs(const struct node *node)
{
    const struct contents contents = survey(node);
    return contents.has[ENCODER] || contents.has[DECODER];
}

/* Whether a child looks like all of one student's work. */
static bool is_whole(const struct node *child)
{
    const struct contents contents = survey(child);
    if (child->kind != FOLDER)
        return child->kind == ARCHIVE;
    return contents.has[ENCODER] && contents.has[DECODER] && !is_project_folder(child->name);
}

static bool has_program_numbered(const struct node *node, struct student_number number)
{
    for (size_t i = 0; i < node->child_count; i++)
        if (has_program_numbered(&node->children[i], number))
            return true;
    return node->program.form != NO_PROGRAM && same_number(node->program.number, number);
}

/* A student's folders such as v1 and v2 must not pass for more students, nor a sample that came
 * with the handout. But the number in the name of a class may be a date. */
static bool is_class(const struct node *node, bool inside_class)
{
    const struct student_number own = folder_number(node->name);
    if (is_set(own) && has_program_numbered(node, own))
        return false;
    if (survey(node).many_students)
        return true;

    size_t wholes = 0;
    size_t holders = 0;
    const struct node *holder = NULL;
    for (const struct node *child = node->children; child < node->children + node->child_count;
         child++) {
        if (child->program.form != NO_PROGRAM)
            return false;
        wholes += is_whole(child) && (!inside_class || child->kind == ARCHIVE);
        if (holds_programs(child)) {
            holders++;
            holder = child;
        }
    }
    return wholes >= (is_set(own) ? 3U : 2U) || (holders == 1 && is_class(holder, inside_class));
}

bool submission_has(const struct submission *submission, const struct node *child)
{
    if (!submission->loose)
        return true;
    if (child->program.form != NO_PROGRAM)
        return same_number(child->program.number, submission->number);
    const struct student_number number = folder_number(child->name);
    if (child->kind == ARCHIVE || holds_programs(child))
        return false;
    return !is_set(number) || same_number(number, submission->number);
}

static void enrol(struct roster *roster, struct submission submission, const char *name,
                  const char *full_name)
{
    submission.name = legible(name);
    submission.full_name = legible(full_name);
    roster->submissions = reallocate(roster->submissions, (roster->count + 1) * sizeof submission);
    roster->submissions[roster->count++] = submission;
}

static void enrol_whole(struct roster *roster, const struct node *node, const char *place)
{
    const char *suffix = node->kind == ARCHIVE ? archive_suffix(node->name) : NULL;
    const size_t length = suffix != NULL ? (size_t)(suffix - node->name) : strlen(node->name);
    char *stem = text_of("%.*s", (int)length, node->name);
    enrol(roster, (struct submission){.root = node}, stem, place);
    free(stem);
}

/* Each number is enrolled at its first file. */
static void enrol_loose(struct roster *roster, const struct node *class, const struct node *file,
                        const char *place)
{
    const struct student_number number = file->program.number;
    for (const struct node *earlier = class->children; earlier < file; earlier++)
        if (earlier->program.form != NO_PROGRAM && same_number(earlier->program.number, number))
            return;
    const char *name = is_set(number) ? number.digits : "no number";
    char *full_name = text_of("%s/%s", place, name);
    enrol(roster, (struct submission){.root = class, .loose = true, .number = number}, name,
          full_name);
    free(full_name);
}

/* A folder with no programs is a student who handed in nothing, if it is named as the others are.
 */
static bool is_empty_handed(const struct node *class, const struct node *folder)
{
    if (is_set(folder_number(folder->name)))
        return true;
    for (size_t i = 0; i < class->child_count; i++) {
        const struct node *other = &class->children[i];
        if (holds_programs(other) && (other->kind != FOLDER || is_set(folder_number(other->name))))
            return false;
    }
    return true;
}

static void enrol_tree(struct roster *roster, const struct node *node, const char *place,
                       bool inside_class)
{
    if (!is_class(node, inside_class)) {
        enrol_whole(roster, node, place);
        return;
    }
    size_t holders = 0;
    for (size_t i = 0; i < node->child_count; i++)
        holders += holds_programs(&node->children[i]) || node->children[i].kind == ARCHIVE;
    const bool is_wrapper = holders == 1;

    for (const struct node *child = node->children; child < node->children + node->child_count;
         child++) {
        char *inner = text_of("%s/%s", place, child->name);
        if (child->program.form != NO_PROGRAM)
            enrol_loose(roster, node, child, place);
        else if (child->kind == ARCHIVE || holds_programs(child))
            enrol_tree(roster, child, inner, inside_class || !is_wrapper);
        else if (child->kind == FOLDER && !is_wrapper && is_empty_handed(node, child))
            enrol_whole(roster, child, inner);
        else if (child->kind == FOLDER ||
                 (source_form(child->name) != NO_PROGRAM && is_set(folder_number(child->name))))
            warn_user("%s is not graded: it has no crc_encoder or crc_decoder by name", inner);
        free(inner);
    }
}

static bool is_taken(const struct roster *roster, size_t count, const struct submission *own)
{
    for (const struct submission *other = roster->submissions; other < roster->submissions + count;
         other++)
        if (other != own && strcmp(other->name, own->name) == 0)
            return true;
    return false;
}

static void rename_to(struct submission *submission, char *name)
{
    free(submission->name);
    submission->name = name;
}

/* Namesakes go by their paths, and if need be by numbers too. */
static void tell_apart(struct roster *roster)
{
    bool *shared = allocate(roster->count * sizeof *shared);
    for (size_t i = 0; i < roster->count; i++)
        shared[i] = is_taken(roster, roster->count, &roster->submissions[i]);
    for (size_t i = 0; i < roster->count; i++) {
        struct submission *submission = &roster->submissions[i];
        if (shared[i])
            rename_to(submission, text_of("%s", submission->full_name));
        for (unsigned copy = 2; is_taken(roster, i, submission); copy++)
            rename_to(submission, text_of("%s (%u)", submission->full_name, copy));
    }
    free(shared);
}

struct roster roster_read(struct operands operands, const char *scratch)
{
    struct roster roster = {.trees = allocate(operands.count * sizeof(struct node))};
    for (; roster.tree_count < operands.count; roster.tree_count++) {
        const char *path = operands.values[roster.tree_count];
        roster.trees[roster.tree_count] = tree_read(path, scratch);
        enrol_tree(&roster, &roster.trees[roster.tree_count], path, false);
    }
    tell_apart(&roster);
    return roster;
}

void roster_free(struct roster *roster)
{
    for (size_t i = 0; i < roster->count; i++) {
        free(roster->submissions[i].name);
        free(roster->submissions[i].full_name);
    }
    for (size_t i = 0; i < roster->tree_count; i++)
        tree_free(&roster->trees[i]);
    free(roster->submissions);
    free(roster->trees);
}
