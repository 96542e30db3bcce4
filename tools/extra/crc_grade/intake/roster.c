#include "roster.h"

#include "extra/crc_grade/base/legible.h"
#include "platform.h"
#include "survey.h"
#include "versions.h"

#include <stdlib.h>
#include <string.h>

/* A folder whose children are being shared out. */
struct sharing {
    struct roster *roster;
    const struct words *programs;
    struct node *folder;
    const char *place; /* its path; NULL for the operands */
    bool *taken;       /* for each child */
};

static char *path_of(const struct sharing *sharing, const struct node *child)
{
    return sharing->place != NULL ? text_of("%s/%s", sharing->place, child->name)
                                  : text_of("%s", child->path);
}

static struct submission *enrol(struct roster *roster, const char *name, const char *full_name,
                                const char *student)
{
    const struct submission submission = {
        .name = legible(name), .full_name = legible(full_name), .student = legible(student)};
    roster->submissions = reallocate(roster->submissions, (roster->count + 1) * sizeof submission);
    roster->submissions[roster->count] = submission;
    return &roster->submissions[roster->count++];
}

static struct submission *enrol_gathered(struct roster *roster, const char *name,
                                         const char *full_name, const char *student)
{
    struct submission *submission = enrol(roster, name, full_name, student);
    submission->root = (struct node){.name = submission->full_name, .kind = FOLDER};
    submission->gathered = true;
    return submission;
}

static void take(struct sharing *sharing, size_t index)
{
    sharing->taken[index] = true;
    sharing->roster->assigned += tree_count_files(&sharing->folder->children[index]);
}

/* A folder or an archive */

static void enrol_whole(struct roster *roster, const struct node *node, const char *place)
{
    const char *suffix = node->kind == ARCHIVE ? archive_suffix(node->name) : NULL;
    const size_t length = suffix != NULL ? (size_t)(suffix - node->name) : strlen(node->name);
    char *stem = text_of("%.*s", (int)length, node->name);
    enrol(roster, stem, place, folder_number(stem).text)->root = *node;
    roster->assigned += tree_count_files(node);
    free(stem);
}

/* A platform's uploads */

static bool has_later_attempt(const struct upload *uploads, size_t count,
                              const struct upload *upload)
{
    for (const struct upload *other = uploads; other < uploads + count; other++)
        if (same_student(other, upload) && strcmp(other->attempt, upload->attempt) > 0)
            return true;
    return false;
}

/* The student's latest upload that is not taken yet, or else the count. */
static size_t next_upload(const struct sharing *sharing, const struct upload *uploads,
                          const struct upload *own)
{
    const size_t count = sharing->folder->child_count;
    size_t latest = count;
    for (size_t i = 0; i < count; i++)
        if (!sharing->taken[i] && same_student(&uploads[i], own) &&
            (latest == count || uploads[i].file_id > uploads[latest].file_id))
            latest = i;
    return latest;
}

/* The latest file comes first, so that it wins among sources that are otherwise equal. */
static void enrol_uploader(struct sharing *sharing, const struct upload *uploads,
                           const struct upload *own)
{
    const size_t count = sharing->folder->child_count;
    char *full_name = text_of("%s (%s)", own->name, own->id);
    struct submission *submission = enrol_gathered(sharing->roster, own->name, full_name, own->id);
    size_t replaced = 0;
    bool replaced_programs = false;
    for (size_t i; (i = next_upload(sharing, uploads, own)) < count;) {
        struct node *child = &sharing->folder->children[i];
        take(sharing, i);
        if (has_later_attempt(uploads, count, &uploads[i])) {
            replaced++;
            replaced_programs |= holds_programs(child);
            continue;
        }
        tree_rename(child, uploads[i].file, sharing->programs);
        tree_add(&submission->root, *child);
    }
    const bool had_programs = replaced_programs || holds_programs(&submission->root);
    if (own->platform == CANVAS)
        replaced = keep_latest(&submission->root, sharing->programs, submission->full_name);
    if (replaced > 0)
        warn_legibly("%s handed in more than once; the latest upload is graded, and %zu earlier "
                     "file%s not",
                     submission->full_name, replaced, replaced == 1 ? " is" : "s are");
    if (had_programs && !holds_programs(&submission->root))
        warn_legibly("%s has programs only in an earlier upload; to grade that one, remove the "
                     "later files from the download",
                     submission->full_name);
    free(full_name);
}

/* Loose files */

/* A header or a source that is nobody's, or a folder of them such as include. */
static bool is_common(const struct sharing *sharing, const struct node *node)
{
    if (holds_programs(node) || is_set(folder_number(node->name)))
        return false;
    bool has_code = false;
    for (const struct node *child = node->children; child != tree_end(node); child++)
        has_code |= is_common(sharing, child);
    if (node->kind == FOLDER)
        return has_code && is_project_name(node->name, sharing->programs);
    return node->kind == PLAIN_FILE &&
           (is_header(node->name) || source_form(node->name) != NO_PROGRAM);
}

/* The owner has their programs, and any other file or folder that carries their number. */
static bool belongs_to(const struct sharing *sharing, const struct node *node, struct owner owner)
{
    if (is_loose_program(node, sharing->programs))
        return same_owner(node->program.owner, owner);
    return is_number(owner) && same_owner(folder_number(node->name), owner) &&
           node->kind != ARCHIVE && !holds_programs(node);
}

static bool in_one_directory(const char *a, const char *b)
{
    const size_t length = os_directory_length(a);
    return length == os_directory_length(b) && strncmp(a, b, length) == 0;
}

static void enrol_owner(struct sharing *sharing, const struct node *first)
{
    const struct owner owner = first->program.owner;
    const char *unowned = sharing->place != NULL ? "no number" : first->name;
    const char *name = is_set(owner) ? owner.text : unowned;
    char *full_name = sharing->place != NULL ? text_of("%s/%s", sharing->place, name)
                                             : text_of("%s", first->path);
    struct submission *submission =
        enrol_gathered(sharing->roster, name, full_name,
                       is_number(owner) ? owner.text : folder_number(owner.text).text);
    for (size_t i = 0; i < sharing->folder->child_count; i++) {
        const struct node *child = &sharing->folder->children[i];
        const bool beside = sharing->place != NULL || in_one_directory(child->path, first->path);
        const bool own =
            beside && !sharing->taken[i] && (child == first || belongs_to(sharing, child, owner));
        if (own || (beside && !sharing->taken[i] && is_common(sharing, child)))
            tree_add(&submission->root, *child);
        if (own)
            take(sharing, i);
    }
    free(full_name);
}

/* Classes */

static void list_unassigned(struct roster *roster, const struct node *node, const char *path,
                            const char *why)
{
    const size_t count = tree_count_files(node);
    roster->unassigned += count;
    if (node->kind == FOLDER || node->kind == UNUSED_FOLDER)
        warn_legibly("unassigned: %s, a folder of %zu file%s%s", path, count, count == 1 ? "" : "s",
                     why);
    else
        warn_legibly("unassigned: %s%s", path, why);
}

static void list_the_rest(const struct sharing *sharing, bool has_loose)
{
    for (size_t i = 0; i < sharing->folder->child_count; i++) {
        const struct node *child = &sharing->folder->children[i];
        char *path = path_of(sharing, child);
        if (!sharing->taken[i])
            list_unassigned(sharing->roster, child, path,
                            has_loose && is_common(sharing, child)
                                ? "; each student with loose files gets a copy"
                                : "");
        free(path);
    }
}

/* A folder with no programs is a student who handed in none, if it is named as the others are. */
static bool is_student_without_programs(const struct sharing *sharing, const struct node *folder)
{
    if (is_set(folder_number(folder->name)))
        return true;
    for (size_t i = 0; i < sharing->folder->child_count; i++) {
        const struct node *other = &sharing->folder->children[i];
        if (holds_programs(other) &&
            (other->kind == PLAIN_FILE || is_set(folder_number(other->name)) ||
             (other->kind == FOLDER && is_class(other, sharing->programs, true))))
            return false;
    }
    return !is_project_name(folder->name, sharing->programs);
}

/* Whether a child that no platform named is a student, or a class of its own. */
static bool makes_rows(const struct sharing *sharing, const struct node *child,
                       enum grouping grouping, bool in_download)
{
    if (child->kind != FOLDER)
        return child->kind == ARCHIVE;
    if (sharing->place == NULL || holds_programs(child))
        return true;
    return !in_download && (grouping == ONE_CLASS || is_student_without_programs(sharing, child));
}

static void share_out(struct sharing sharing, enum grouping grouping, bool inside_class);

static void enrol_tree(const struct sharing *parent, struct node *node, enum grouping grouping,
                       bool inside_class)
{
    char *place = path_of(parent, node);
    const char *names[2];
    struct os_file file;
    const bool is_on_disk = os_describe_path(place, &file);
    if ((grouping == ONE_CLASS && node->child_count > 0) ||
        (grouping == BY_CONTENTS && is_class(node, parent->programs, inside_class))) {
        share_out((struct sharing){parent->roster, parent->programs, node, place, NULL}, grouping,
                  inside_class);
    } else {
        if (grouping == BY_CONTENTS && may_hold_others(node, parent->programs, names))
            warn_legibly(
                "%s is graded as one student, but both %s and %s have programs; if it is a "
                "class, %sgrade it with --class %s",
                place, names[0], names[1], is_on_disk ? "" : "unpack it and ", place);
        enrol_whole(parent->roster, node, place);
    }
    free(place);
}

/* `grouping` is what the folder is known to be; for the list of operands, what each of them is. */
static void share_out(struct sharing sharing, enum grouping grouping, bool inside_class)
{
    const size_t count = sharing.folder->child_count;
    const bool are_operands = sharing.place == NULL;
    struct download download =
        read_download(sharing.folder, sharing.programs, grouping == ONE_CLASS);
    const struct upload *uploads = download.uploads;
    if (download.doubt != NULL)
        warn_legibly("%s", download.doubt);
    sharing.taken = allocate(count + 1);
    size_t holders = 0;
    bool has_loose = false;
    for (const struct node *child = sharing.folder->children; child != tree_end(sharing.folder);
         child++)
        holders += holds_programs(child) || child->kind == ARCHIVE;
    for (size_t i = 0; uploads != NULL && i < count; i++)
        if (!sharing.taken[i] && uploads[i].platform != NO_PLATFORM)
            enrol_uploader(&sharing, uploads, &uploads[i]);

    for (size_t i = 0; i < count; i++) {
        struct node *child = &sharing.folder->children[i];
        if (!sharing.taken[i] && (is_loose_program(child, sharing.programs) ||
                                  (are_operands && child->program.form != NO_PROGRAM))) {
            enrol_owner(&sharing, child);
            has_loose = true;
        }
        if (sharing.taken[i] || !makes_rows(&sharing, child, grouping, uploads != NULL))
            continue;
        sharing.taken[i] = true;
        if (are_operands)
            enrol_tree(&sharing, child, grouping, false);
        else if (grouping == ONE_CLASS)
            enrol_tree(&sharing, child, count == 1 ? ONE_CLASS : ONE_STUDENT, true);
        else
            enrol_tree(&sharing, child, BY_CONTENTS, inside_class || holders > 1);
    }
    list_the_rest(&sharing, has_loose);
    download_free(&download);
    free(sharing.taken);
}

/* Names */

static bool is_taken(const struct roster *roster, size_t count, const struct submission *own)
{
    for (size_t i = 0; i < count; i++)
        if (&roster->submissions[i] != own && strcmp(roster->submissions[i].name, own->name) == 0)
            return true;
    return false;
}

static void rename_to(struct submission *submission, char *name)
{
    free(submission->name);
    submission->name = name;
}

/* Whether it is ann.zip, and the other is a folder ann or an ann.tar beside it. */
static bool may_be_packed_copy(const struct submission *own, const struct submission *other)
{
    return own->root.kind == ARCHIVE && !other->gathered && strcmp(own->name, other->name) == 0 &&
           (other->root.kind != ARCHIVE || other < own) &&
           in_one_directory(own->full_name, other->full_name);
}

static void point_out_copies(const struct roster *roster)
{
    for (size_t i = 0; i < roster->count; i++)
        for (size_t k = 0; k < roster->count; k++)
            if (may_be_packed_copy(&roster->submissions[i], &roster->submissions[k]))
                warn_user("the rows %s and %s may be one student; if so, remove one of the two",
                          roster->submissions[k].full_name, roster->submissions[i].full_name);
}

/* Students with the same name go by their full names, and if need be by numbers too. */
static void tell_apart(struct roster *roster)
{
    bool *shared = allocate(roster->count + 1);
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

static void point_out_repeats(const struct roster *roster)
{
    for (size_t i = 0; i < roster->count; i++) {
        const struct submission *own = &roster->submissions[i];
        size_t first = 0;
        while (strcmp(roster->submissions[first].student, own->student) != 0)
            first++;
        if (first < i && *own->student != '\0')
            warn_user("the rows %s and %s have the same student number, %s",
                      roster->submissions[first].name, own->name, own->student);
    }
}

static void mark_as_canvas(struct node *node)
{
    node->is_from_canvas = true;
    for (size_t i = 0; i < node->child_count; i++)
        mark_as_canvas(&node->children[i]);
}

struct roster roster_read(struct operands operands, const struct intake *intake,
                          enum grouping grouping)
{
    struct roster roster = {.operands.kind = FOLDER};
    for (size_t i = 0; i < operands.count; i++)
        tree_add(&roster.operands, tree_read(operands.values[i], intake));
    if (intake->is_from_canvas)
        mark_as_canvas(&roster.operands);
    tree_split_shared_numbers(&roster.operands);
    share_out((struct sharing){&roster, intake->programs, &roster.operands, NULL, NULL}, grouping,
              false);
    point_out_copies(&roster);
    tell_apart(&roster);
    point_out_repeats(&roster);
    return roster;
}

void roster_free(struct roster *roster)
{
    for (size_t i = 0; i < roster->count; i++) {
        free(roster->submissions[i].name);
        free(roster->submissions[i].full_name);
        free(roster->submissions[i].student);
        if (roster->submissions[i].gathered)
            free(roster->submissions[i].root.children);
    }
    free(roster->submissions);
    tree_free(&roster->operands);
}
