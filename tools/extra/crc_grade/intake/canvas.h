/* Canvas's names mostly have no word of their own, so other files can have the same pattern. */
#ifndef GRADE_CANVAS_H
#define GRADE_CANVAS_H

#include "tree.h"
#include "upload.h"

/* Whether the name has the pattern. If so, it fills in the upload. */
bool read_canvas(const char *name, struct upload *upload);

/* Adds the uploads of users who have no name. */
void read_nameless(struct download *download, const struct node *folder,
                   const struct words *programs);

/* Takes back Canvas's uploads if the folder as a whole does not seem to be from Canvas. */
void check_canvas(struct download *download, const struct node *folder,
                  const struct words *programs, bool is_class);

#endif
