#include "platform.h"

#include "versions.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const char digits[] = "0123456789";

static char *text_between(const char *start, const char *end)
{
    return text_of("%.*s", (int)(end - start), start);
}

/* The last underscore before `end`, or NULL. */
static const char *underscore_before(const char *start, const char *end)
{
    while (end > start)
        if (*--end == '_')
            return end;
    return NULL;
}

bool same_student(const struct upload *a, const struct upload *b)
{
    return a->platform == b->platform && a->platform != NO_PLATFORM && strcmp(a->key, b->key) == 0;
}

/* Moodle */

static bool read_moodle(const char *name, struct upload *upload)
{
    const char *end = strstr(name, MOODLE_MARK);
    const char *before_id = end != NULL ? underscore_before(name, end) : NULL;
    if (before_id == NULL || before_id == name)
        return false;
    const char *plugin = end + strlen(MOODLE_MARK);
    const char *file = plugin + strcspn(plugin, "_");
    *upload = (struct upload){
        .platform = MOODLE,
        .key = text_between(before_id, end),
        .name = text_between(name, before_id),
        .id = text_between(before_id + 1, end),
        .file =
            *file != '\0' && file[1] != '\0' ? text_of("%s", file + 1) : text_between(plugin, file),
        .has_mark = true,
    };
    return true;
}

/* Canvas */

/* What follows "_123" at the start of the text if another underscore does, or NULL. */
static const char *after_number(const char *text)
{
    const size_t length = *text == '_' ? strspn(text + 1, digits) : 0;
    return length > 0 && text[1 + length] == '_' ? text + 1 + length : NULL;
}

/* A text or a link that was typed into the site has no file id. A name may be empty, and the
 * user's id then stands for it. */
static bool read_canvas(const char *name, struct upload *upload)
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

/* Blackboard */

static const char date_shape[] = "_0000-00-00-00-00-00";

static bool is_date(const char *text)
{
    for (const char *shape = date_shape; *shape != '\0'; shape++, text++)
        if (*shape == '0' ? !isdigit((unsigned char)*text) : *text != *shape)
            return false;
    return *text == '_' || strcmp(text, ".txt") == 0;
}

/* The word "attempt" is in the language of the site. The key is "Assignment_user". */
static bool read_blackboard(const char *name, struct upload *upload)
{
    const char *date = name;
    while (*date != '\0' && !is_date(date))
        date++;
    const char *end = *date != '\0' ? underscore_before(name, date) : NULL;
    const char *before_user = end != NULL ? underscore_before(name, end) : NULL;
    if (before_user == NULL)
        return false;
    const char *rest = date + strlen(date_shape);
    *upload = (struct upload){.platform = BLACKBOARD,
                              .key = text_between(name, end),
                              .id = text_between(before_user + 1, end),
                              .file = text_of("%s", *rest == '_' ? rest + 1 : name),
                              .is_receipt = *rest != '_',
                              .has_mark = strstr(name, "_attempt_") != NULL};
    memcpy(upload->attempt, date + 1, strlen(date_shape) - 1);
    return true;
}

/* A receipt starts with a line such as "Name: Kim Minsu (user)". */
static bool read_receipt(const struct node *receipt, struct upload *upload)
{
    struct buffer text = {0};
    if (receipt->kind == PLAIN_FILE)
        buffer_add_file(&text, receipt->path, 1000);
    char *line = text_of("%.*s", (int)strcspn(buffer_text(&text), "\r\n"), buffer_text(&text));
    const char *colon = strstr(line, ": ");
    const char *open = strrchr(line, '(');
    const char *close = strrchr(line, ')');
    const size_t key_length = strlen(upload->key);
    const size_t length = open != NULL && close > open ? (size_t)(close - open - 1) : 0;
    const bool fits = colon != NULL && length > 0 && open > colon + 2 && length < key_length &&
                      strncmp(upload->key + key_length - length, open + 1, length) == 0;
    if (fits) {
        free(upload->id);
        upload->id = text_between(open + 1, close);
        upload->name = text_between(colon + 2, open - (open[-1] == ' '));
    }
    free(line);
    buffer_free(&text);
    return fits;
}

/* Both the assignment and the user may hold underscores. Without a receipt, the assignment is taken
 * to be what all the keys start with. Returns its length if it could also end sooner, or else 0. */
static size_t name_blackboard_user(const struct node *folder, struct upload *uploads, size_t index)
{
    struct upload *upload = &uploads[index];
    const char *end = strrchr(upload->key, '_');
    for (size_t i = 0; i < folder->child_count; i++) {
        if (uploads[i].platform != BLACKBOARD)
            continue;
        if (same_student(&uploads[i], upload) && uploads[i].is_receipt &&
            read_receipt(&folder->children[i], upload))
            return 0;
        while (end != NULL &&
               strncmp(uploads[i].key, upload->key, (size_t)(end + 1 - upload->key)) != 0)
            end = underscore_before(upload->key, end);
    }
    if (end != NULL) {
        free(upload->id);
        upload->id = text_of("%s", end + 1);
    }
    upload->name = text_of("%s", upload->id);
    return end != NULL && underscore_before(upload->key, end) != NULL ? (size_t)(end - upload->key)
                                                                      : 0;
}

/* Downloads */

static void upload_free(struct upload *upload)
{
    free(upload->key);
    free(upload->name);
    free(upload->id);
    free(upload->file);
    *upload = (struct upload){0};
}

static struct upload read_upload(const struct node *node, const struct words *programs)
{
    struct upload upload = {0};
    if (node->kind == UNUSED_FOLDER ||
        (node->kind != FOLDER && strncmp(node->name, "._", 2) == 0) ||
        read_moodle(node->name, &upload) || read_blackboard(node->name, &upload))
        return upload;
    /* Such as crc_encoder_20200001_2_final.c, whose first words are no student's name. */
    if (read_canvas(node->name, &upload) &&
        (is_project_name(upload.name, programs) || names_program(upload.name, programs)))
        upload_free(&upload);
    return upload;
}

/* A student's own files, such as run_1_2_input.txt, may happen to have a platform's pattern. So it
 * takes a word of the platform; or else code from two uploaders, or from one and nobody else. */
static bool is_download(const struct node *folder, const struct upload *uploads,
                        const struct words *programs)
{
    const struct upload *with_code = NULL;
    bool has_other_programs = false;
    for (size_t i = 0; i < folder->child_count; i++) {
        const struct node *node = &folder->children[i];
        const struct upload *upload = &uploads[i];
        if (upload->platform == NO_PLATFORM) {
            has_other_programs |= node->program.form != NO_PROGRAM;
        } else if (upload->platform != CANVAS && upload->has_mark) {
            return true;
        } else if (node->kind == ARCHIVE || source_form(node->name) != NO_PROGRAM ||
                   read_program_name(upload->file, programs).form != NO_PROGRAM) {
            if (with_code != NULL && strcmp(with_code->key, upload->key) != 0)
                return true;
            with_code = upload;
        }
    }
    return with_code != NULL && !has_other_programs;
}

static void free_uploads(struct download *download)
{
    for (size_t i = 0; i < download->count; i++)
        upload_free(&download->uploads[i]);
    free(download->uploads);
    download->uploads = NULL;
    download->count = 0;
}

/* Beside Canvas's names, 4101_90011_main.c is that of a user with no name. But two such solutions
 * with one first number may be two students', so they are left as they are. */
static void read_nameless(struct download *download, const struct node *folder,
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

static void check_canvas(struct download *download, const struct node *folder,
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

struct download read_download(const struct node *folder, const struct words *programs,
                              bool is_class)
{
    const size_t count = folder->child_count;
    struct upload *uploads = allocate((count + 1) * sizeof *uploads);
    struct download download = {uploads, count, NULL};
    for (size_t i = 0; i < count; i++)
        uploads[i] = read_upload(&folder->children[i], programs);
    read_nameless(&download, folder, programs);
    if (is_download(folder, uploads, programs))
        check_canvas(&download, folder, programs, is_class);
    if (!is_download(folder, uploads, programs))
        free_uploads(&download);
    for (size_t i = 0; i < download.count; i++) {
        const size_t assumed =
            uploads[i].platform == BLACKBOARD ? name_blackboard_user(folder, uploads, i) : 0;
        if (assumed > 0 && download.doubt == NULL)
            download.doubt =
                text_of("%s has no receipt, so the assignment is taken to be '%.*s' "
                        "and the user '%s'; check the column student",
                        folder->children[i].name, (int)assumed, uploads[i].key, uploads[i].id);
    }
    return download;
}

void download_free(struct download *download)
{
    free_uploads(download);
    free(download->doubt);
}
