#include "output.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { PATH_SIZE = 4096, MAX_LINKS = 40, MAX_OUTPUTS = 2 };

struct replacement {
    char target[PATH_SIZE];
    char temporary[PATH_SIZE];
    volatile sig_atomic_t pending;
};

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

static size_t directory_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash != NULL ? (size_t)(slash - path) + 1 : 0;
}

/* Puts `name` after the first `kept` characters of `path`. */
static bool set_path(char path[PATH_SIZE], size_t kept, const char *name)
{
    if (kept + strlen(name) >= PATH_SIZE) {
        errno = ENAMETOOLONG;
        return false;
    }
    stpcpy(path + kept, name);
    return true;
}

/* The descriptor of ours that the path names, or -1. */
static int named_descriptor(const char *path)
{
    static const char *const directories[] = {"/dev/fd/", "/proc/self/fd/"};
    if (strcmp(path, "/dev/stdout") == 0)
        return STDOUT_FILENO;
    if (strcmp(path, "/dev/stderr") == 0)
        return STDERR_FILENO;
    for (size_t i = 0; i < COUNT_OF(directories); i++) {
        if (strncmp(path, directories[i], strlen(directories[i])) != 0)
            continue;
        const char *number = path + strlen(directories[i]);
        const size_t digits = strspn(number, "0123456789");
        if (digits > 0 && digits < 10 && number[digits] == '\0')
            return (int)strtol(number, NULL, 10);
    }
    return -1;
}

/* Unlike realpath, this also follows a link whose target does not exist yet. */
static bool follow_links(char path[PATH_SIZE])
{
    for (int links = 0; links < MAX_LINKS; links++) {
        char link[PATH_SIZE + 1] = "";
        if (named_descriptor(path) >= 0 || readlink(path, link, PATH_SIZE) < 0)
            return true;
        if (!set_path(path, link[0] == '/' ? 0 : directory_length(path), link))
            return false;
    }
    errno = ELOOP;
    return false;
}

static int duplicate_for_writing(int fd)
{
    if ((fcntl(fd, F_GETFL) & O_ACCMODE) != O_RDONLY)
        return dup(fd);
    errno = EBADF;
    return -1;
}

/* `old` is the file to be replaced, or NULL. */
static int open_replacement(struct replacement *replacement, const struct stat *old)
{
    if (old != NULL && (old->st_mode & 0222) == 0) { /* read-only means it, even to root */
        errno = EACCES;
        return -1;
    }
    if (old != NULL && access(replacement->target, W_OK) != 0)
        return -1;
    set_path(replacement->temporary, 0, replacement->target);
    if (!set_path(replacement->temporary, directory_length(replacement->target), ".crckit-XXXXXX"))
        return -1;

    if (replacement_count++ == 0)
        install_clean_up();
    const int fd = make_temporary(replacement->temporary, &replacement->pending);
    if (fd < 0)
        return -1;
    const mode_t mask = umask(0);
    umask(mask);
    /* Only root may give a file away; others keep at least the group, if they are in it. */
    const bool owned = old == NULL || fchown(fd, old->st_uid, old->st_gid) == 0 ||
                       fchown(fd, (uid_t)-1, old->st_gid) == 0;
    fchmod(fd, old != NULL ? old->st_mode & (owned ? 07777 : 0777) : 0666 & ~mask);
    return fd;
}

static int open_path(struct output *output, const char *path)
{
    struct replacement *replacement = &replacements[replacement_count];
    if (!set_path(replacement->target, 0, path) || !follow_links(replacement->target))
        return -1;
    if (named_descriptor(replacement->target) >= 0)
        return duplicate_for_writing(named_descriptor(replacement->target));

    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode))
        return open(path, O_WRONLY);
    if (!exists && (errno != ENOENT || *path == '\0'))
        return -1;
    output->replacement = replacement;
    return open_replacement(replacement, exists ? &old : NULL);
}

static bool try_open(struct output *output, const char *path)
{
    const bool is_stdout = strcmp(path, "-") == 0;
    *output = (struct output){.name = is_stdout ? "standard output" : path};
    output->fd = is_stdout ? dup(STDOUT_FILENO) : open_path(output, path);
    return output->fd >= 0;
}

void output_open(struct output *output, const char *path)
{
    if (!try_open(output, path))
        fail("%s: %s", path, strerror(errno));
}

void output_open_as_handout(struct output *output, const char *path, const char *message)
{
    if (!try_open(output, path))
        fail_as_handout(message, strerror(errno));
}

void output_open_scratch(struct output *output)
{
    const char *directory = getenv("TMPDIR");
    if (directory == NULL || *directory == '\0')
        directory = "/tmp";
    char path[PATH_SIZE];
    const bool named =
        set_path(path, 0, directory) && set_path(path, strlen(path), "/crckit-XXXXXX");
    *output = (struct output){.name = "a temporary file (see TMPDIR)",
                              .fd = named ? make_temporary(path, NULL) : -1};
    if (output->fd < 0)
        fail("cannot make a temporary file in %s: %s", directory, strerror(errno));
}

noreturn static void fail_to_write(const struct output *output)
{
    fail("cannot write to %s: %s", output->name, strerror(errno));
}

static void write_fully(const struct output *output, const void *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        const ssize_t count = write(output->fd, (const uint8_t *)bytes + done, size - done);
        if (count < 0 && errno != EINTR)
            fail_to_write(output);
        done += count > 0 ? (size_t)count : 0;
    }
}

static void flush(struct output *output)
{
    write_fully(output, output->buffer, output->held);
    output->held = 0;
}

void output_write(struct output *output, const void *bytes, size_t size)
{
    flush(output);
    write_fully(output, bytes, size);
}

uint8_t *output_room(struct output *output)
{
    if (output->buffer == NULL)
        output->buffer = allocate_chunks(2);
    return output->buffer + output->held;
}

void output_keep(struct output *output, size_t size)
{
    output->held += size;
    if (output->held >= CHUNK_SIZE) {
        write_fully(output, output->buffer, CHUNK_SIZE);
        output->held -= CHUNK_SIZE;
        memcpy(output->buffer, output->buffer + CHUNK_SIZE, output->held);
    }
}

static bool same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static bool stat_regular(const struct output *output, struct stat *status)
{
    const int failed = output->replacement != NULL ? stat(output->replacement->target, status)
                                                   : fstat(output->fd, status);
    return !failed && S_ISREG(status->st_mode);
}

bool output_is_file(const struct output *output, int fd)
{
    struct stat ours;
    struct stat other;
    return stat_regular(output, &ours) && fstat(fd, &other) == 0 && same_file(&ours, &other);
}

bool outputs_collide(const struct output *a, const struct output *b)
{
    struct stat first;
    struct stat second;
    if (stat_regular(a, &first) && stat_regular(b, &second))
        return same_file(&first, &second);
    if (a->replacement == NULL || b->replacement == NULL)
        return false;

    /* Two new files: the same name, in a directory that also holds the other's temporary file. */
    const struct replacement *ours = a->replacement;
    const struct replacement *theirs = b->replacement;
    const size_t our_directory = directory_length(ours->target);
    const size_t their_directory = directory_length(theirs->target);
    char path[PATH_SIZE];
    return strcmp(ours->target + our_directory, theirs->target + their_directory) == 0 &&
           set_path(path, 0, ours->target) &&
           set_path(path, our_directory, theirs->temporary + their_directory) &&
           access(path, F_OK) == 0;
}

bool output_is_stdout(const struct output *output)
{
    struct stat ours;
    struct stat standard;
    return fstat(output->fd, &ours) == 0 && fstat(STDOUT_FILENO, &standard) == 0 &&
           same_file(&ours, &standard);
}

void output_close(struct output *output)
{
    flush(output);
    free(output->buffer);
    output->buffer = NULL;
    if (output->fd >= 0 && close(output->fd) != 0)
        fail_to_write(output);
    output->fd = -1;
}

void output_commit(struct output *output)
{
    output_close(output);
    struct replacement *replacement = output->replacement;
    if (replacement == NULL)
        return;
    if (rename(replacement->temporary, replacement->target) != 0)
        fail_to_write(output);
    replacement->pending = false;
}
