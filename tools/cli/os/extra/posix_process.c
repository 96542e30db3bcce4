#include "process.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#ifndef __linux__ /* where unistd.h has it */
extern char **environ;
#endif

/* Held while a program is forked, so that none escapes the list or inherits another's pipe. */
static pthread_mutex_t starting = PTHREAD_MUTEX_INITIALIZER;
static pid_t running[OS_MAX_RUNNING];

static sigset_t fatal_signals;
static int status_after_signal;
static bool can_measure_memory;
static atomic_bool stopping;

/* A child that has only just been forked has no group of its own yet. */
static bool kill_group(pid_t leader)
{
    const bool killed = kill(leader, SIGKILL) == 0;
    return kill(-leader, SIGKILL) == 0 || killed;
}

/* Keeps the lock, so that the other threads stop where they are. */
static void end_all_programs(void)
{
    pthread_mutex_lock(&starting);
    for (size_t i = 0; i < OS_MAX_RUNNING; i++)
        if (running[i] != 0 && kill_group(running[i]))
            waitpid(running[i], NULL, 0);
}

static void wait_for_signal(void)
{
    int number;
    while (sigwait(&fatal_signals, &number) != 0)
        continue;
}

/* A signal may arrive twice at once: `timeout` sends it to us, and then to our group. */
static void *await_signals(void *unused)
{
    (void)unused;
    wait_for_signal();
    stopping = true;
    for (const double first = os_seconds(); os_seconds() - first < 0.5;)
        wait_for_signal();
    exit(status_after_signal);
}

bool os_is_stopping(void)
{
    return stopping;
}

/* macOS has no /proc, and its RLIMIT_DATA does not cover the memory that malloc maps. */
bool os_limits_memory(void)
{
#ifdef __APPLE__
    return false;
#else
    return true;
#endif
}

char *const *os_environment(void)
{
    return environ;
}

bool os_supervise(int status)
{
    status_after_signal = status;
    can_measure_memory = access("/proc/self/stat", R_OK) == 0;
    signal(SIGPIPE, SIG_IGN);
    signal(SIGCHLD, SIG_DFL);

    struct sigaction hangup;
    sigaction(SIGHUP, NULL, &hangup);
    sigemptyset(&fatal_signals);
    if (hangup.sa_handler != SIG_IGN) /* as it is under nohup */
        sigaddset(&fatal_signals, SIGHUP);
    for (const int *number = (const int[]){SIGINT, SIGQUIT, SIGTERM, 0}; *number != 0; number++) {
        signal(*number, SIG_DFL);
        sigaddset(&fatal_signals, *number);
    }
    pthread_sigmask(SIG_BLOCK, &fatal_signals, NULL);

    pthread_t watcher;
    errno = pthread_create(&watcher, NULL, await_signals, NULL);
    return errno == 0 && pthread_detach(watcher) == 0 && atexit(end_all_programs) == 0;
}

void os_sleep(double seconds)
{
    const time_t whole = (time_t)seconds;
    nanosleep(&(struct timespec){whole, (long)(1e9 * (seconds - (double)whole))}, NULL);
}

/* Starting */

static void set_limit(int resource, uint64_t most)
{
    const struct rlimit limit = {.rlim_cur = (rlim_t)most, .rlim_max = (rlim_t)most};
    setrlimit(resource, &limit); /* fails only where a lower limit stands */
}

static void set_limits(const struct os_limits *limits)
{
    sigset_t none;
    sigemptyset(&none);
    signal(SIGPIPE, SIG_DFL);
    signal(SIGXFSZ, SIG_DFL);
    sigprocmask(SIG_SETMASK, &none, NULL);
    set_limit(RLIMIT_CORE, 0);
    set_limit(RLIMIT_FSIZE, limits->file_size);
    /* This one ends a loop even if we are killed outright. */
    set_limit(RLIMIT_CPU, 4 * (uint64_t)limits->seconds + 10);
    /* A last resort: it also stops sanitizers, emulators and large arrays that are never used. */
    if (!can_measure_memory)
        set_limit(RLIMIT_DATA, limits->memory);
}

/* Runs in the child. If the program cannot start, the cause goes down `failure`. */
static _Noreturn void become(const struct os_job *job, int printed, int failure)
{
    setsid();
    set_limits(&job->limits);
    const int input = open(job->input != NULL ? job->input : "/dev/null", O_RDONLY | O_CLOEXEC);
    if (input >= 0 && dup2(input, OS_STDIN) >= 0 && dup2(printed, OS_STDOUT) >= 0 &&
        dup2(printed, OS_STDERR) >= 0 && chdir(job->directory) == 0 &&
        (job->sandbox == NULL || os_sandbox_enter(job->sandbox)))
        /* A program that was just copied may still be open in another thread's child. */
        for (int i = 0; execve(job->arguments[0], job->arguments, job->environment) != 0 &&
                        errno == ETXTBSY && i < 1000;
             i++)
            os_sleep(0.001);
    const int cause = errno;
    _exit(write(failure, &cause, sizeof cause) > 0 ? 127 : 126);
}

static bool open_pipe(int ends[2])
{
    return pipe(ends) == 0 && fcntl(ends[0], F_SETFD, FD_CLOEXEC) == 0 &&
           fcntl(ends[1], F_SETFD, FD_CLOEXEC) == 0;
}

struct child {
    pid_t id;
    size_t slot; /* in `running` */
    int printed;
    int failure; /* the errno that kept it from starting, or 0 */
};

/* It returns only once the child has its own group, and has started or failed to. */
static bool start(struct child *child, const struct os_job *job)
{
    int printed[2] = {-1, -1};
    int failure[2] = {-1, -1};
    pthread_mutex_lock(&starting);
    *child = (struct child){.id = open_pipe(printed) && open_pipe(failure) ? fork() : -1};
    if (child->id == 0)
        become(job, printed[1], failure[1]);
    const int cause = errno;
    close(printed[1]);
    close(failure[1]);
    if (child->id > 0) {
        while (running[child->slot] != 0)
            child->slot++;
        running[child->slot] = child->id;
        child->printed = printed[0];
    } else {
        close(printed[0]);
    }
    pthread_mutex_unlock(&starting);
    if (child->id > 0 && read(failure[0], &child->failure, sizeof child->failure) <= 0)
        child->failure = 0;
    close(failure[0]);
    errno = cause;
    return child->id > 0;
}

/* Watching */

/* What a process group uses, as far as /proc tells. */
struct census {
    pid_t group;
    uint64_t resident; /* bytes */
    double queued;     /* the most seconds that a member has waited for a processor */
};

enum { PROC_TEXT_SIZE = 1024 };

/* Leaves the text empty if there is no such file. */
static void read_proc(const char *process, const char *file, char text[PROC_TEXT_SIZE])
{
    snprintf(text, PROC_TEXT_SIZE, "/proc/%s/%s", process, file);
    const int fd = open(text, O_RDONLY | O_CLOEXEC);
    const ssize_t size = fd >= 0 ? read(fd, text, PROC_TEXT_SIZE - 1) : 0;
    if (fd >= 0)
        close(fd);
    text[size > 0 ? size : 0] = '\0';
}

/* The number after so many spaces, or 0. */
static uint64_t number_after(const char *text, int spaces)
{
    for (; text != NULL && spaces > 0; spaces--)
        text = *text != '\0' ? strchr(text + 1, ' ') : NULL;
    return text != NULL ? strtoull(text, NULL, 10) : 0;
}

/* The fields of stat are counted from the end of the name in brackets, which may hold anything. */
static void count_member(void *context, const char *name, enum os_kind kind)
{
    enum { STAT_PAGES = 22, SCHEDSTAT_NANOSECONDS_QUEUED = 1 };
    struct census *census = context;
    char text[PROC_TEXT_SIZE];
    if (kind != OS_DIRECTORY || name[0] < '1' || name[0] > '9' ||
        getpgid((pid_t)strtol(name, NULL, 10)) != census->group)
        return;
    read_proc(name, "stat", text);
    census->resident +=
        number_after(strrchr(text, ')'), STAT_PAGES) * (uint64_t)sysconf(_SC_PAGESIZE);
    read_proc(name, "schedstat", text);
    census->queued =
        fmax(census->queued, 1e-9 * (double)number_after(text, SCHEDSTAT_NANOSECONDS_QUEUED));
}

/* Leaves it unreaped, so that its number cannot go to another process yet. */
static bool has_ended(pid_t id)
{
    siginfo_t state = {0};
    return waitid(P_PID, (id_t)id, &state, WEXITED | WNOHANG | WNOWAIT) != 0 || state.si_pid != 0;
}

/* Waits a little for the program to print. Returns the bytes read, or -1 at the end. */
static ssize_t listen_to(int fd, int milliseconds, struct os_outcome *outcome)
{
    char chunk[sizeof outcome->printed];
    if (poll(&(struct pollfd){.fd = fd, .events = POLLIN}, 1, milliseconds) <= 0)
        return 0;
    const ssize_t size = read(fd, chunk, sizeof chunk);
    if (size <= 0)
        return -1;
    const size_t room = sizeof outcome->printed - 1 - outcome->printed_size;
    const size_t kept = (size_t)size < room ? (size_t)size : room;
    memcpy(outcome->printed + outcome->printed_size, chunk, kept);
    outcome->printed_size += kept;
    return size;
}

/* Returns the limit that it broke, or OS_EXITED. The end of the pipe proves nothing: the program
 * may close it early, and its children may hold it open. */
static enum os_ending watch(const struct child *child, const struct os_limits *limits,
                            struct os_outcome *outcome)
{
    enum { MAX_STRETCH = 10 };
    const double began = os_seconds();
    double next_census = 0.05;
    double nap = 2e-5;
    uint64_t printed = 0;
    struct census census = {.group = child->id};
    while (!has_ended(child->id)) {
        const double elapsed = os_seconds() - began;
        outcome->seconds = elapsed - census.queued;
        if (stopping)
            return OS_INTERRUPTED;
        if (outcome->seconds > limits->seconds || elapsed > MAX_STRETCH * limits->seconds)
            return OS_OUT_OF_TIME;
        if (printed > limits->printed)
            return OS_PRINTED_TOO_MUCH;
        if (elapsed > next_census) {
            census.resident = 0;
            os_list_directory("/proc", count_member, &census);
            if (census.resident > limits->memory)
                return OS_OUT_OF_MEMORY;
            next_census = os_seconds() - began + 0.05;
        }
        const ssize_t size = listen_to(child->printed, 5, outcome);
        if (size >= 0) {
            printed += (size_t)size;
        } else {
            os_sleep(nap);
            nap = nap < 0.005 ? 2 * nap : nap;
        }
    }
    listen_to(child->printed, 0, outcome);
    return OS_EXITED;
}

/* Returns its wait status. */
static int end(const struct child *child)
{
    int status = 0;
    pthread_mutex_lock(&starting);
    kill_group(child->id);
    running[child->slot] = 0;
    pthread_mutex_unlock(&starting);
    waitpid(child->id, &status, 0);
    close(child->printed);
    return status;
}

bool os_run(const struct os_job *job, struct os_outcome *outcome)
{
    struct child child;
    outcome->ending = OS_INTERRUPTED;
    outcome->seconds = 0;
    outcome->printed_size = 0;
    outcome->printed[0] = '\0';
    if (stopping)
        return true;
    if (!start(&child, job))
        return false;
    outcome->ending = child.failure != 0 ? OS_NOT_STARTED : watch(&child, &job->limits, outcome);
    outcome->code = child.failure;
    outcome->printed[outcome->printed_size] = '\0';

    const int status = end(&child);
    if (outcome->ending == OS_EXITED && WIFSIGNALED(status)) {
        outcome->code = WTERMSIG(status);
        outcome->ending = outcome->code == SIGXFSZ ? OS_FILE_TOO_LARGE : OS_KILLED;
    } else if (outcome->ending == OS_EXITED) {
        outcome->code = WEXITSTATUS(status);
    }
    return true;
}

/* Links are left alone, since ccache and busybox go by the name that they are called by. */
static bool is_program(const char *directory, size_t length, const char *name,
                       char path[OS_PATH_SIZE])
{
    char here[OS_PATH_SIZE] = "";
    struct os_file file;
    if (!os_is_absolute(length > 0 ? directory : name) && getcwd(here, sizeof here) == NULL)
        return false;
    const int size = snprintf(path, OS_PATH_SIZE, "%s%s%.*s%s%s", here, *here ? "/" : "",
                              (int)length, directory, length > 0 ? "/" : "", name);
    return size < OS_PATH_SIZE && os_describe_path(path, &file) && file.kind == OS_REGULAR &&
           access(path, X_OK) == 0;
}

bool os_find_program(const char *name, char path[OS_PATH_SIZE])
{
    if (strchr(name, '/') != NULL)
        return is_program("", 0, name, path);
    const char *list = getenv("PATH");
    for (const char *at = list != NULL ? list : "/usr/bin:/bin";; at++) {
        const size_t length = strcspn(at, ":");
        if (is_program(at, length, name, path))
            return true;
        at += length;
        if (*at == '\0')
            return false;
    }
}
