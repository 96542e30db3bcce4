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
};

/* An upload for each child of the folder, or NULL if it is not a download. Those of the children
 * that no platform named have NO_PLATFORM. */
struct upload *read_uploads(const struct node *folder, const struct words *programs);
void uploads_free(struct upload *uploads, size_t count);

#endif
