#include "survey.h"

#include "extra/crc_grade/cases/suite.h"
#include "platform.h"

#include <stdlib.h>
#include <string.h>

/* The programs in a tree. Those with no name of the assignment come last. */
enum { UNNAMED = MAX_PROGRAMS };
struct contents {
    unsigned programs;                /* a bit for each */
    struct owner number[UNNAMED + 1]; /* the first that was met */
    bool many_numbers;                /* whether one program has two student numbers */
};

static size_t slot_of(const struct node *file)
{
    return smaller(file->program.program, UNNAMED);
}

static void note_number(struct contents *contents, size_t slot, struct owner number)
{
    if (!is_set(contents->number[slot]))
        contents->number[slot] = number;
    else if (is_set(number) && !same_owner(number, contents->number[slot]))
        contents->many_numbers = true;
}

/* A program with no number of its own takes that of its folder. */
static struct contents survey(const struct node *node)
{
    struct contents contents = {0};
    if (node->program.form != NO_PROGRAM) {
        contents.programs = 1U << slot_of(node);
        if (is_number(node->program.owner))
            contents.number[slot_of(node)] = node->program.owner;
    }
    for (const struct node *child = node->children; child != tree_end(node); child++) {
        const struct contents inner = survey(child);
        contents.many_numbers |= inner.many_numbers;
        contents.programs |= inner.programs;
        for (size_t slot = 0; slot <= UNNAMED && inner.programs != 0; slot++)
            note_number(&contents, slot, inner.number[slot]);
    }
    for (size_t slot = 0; slot <= UNNAMED && node->kind != PLAIN_FILE; slot++)
        if ((contents.programs >> slot & 1) && !is_set(contents.number[slot]))
            contents.number[slot] = folder_number(node->name);
    return contents;
}

bool holds_programs(const struct node *node)
{
    for (const struct node *child = node->children; child != tree_end(node); child++)
        if (holds_programs(child))
            return true;
    return node->program.form != NO_PROGRAM;
}

bool is_loose_program(const struct node *node, const struct words *programs)
{
    if (node->program.form == NO_PROGRAM)
        return false;
    return node->program.program != ANY_PROGRAM || programs->count == 1 ||
           is_number(node->program.owner);
}

static bool has_program_of(const struct node *node, struct owner owner)
{
    for (const struct node *child = node->children; child != tree_end(node); child++)
        if (has_program_of(child, owner))
            return true;
    return node->program.form != NO_PROGRAM && same_owner(node->program.owner, owner);
}

static bool is_download(const struct node *node, const struct words *programs)
{
    struct download download = read_download(node, programs, false);
    const bool found = download.uploads != NULL;
    download_free(&download);
    return found;
}

static bool holds_download(const struct node *node, const struct words *programs)
{
    for (const struct node *child = node->children; child != tree_end(node); child++)
        if (holds_download(child, programs))
            return true;
    return node->child_count > 0 && is_download(node, programs);
}

/* An archive, or a folder that is not named like a part of a project. */
static bool may_be_student(const struct node *child, const struct words *programs)
{
    return child->kind == ARCHIVE ||
           (child->kind == FOLDER && !is_project_name(child->name, programs));
}

/* What lies directly in a folder. */
struct level {
    size_t whole_archives; /* those that have every program, and no name such as v2.zip */
    size_t students;       /* archives, and folders with programs that may be students */
    size_t empty_students; /* other folders that may be students */
    bool repeats;          /* whether two of the students have the same program */
    size_t holders;        /* folders and archives with programs, whatever their names */
    const struct node *holder;

    const struct node *loose; /* the first loose program, or NULL */
    bool unowned;             /* whether a loose program's name has no owner */
    bool two_owners;          /* whether loose files give one program two owners */
    bool has_project_files;   /* whether it has sources or a Makefile of its own */
};

static void note_loose(struct level *level, const struct node *folder, const struct node *file,
                       const struct words *programs)
{
    level->loose = level->loose != NULL ? level->loose : file;
    level->unowned |= !is_set(file->program.owner);
    for (const struct node *other = folder->children; other < file; other++)
        level->two_owners |= is_loose_program(other, programs) &&
                             (programs->count == 1 || slot_of(other) == slot_of(file)) &&
                             !same_owner(other->program.owner, file->program.owner);
}

static struct level read_level(const struct node *folder, const struct words *programs)
{
    struct level level = {0};
    unsigned seen = 0;
    for (const struct node *child = folder->children; child != tree_end(folder); child++) {
        const unsigned held = survey(child).programs;
        if (is_loose_program(child, programs))
            note_loose(&level, folder, child, programs);
        level.has_project_files |=
            source_form(child->name) != NO_PROGRAM || is_makefile(child->name);
        if (child->kind != PLAIN_FILE && held != 0) {
            level.holders++;
            level.holder = child;
        }
        if (!may_be_student(child, programs))
            continue;
        level.students += held != 0 || child->kind == ARCHIVE;
        level.empty_students += held == 0 && child->kind == FOLDER;
        /* An unnamed program may be any. */
        const unsigned possible = held >> UNNAMED != 0 || child->kind == ARCHIVE ? ~0U : held;
        level.whole_archives += child->kind == ARCHIVE && !is_project_name(child->name, programs) &&
                                (held >> UNNAMED != 0 || held == (1U << programs->count) - 1);
        level.repeats |= (seen & possible) != 0;
        seen |= possible;
    }
    return level;
}

/* Loose files that are named after students, beside each other or beside another's archive. */
static bool is_class_of_files(const struct level *level)
{
    if (level->loose == NULL || level->unowned)
        return false;
    return level->two_owners || (level->holder != NULL && level->holder->kind == ARCHIVE &&
                                 !has_program_of(level->holder, level->loose->program.owner));
}

/* A student's folders such as v1 and v2 must not pass for more students, nor a sample that came
 * with the handout. But the number in the name of a class may be a date. */
bool is_class(const struct node *node, const struct words *programs, bool inside_class)
{
    const struct owner own = folder_number(node->name);
    if (holds_download(node, programs))
        return true;
    if (is_set(own) && has_program_of(node, own))
        return false;
    if (survey(node).many_numbers)
        return true;

    const struct level level = read_level(node, programs);
    const size_t enough = is_set(own) ? 3 : 2;
    if (inside_class && level.loose == NULL && level.whole_archives >= enough)
        return true;
    if (!inside_class && level.students >= enough && level.repeats)
        return true;
    if (!inside_class && !is_set(own) &&
        (is_class_of_files(&level) ||
         (level.students == 1 && level.holders == 1 && may_be_student(level.holder, programs) &&
          level.empty_students > 0 && level.loose == NULL && !level.has_project_files)))
        return true;
    return level.loose == NULL && level.holders == 1 &&
           is_class(level.holder, programs, inside_class);
}

bool may_hold_others(const struct node *node, const struct words *programs, const char *names[2])
{
    size_t count = 0;
    const struct node *loose = NULL;
    for (const struct node *child = node->children; child != tree_end(node); child++) {
        const bool is_loose = is_loose_program(child, programs);
        const bool new_owner =
            is_loose &&
            (loose == NULL || (is_set(child->program.owner) &&
                               !same_owner(child->program.owner, loose->program.owner)));
        if (count < 2 && (new_owner || (may_be_student(child, programs) && holds_programs(child))))
            names[count++] = child->name;
        loose = is_loose ? child : loose;
    }
    for (const struct node *child = node->children; child != tree_end(node); child++)
        if (count < 2 && may_hold_others(child, programs, names))
            return true;
    return count == 2;
}
