#include "platform.h"

#include "canvas.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* The last underscore before `end`, or NULL. */
static const char *underscore_before(const char *start, const char *end)
{
    while (end > start)
        if (*--end == '_')
            return end;
    return NULL;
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
