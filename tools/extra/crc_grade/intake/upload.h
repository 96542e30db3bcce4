/* What the names in a download say of its files. */
#ifndef GRADE_UPLOAD_H
#define GRADE_UPLOAD_H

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

bool same_student(const struct upload *a, const struct upload *b);
void upload_free(struct upload *upload);

/* A copy of this part of a name. */
char *text_between(const char *start, const char *end);

#endif
