/* The names that learning platforms give to the files of a download:
 *
 *   Moodle      Name_id_assignsubmission_file_/file    (or _onlinetext_; or with no folder)
 *   Canvas      name_userid_fileid_file                (with LATE after the name, if it was)
 *   Blackboard  Assignment_user_attempt_DATE_file      (and a receipt that ends in DATE.txt)
 */
#ifndef GRADE_PLATFORM_H
#define GRADE_PLATFORM_H

#include "tree.h"

enum platform { NO_PLATFORM, MOODLE, CANVAS, BLACKBOARD };

/* One file or folder of a download. The strings are its own. */
struct upload {
    enum platform platform;
    char *key; /* the same for all the uploads of one student, and for no others */
    char *name, *id;
    char *file;       /* the name that the student gave it */
    char attempt[24]; /* Blackboard's date, which sorts as text; or empty */
    uint64_t file_id; /* Canvas's, which grows with time; or 0 */
    bool is_receipt;
    bool has_mark;   /* whether the name has a word that only its platform writes, such as LATE */
    bool has_zero;   /* whether one of Canvas's ids starts with 0 */
    bool renumbered; /* whether Canvas's "-1" was taken off the file's name */
};

struct download {
    /* One for each child of the folder, or NULL if it is not a download. Those of the children that
     * no platform named have NO_PLATFORM. */
    struct upload *uploads;
    size_t count;
    char *doubt; /* a message on what the names leave unclear, or NULL */
};

/* With `is_class`, the teacher has said that each archive in it is one student's. */
struct download read_download(const struct node *folder, const struct words *programs,
                              bool is_class);
void download_free(struct download *download);

bool same_student(const struct upload *a, const struct upload *b);

#endif
