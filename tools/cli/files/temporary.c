#include "temporary.h"

#include "cli/core/report.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MAX_OUTPUTS = 2 };

static struct replacement replacements[MAX_OUTPUTS];
static size_t replacement_count;
static const int fatal_signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM, SIGXCPU};

static void remove_temporaries(void)
{
    for (size_t i = 0; i < MAX_OUTPUTS; i++)
        if (replacements[i].pending)
            unlink(replacements[i].temporary);
}

static void clean_up_and_die(int number)
{
    remove_temporaries();
    signal(number, SIG_DFL);
    raise(number);
}

static void install_clean_up(void)
{
    atexit(remove_temporaries);
    for (size_t i = 0; i < COUNT_OF(fatal_signals); i++) {
        struct sigaction action;
        sigaction(fatal_signals[i], NULL, &action);
        if (action.sa_handler == SIG_DFL) { /* an ignored one, as under nohup, stays ignored */
            action.sa_handler = clean_up_and_die;
            sigaction(fatal_signals[i], &action, NULL);
        }
    }
}

/* Signals wait until the new file is on record, or has lost its name. */
static int make_temporary(char *pattern, volatile sig_atomic_t *record)
{
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    const int fd = mkstemp(pattern);
    if (fd >= 0 && record != NULL)
        *record = true;
    else if (fd >= 0)
        unlink(pattern);
    sigprocmask(SIG_SETMASK, &before, NULL);
    return fd;
}

static void inherit_mode(int fd, const struct stat *old)
{
    const mode_t mask = umask(0);
    umask(mask);
    /* Only root may give a file away; others keep at least the group, if they are in it. */
    const bool owned = old == NULL || fchown(fd, old->st_uid, old->st_gid) == 0 ||
                       fchown(fd, (uid_t)-1, old->st_gid) == 0;
    fchmod(fd, old != NULL ? old->st_mode & (owned ? 07777 : 0777) : 0666 & ~mask);
}

int replacement_open(struct replacement **opened, const char *target, const struct stat *old)
{
    struct replacement *replacement = &replacements[replacement_count];
    if (old != NULL && (old->st_mode & 0222) == 0) { /* read-only means it, even to root */
        errno = EACCES;
        return -1;
    }
    if ((old != NULL && access(target, W_OK) != 0) || !set_path(replacement->target, 0, target) ||
        !set_path(replacement->temporary, 0, target) ||
        !set_path(replacement->temporary, directory_length(target), ".crckit-XXXXXX"))
        return -1;

    if (replacement_count++ == 0)
        install_clean_up();
    const int fd = make_temporary(replacement->temporary, &replacement->pending);
    if (fd >= 0)
        inherit_mode(fd, old);
    *opened = replacement;
    return fd;
}

bool replacement_commit(struct replacement *replacement)
{
    if (rename(replacement->temporary, replacement->target) != 0)
        return false;
    replacement->pending = false;
    return true;
}

/* The same name, in a directory that also holds the other's temporary file. */
bool replacements_collide(const struct replacement *a, const struct replacement *b)
{
    const size_t a_directory = directory_length(a->target);
    const size_t b_directory = directory_length(b->target);
    char path[PATH_SIZE];
    return strcmp(a->target + a_directory, b->target + b_directory) == 0 &&
           set_path(path, 0, a->target) &&
           set_path(path, a_directory, b->temporary + b_directory) && access(path, F_OK) == 0;
}

int open_nameless(const char *directory)
{
    char path[PATH_SIZE];
    return set_path(path, 0, directory) && set_path(path, strlen(path), "/crckit-XXXXXX")
               ? make_temporary(path, NULL)
               : -1;
}
