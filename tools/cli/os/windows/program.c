/* The running program: Ctrl-C, its clock and memory. */
#include "win32.h"

#include <stdatomic.h>

static void (*clean_ups[4])(void);
static atomic_size_t clean_up_count;
static atomic_bool catching_interrupt, interrupted;
static SRWLOCK signal_lock = SRWLOCK_INIT;

_Noreturn void os_die_of_interrupt(void)
{
    os_hold_signals(); /* for good, so that no output is committed from here on */
    for (size_t i = clean_up_count; i-- > 0;)
        clean_ups[i]();
    TerminateProcess(GetCurrentProcess(), STATUS_CONTROL_C_EXIT);
    abort();
}

/* Runs on a thread of its own, beside the program. */
static BOOL WINAPI on_control(DWORD event)
{
    if (event != CTRL_C_EVENT || !catching_interrupt || atomic_exchange(&interrupted, true))
        os_die_of_interrupt();
    return TRUE;
}

void os_at_any_exit(void (*clean_up)(void))
{
    clean_ups[clean_up_count] = clean_up;
    clean_up_count++;
    atexit(clean_up);
    SetConsoleCtrlHandler(on_control, TRUE);
}

void os_hold_signals(void)
{
    AcquireSRWLockExclusive(&signal_lock);
}

void os_release_signals(void)
{
    ReleaseSRWLockExclusive(&signal_lock);
}

void os_catch_interrupt(bool catching)
{
    catching_interrupt = catching;
    SetConsoleCtrlHandler(on_control, TRUE);
}

bool os_interrupted(void)
{
    return interrupted;
}

double os_seconds(void)
{
    LARGE_INTEGER ticks;
    LARGE_INTEGER a_second;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&a_second);
    return (double)ticks.QuadPart / (double)a_second.QuadPart;
}

uint64_t os_fresh_number(void)
{
    static atomic_uint calls;
    FILETIME now;
    GetSystemTimeAsFileTime(&now);
    return ((uint64_t)now.dwHighDateTime << 32 | now.dwLowDateTime) + calls++ +
           ((uint64_t)GetCurrentProcessId() << 40);
}

/* Here free() cannot release aligned memory. */
void *os_allocate_pages(size_t size)
{
    return malloc(size);
}
