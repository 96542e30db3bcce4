#include "os.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/xattr.h>
#endif

/* The process */

void os_start(void)
{
    signal(SIGXFSZ, SIG_IGN); /* so that a file size limit is a write error like a full disk */

    /* A file of ours must not take the place of a closed standard stream. The stand-in is open
     * the wrong way round, so using the stream still fails. */
    for (int fd = OS_STDIN; fd <= OS_STDERR; fd++)
        if (fcntl(fd, F_GETFD) < 0)
            open("/dev/null", fd == OS_STDIN ? O_WRONLY : O_RDONLY);
}

static void (*clean_ups[4])(void);
static atomic_size_t clean_up_count;
static atomic_bool catching_interrupt, interrupted;

static void die_of(int number)
{
    for (size_t i = clean_up_count; i-- > 0;)
        clean_ups[i]();
    signal(number, SIG_DFL);
    raise(number);
}

static void on_signal(int number)
{
    if (number != SIGINT || !catching_interrupt || atomic_exchange(&interrupted, true))
        die_of(number);
}

/* A signal that is ignored, as under nohup, stays so unless `always`. */
static void handle(int number, bool always)
{
    struct sigaction action;
    sigaction(number, NULL, &action);
    if (always || action.sa_handler == SIG_DFL) {
        action.sa_handler = on_signal;
        sigaction(number, &action, NULL);
    }
}

void os_at_any_exit(void (*clean_up)(void))
{
    static const int fatal_signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM, SIGXCPU, 0};
    clean_ups[clean_up_count] = clean_up;
    clean_up_count++;
    atexit(clean_up);
    for (const int *number = fatal_signals; *number != 0; number++)
        handle(*number, false);
}

static sigset_t unheld_signals;

void os_hold_signals(void)
{
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &unheld_signals);
}

void os_release_signals(void)
{
    pthread_sigmask(SIG_SETMASK, &unheld_signals, NULL);
}

void os_catch_interrupt(bool catching)
{
    catching_interrupt = catching;
    handle(SIGINT, catching);
}

bool os_interrupted(void)
{
    return interrupted;
}

_Noreturn void os_die_of_interrupt(void)
{
    die_of(SIGINT);
    _exit(128 + SIGINT);
}

double os_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

uint64_t os_fresh_number(void)
{
    static atomic_uint calls;
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return ((uint64_t)now.tv_sec << 30 | (uint64_t)now.tv_nsec) + calls++ +
           ((uint64_t)getpid() << 40);
}

void *os_allocate_pages(size_t size)
{
    enum { PAGE_SIZE_OR_LESS = 4096, HUGE_PAGE = 2 << 20 };
    const bool large = size >= 4 * HUGE_PAGE;
    void *block = NULL;
    if (posix_memalign(&block, large ? HUGE_PAGE : PAGE_SIZE_OR_LESS, size) != 0)
        return NULL;
#ifdef MADV_HUGEPAGE
    if (large) /* the faults of small pages would take longer than filling them */
        madvise(block, size, MADV_HUGEPAGE);
#endif
    return block;
}

/* Threads */

struct os_thread {
    pthread_t id;
    void (*work)(void *context);
    void *context;
};

size_t os_processor_count(void)
{
#ifdef _SC_NPROCESSORS_ONLN
    const long count = sysconf(_SC_NPROCESSORS_ONLN);
    return count > 1 ? (size_t)count : 1;
#else
    return 1;
#endif
}

static void *run_thread(void *argument)
{
    const struct os_thread *thread = argument;
    thread->work(thread->context);
    return NULL;
}

struct os_thread *os_thread_start(void (*work)(void *context), void *context)
{
    struct os_thread *thread = malloc(sizeof *thread);
    if (thread == NULL)
        return NULL;
    *thread = (struct os_thread){.work = work, .context = context};
    if (pthread_create(&thread->id, NULL, run_thread, thread) == 0)
        return thread;
    free(thread);
    return NULL;
}

void os_thread_join(struct os_thread *thread)
{
    pthread_join(thread->id, NULL);
    free(thread);
}

/* Names */

static bool fail_with(int cause)
{
    errno = cause;
    return false;
}

size_t os_directory_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash != NULL ? (size_t)(slash - path) + 1 : 0;
}

bool os_is_absolute(const char *path)
{
    return path[0] == '/';
}

const char *os_temporary_directory(void)
{
    const char *directory = getenv("TMPDIR");
    return directory != NULL && *directory != '\0' ? directory : "/tmp";
}

/* The descriptor of ours that the path spells, as /dev/stdout does; or -1. */
static int spelled_descriptor(const char *path)
{
    static const char *const directories[] = {"/dev/fd/", "/proc/self/fd/", NULL};
    if (strcmp(path, "/dev/stdout") == 0)
        return OS_STDOUT;
    if (strcmp(path, "/dev/stderr") == 0)
        return OS_STDERR;
    for (const char *const *directory = directories; *directory != NULL; directory++) {
        if (strncmp(path, *directory, strlen(*directory)) != 0)
            continue;
        const char *number = path + strlen(*directory);
        const size_t digits = strspn(number, "0123456789");
        if (digits > 0 && digits < 10 && number[digits] == '\0')
            return (int)strtol(number, NULL, 10);
    }
    return -1;
}

bool os_follow_links(char path[OS_PATH_SIZE])
{
    enum { MAX_LINKS = 40 };
    for (int links = 0; links < MAX_LINKS; links++) {
        char link[OS_PATH_SIZE + 1] = "";
        if (spelled_descriptor(path) >= 0 || readlink(path, link, OS_PATH_SIZE) < 0)
            return true;
        const size_t kept = os_is_absolute(link) ? 0 : os_directory_length(path);
        if (kept + strlen(link) >= OS_PATH_SIZE)
            return fail_with(ENAMETOOLONG);
        stpcpy(path + kept, link);
    }
    return fail_with(ELOOP);
}

/* As spelled_descriptor, also through links. */
static int named_descriptor(const char *path)
{
    char target[OS_PATH_SIZE];
    snprintf(target, sizeof target, "%s", path);
    return os_follow_links(target) ? spelled_descriptor(target) : -1;
}

bool os_decode(unsigned code_page, const char *text, char *utf8, size_t size)
{
    char name[16];
    snprintf(name, sizeof name, "CP%u", code_page);
    iconv_t converter = iconv_open("UTF-8", name);
    if ((intptr_t)converter == -1)
        return false;
    union {
        const char *kept;
        char *as_iconv_wants;
    } from = {text};
    size_t left = strlen(text) + 1;
    const bool converted = iconv(converter, &from.as_iconv_wants, &left, &utf8, &size) == 0;
    iconv_close(converter);
    return converted;
}

/* Files */

static enum os_kind kind_of(mode_t mode)
{
    if (S_ISREG(mode))
        return OS_REGULAR;
    if (S_ISDIR(mode))
        return OS_DIRECTORY;
    return S_ISLNK(mode) ? OS_LINK : OS_SPECIAL;
}

static bool describe(const struct stat *status, struct os_file *file)
{
    /* The kernel's own files, as under /proc, claim a size of 0 or a page, and no blocks. */
    enum { LARGEST_PAGE = 65536 };
    const bool stored = status->st_blocks > 0 || status->st_size > LARGEST_PAGE;
    *file = (struct os_file){.kind = kind_of(status->st_mode),
                             .sized = S_ISREG(status->st_mode) && stored,
                             .size = (uint64_t)status->st_size,
                             .device = (uint64_t)status->st_dev,
                             .number = (uint64_t)status->st_ino};
    return true;
}

bool os_describe(int fd, struct os_file *file)
{
    struct stat status;
    return fstat(fd, &status) == 0 && describe(&status, file);
}

bool os_describe_path(const char *path, struct os_file *file)
{
    struct stat status;
    return stat(path, &status) == 0 && describe(&status, file);
}

static enum os_kind kind_of_entry(DIR *directory, const struct dirent *entry)
{
#ifdef DT_REG /* most systems tell the kind with the name, which saves a call for each file */
    if (entry->d_type == DT_REG)
        return OS_REGULAR;
#endif
    struct stat status;
    return fstatat(dirfd(directory), entry->d_name, &status, AT_SYMLINK_NOFOLLOW) == 0
               ? kind_of(status.st_mode)
               : OS_REGULAR; /* whoever opens it learns what is wrong */
}

bool os_list_directory(const char *path, os_visitor *visit, void *context)
{
    DIR *directory = opendir(path);
    if (directory == NULL)
        return false;
    for (const struct dirent *entry; errno = 0, (entry = readdir(directory)) != NULL;)
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            visit(context, entry->d_name, kind_of_entry(directory, entry));
    const int cause = errno;
    closedir(directory);
    return cause == 0 || fail_with(cause);
}

void os_expand(const char *argument, os_visitor *visit, void *context)
{
    (void)argument;
    (void)visit;
    (void)context;
}

static int create(const char *path, mode_t mode)
{
    return open(path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, mode);
}

#ifdef __linux__
/* Copies the extended attributes, of which the ACL is one. Only that one is sure to be ours to set.
 * Capabilities are left behind, as any write would drop them. */
static bool inherit_attributes(int fd, const char *old)
{
    static const char acl[] = "system.posix_acl_access";
    static char names[1 << 16];
    static char value[1 << 16];
    fremovexattr(fd, acl); /* the directory's default */
    const ssize_t length = listxattr(old, names, sizeof names);
    for (ssize_t at = 0; at < length; at += (ssize_t)strlen(names + at) + 1) {
        const char *name = names + at;
        if (strcmp(name, "security.capability") == 0)
            continue;
        const ssize_t size = getxattr(old, name, value, sizeof value);
        const bool copied = size >= 0 && fsetxattr(fd, name, value, (size_t)size, 0) == 0;
        if (!copied && strcmp(name, acl) == 0)
            return false;
    }
    return true;
}
#else
static bool inherit_attributes(int fd, const char *old)
{
    (void)fd;
    (void)old;
    return true;
}
#endif

/* Only root may give a file away; others keep the group if they are in it. Where the group changes,
 * it and the others get just what both had, so that nobody gains. */
static bool inherit(int fd, const char *path, const struct stat *old)
{
    mode_t mode = old->st_mode & 07777;
    if (fchown(fd, old->st_uid, (gid_t)-1) != 0)
        mode &= ~(mode_t)S_ISUID;
    if (fchown(fd, (uid_t)-1, old->st_gid) != 0) {
        const mode_t common = mode >> 3 & mode & S_IRWXO;
        mode = (mode & S_IRWXU) | common << 3 | common;
    }
    if (!inherit_attributes(fd, path))
        return false;
    fchmod(fd, mode); /* fails where the file system has no modes */
    return true;
}

/* Read-only means it, even to root. */
static bool is_writable(const char *path, const struct stat *status)
{
    return (status->st_mode & 0222) != 0 ? access(path, W_OK) == 0 : fail_with(EACCES);
}

int os_create_successor(const char *path, const char *target)
{
    struct stat old;
    const bool exists = stat(target, &old) == 0;
    if (exists ? !is_writable(target, &old) : errno != ENOENT)
        return -1;
    const int fd = create(path, exists ? 0600 : 0666);
    if (fd < 0 || !exists || inherit(fd, target, &old))
        return fd;
    const int cause = errno;
    close(fd);
    unlink(path);
    errno = cause;
    return -1;
}

int os_create_scratch(const char *path)
{
    const int fd = create(path, 0600);
    if (fd >= 0)
        unlink(path);
    return fd;
}

bool os_rename(const char *from, const char *to)
{
    return rename(from, to) == 0;
}

bool os_remove(const char *path)
{
    return unlink(path) == 0;
}

/* Open files */

int os_open(const char *path)
{
    return open(path, O_RDONLY | O_CLOEXEC);
}

bool os_is_written_in_place(const char *path)
{
    struct stat status;
    return named_descriptor(path) >= 0 || (stat(path, &status) == 0 && !S_ISREG(status.st_mode));
}

int os_open_in_place(const char *path)
{
    const int fd = named_descriptor(path);
    if (fd < 0)
        return open(path, O_WRONLY | O_CLOEXEC);
    if ((fcntl(fd, F_GETFL) & O_ACCMODE) != O_RDONLY)
        return os_duplicate(fd);
    errno = EBADF;
    return -1;
}

int os_duplicate(int fd)
{
    return fcntl(fd, F_DUPFD_CLOEXEC, 0);
}

static bool is_cut_short(ssize_t result)
{
    return result < 0 && errno == EINTR;
}

bool os_read(int fd, void *bytes, size_t size, size_t *count)
{
    ssize_t result;
    while (is_cut_short(result = read(fd, bytes, size)))
        continue;
    *count = result > 0 ? (size_t)result : 0;
    return result >= 0;
}

bool os_read_at(int fd, uint64_t offset, void *bytes, size_t size, size_t *count)
{
    ssize_t result;
    while (is_cut_short(result = pread(fd, bytes, size, (off_t)offset)))
        continue;
    *count = result > 0 ? (size_t)result : 0;
    return result >= 0;
}

bool os_write(int fd, const void *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        const ssize_t result = write(fd, (const uint8_t *)bytes + done, size - done);
        if (result < 0 && !is_cut_short(result))
            return false;
        done += result > 0 ? (size_t)result : 0;
    }
    return true;
}

bool os_position(int fd, uint64_t *offset)
{
    const off_t position = lseek(fd, 0, SEEK_CUR);
    *offset = (uint64_t)position;
    return position >= 0;
}

bool os_seek(int fd, uint64_t offset)
{
    return lseek(fd, (off_t)offset, SEEK_SET) >= 0;
}

bool os_sync(int fd)
{
    return fsync(fd) == 0 || errno == EINVAL; /* which says that this file system has no need */
}

bool os_close(int fd)
{
    return close(fd) == 0;
}

bool os_is_terminal(int fd)
{
    return isatty(fd);
}

bool os_has_colour(int fd)
{
    return isatty(fd);
}
