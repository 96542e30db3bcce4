/* The running program: its start, signals, clock and memory. */
#include "cli/os/os.h"

#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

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
    sigprocmask(SIG_BLOCK, &all, &unheld_signals);
}

void os_release_signals(void)
{
    sigprocmask(SIG_SETMASK, &unheld_signals, NULL);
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

/* The shell has done it. */
void os_expand(const char *argument, os_visitor *visit, void *context)
{
    (void)argument;
    (void)visit;
    (void)context;
}
