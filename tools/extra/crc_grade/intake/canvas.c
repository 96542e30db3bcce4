#include "canvas.h"

#include "versions.h"

#include <stdlib.h>
#include <string.h>

static const char digits[] = "0123456789";

/* What follows "_123" at the start of the text if another underscore does, or NULL. */
static const char *after_number(const char *text)
{
    const size_t length = *text == '_' ? strspn(text + 1, digits) : 0;
    return length > 0 && text[1 + length] == '_' ? text + 1 + length : NULL;
}

/* A text or a link that was typed into the site has no file id. A name may be empty, and the
 * user's id then stands for it. */
bool read_canvas(const char *name, struct upload *upload)
{
    for (const char *end = name; (end = strchr(end, '_')) != NULL; end++) {
        const bool late = strncmp(end, "_LATE_", 6) == 0 || strncmp(end, "_late_", 6) == 0;
        const char *before_id = late ? end + strlen("_LATE") : end;
        const char *after_id = after_number(before_id);
        if (after_id == NULL)
            continue;
        const bool typed =
            strcmp(after_id, "_text.html") == 0 || strcmp(after_id, "_link.html") == 0;
        const char *before_file = typed ? after_id : after_number(after_id);
        if (before_file == NULL || before_file[1] == '\0')
            continue;
        *upload = (struct upload){.platform = CANVAS,
                                  .key = text_between(before_id, after_id),
                                  .name = end > name ? text_between(name, end)
                                                     : text_between(before_id + 1, after_id),
                                  .id = text_between(before_id + 1, after_id),
                                  .file = text_of("%s", before_file + 1),
                                  .file_id = strtoull(after_id + 1, NULL, 10),
                                  .has_zero = before_id[1] == '0' || after_id[1] == '0',
                                  .has_mark = late || typed};
        return true;
    }
    return false;
}

/* Canvas renames the second upload of main.c to main-1.c. But crc-16.h may be a file's real name,
 * and then another of the student's sources mentions it. */
static void drop_upload_number(const struct node *folder, struct upload *uploads, size_t index)
{
    char *file = uploads[index].file;
    char *dash = strrchr(file, '-');
    const size_t length = dash != NULL ? strspn(dash + 1, digits) : 0;
    if (length < 1 || length > 2 || (dash[1 + length] != '.' && dash[1 + length] != '\0'))
        return;
    for (size_t i = 0; i < folder->child_count; i++)
        if (i != index && same_student(&uploads[i], &uploads[index]) &&
            source_mentions(&folder->children[i], file))
            return;
    memmove(dash, dash + 1 + length, strlen(dash + 1 + length) + 1);
    uploads[index].renumbered = true;
}

/* Whether the names have something that Canvas never writes. CSE_4175_20200001_hw1.zip has its
 * pattern too. */
static bool contradicts_canvas(const struct upload *uploads, size_t count)
{
    for (const struct upload *own = uploads; own < uploads + count; own++) {
        if (own->platform != CANVAS)
            continue;
        if (own->has_zero || strpbrk(own->name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") != NULL)
            return true;
        for (const struct upload *other = uploads; other < own; other++)
            if ((other->platform == CANVAS && other->file_id == own->file_id) ||
                (same_student(other, own) &&
                 (strcmp(other->name, own->name) != 0 || strcmp(other->file, own->file) == 0)))
                return true;
    }
    return false;
}

/* Canvas calls its download submissions.zip, and a browser may add " (1)". */
static bool has_canvas_name(const struct node *folder)
{
    static const char name[] = "submissions";
    return folder->name != NULL && strncmp(folder->name, name, strlen(name)) == 0 &&
           strchr(". ", folder->name[strlen(name)]) != NULL;
}

enum belief { NOT_CANVAS, LIKELY_CANVAS, SURELY_CANVAS };

/* To put two solutions in one row takes proof. To name rows as Canvas does takes less. */
static enum belief weigh_canvas(const struct node *folder, const struct upload *uploads,
                                const struct words *programs, bool is_class)
{
    bool has_proof = false;
    bool has_rivals = false;
    bool has_loose_code = false;
    bool has_several_users = false;
    for (size_t i = 0; i < folder->child_count; i++) {
        const struct upload *own = &uploads[i];
        const struct node *node = &folder->children[i];
        if (own->platform != CANVAS)
            continue;
        const unsigned held = possibly_in(node, own->file, programs);
        has_loose_code |= node->kind == PLAIN_FILE && held != 0;
        for (size_t k = 0; k < i; k++) {
            const struct upload *other = &uploads[k];
            has_several_users |= other->platform == CANVAS && !same_student(other, own);
            if (!same_student(other, own))
                continue;
            const unsigned also = possibly_in(&folder->children[k], other->file, programs);
            if (other->renumbered != own->renumbered && strcmp(other->file, own->file) == 0)
                has_proof = true;
            else if ((held & also) != 0)
                has_rivals = true;
            else
                has_proof |= held != 0 && also != 0;
        }
    }
    if (has_rivals)
        return has_proof && !is_class ? SURELY_CANVAS : NOT_CANVAS;
    if (has_proof || has_loose_code || has_canvas_name(folder))
        return SURELY_CANVAS;
    return has_several_users ? LIKELY_CANVAS : NOT_CANVAS;
}

/* Beside Canvas's names, 4101_90011_main.c is that of a user with no name. But two such solutions
 * with one first number may be two students', so they are left as they are. */
void read_nameless(struct download *download, const struct node *folder,
                   const struct words *programs)
{
    const size_t count = download->count;
    struct upload *found = allocate((count + 1) * sizeof *found);
    bool has_canvas = false;
    for (size_t i = 0; i < count; i++) {
        const struct node *node = &folder->children[i];
        char *name = text_of("_%s", node->name);
        has_canvas |= download->uploads[i].platform == CANVAS;
        if (download->uploads[i].platform == NO_PLATFORM && after_number(name) != NULL &&
            (node->kind == PLAIN_FILE || node->kind == ARCHIVE))
            read_canvas(name, &found[i]);
        free(name);
    }
    bool fits = has_canvas && !contradicts_canvas(found, count);
    for (size_t i = 0; fits && i < count; i++)
        for (size_t k = 0; k < i; k++)
            if (same_student(&found[i], &found[k]) &&
                (possibly_in(&folder->children[i], found[i].file, programs) &
                 possibly_in(&folder->children[k], found[k].file, programs)) != 0)
                fits = false;
    for (size_t i = 0; i < count; i++) {
        if (found[i].platform == CANVAS && has_canvas && download->doubt == NULL)
            download->doubt =
                text_of("names such as %s have no student's name, so %s; check those rows",
                        folder->children[i].name,
                        fits ? "the first number is taken as Canvas's user id"
                             : "they are not read as Canvas's");
        if (found[i].platform == CANVAS && fits)
            download->uploads[i] = found[i];
        else
            upload_free(&found[i]);
    }
    free(found);
}

void check_canvas(struct download *download, const struct node *folder,
                  const struct words *programs, bool is_class)
{
    struct upload *uploads = download->uploads;
    const bool is_possible = !contradicts_canvas(uploads, download->count);
    bool is_certain = folder->is_from_canvas;
    for (size_t i = 0; i < download->count; i++) {
        if (uploads[i].platform != CANVAS)
            continue;
        is_certain |= uploads[i].has_mark;
        drop_upload_number(folder, uploads, i);
    }
    const enum belief belief =
        is_possible ? weigh_canvas(folder, uploads, programs, is_class) : NOT_CANVAS;
    if (!is_certain && belief == LIKELY_CANVAS && download->doubt == NULL)
        download->doubt = text_of("the names are read as Canvas's name_userid_fileid_file; if they "
                                  "are not from Canvas, check the column student");
    if (is_certain || belief != NOT_CANVAS)
        return;
    free(download->doubt);
    download->doubt = NULL;
    for (size_t i = 0; i < download->count; i++) {
        if (uploads[i].platform != CANVAS)
            continue;
        if (download->doubt == NULL)
            download->doubt = text_of("names such as %s are not read as Canvas's, since that could "
                                      "merge students; if they are from Canvas, give --canvas, and "
                                      "if they are one student's, --single",
                                      folder->children[i].name);
        upload_free(&uploads[i]);
    }
}
