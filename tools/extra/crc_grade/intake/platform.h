/* The names that learning platforms give to the files of a download:
 *
 *   Moodle      Name_id_assignsubmission_file_/file    (or _onlinetext_; or with no folder)
 *   Canvas      name_userid_fileid_file                (with LATE after the name, if it was)
 *   Blackboard  Assignment_user_attempt_DATE_file      (and a receipt that ends in DATE.txt)
 */
#ifndef GRADE_PLATFORM_H
#define GRADE_PLATFORM_H

#include "tree.h"
#include "upload.h"

/* With `is_class`, the teacher has said that each archive in it is one student's. */
struct download read_download(const struct node *folder, const struct words *programs,
                              bool is_class);
void download_free(struct download *download);

#endif
