/* Where a submission is built and run: a scratch folder of its own, and a sandbox around it. */
#ifndef GRADE_WORKSPACE_H
#define GRADE_WORKSPACE_H

#include "extra/crc_grade/base/words.h"

#include "cli/os/extra/process.h"

/* What all the sandboxes of a run have in common. Starts as {0}, which confines nothing. The paths
 * are real ones. */
struct confinement {
    bool on;
    struct words readable;
    struct words hidden; /* these stay closed, even inside a readable directory */
    char *first_in_path; /* a directory to put in front of PATH, or NULL */
};

/* Hide all that is private first. A path that does not exist is passed over. */
void confinement_hide(struct confinement *confinement, const char *path);
void confinement_allow(struct confinement *confinement, const char *path);

/* Turns it on, and allows the system's files and the programs in PATH. */
void confinement_start(struct confinement *confinement);

bool confinement_hides(const struct confinement *confinement, const char *real_path);

/* Says on stderr what is confined on this machine, and what is not. */
void confinement_tell(const struct confinement *confinement);
void confinement_free(struct confinement *confinement);

struct workspace {
    const struct confinement *confinement;
    char *root; /* all that its programs may write to */
    char *copy; /* where the submission goes, below the root */
    struct os_sandbox *sandbox;
    struct words environment;
    double wasted; /* seconds spent on programs that had to be stopped */
};

/* `root` is the real path of a directory to make. workspace_close removes it. */
struct workspace workspace_open(const struct confinement *confinement, const char *root);
void workspace_close(struct workspace *workspace);

/* Runs a command in `directory`, with `typed` on its standard input unless that is NULL. Returns
 * the outcome, for the caller to free. */
struct os_outcome *workspace_run(struct workspace *workspace, const char *directory,
                                 const struct words *command, const struct buffer *typed,
                                 struct os_limits limits);

#endif
