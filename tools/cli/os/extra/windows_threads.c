#include "threads.h"

#include <stdlib.h>
#include <windows.h>

struct os_thread {
    HANDLE handle;
    void (*work)(void *context);
    void *context;
};

size_t os_processor_count(void)
{
    SYSTEM_INFO system;
    GetSystemInfo(&system);
    return system.dwNumberOfProcessors;
}

static DWORD WINAPI run_thread(void *argument)
{
    const struct os_thread *thread = argument;
    thread->work(thread->context);
    return 0;
}

struct os_thread *os_thread_start(void (*work)(void *context), void *context)
{
    struct os_thread *thread = malloc(sizeof *thread);
    if (thread == NULL)
        return NULL;
    *thread = (struct os_thread){.work = work, .context = context};
    thread->handle = CreateThread(NULL, 0, run_thread, thread, 0, NULL);
    if (thread->handle != NULL)
        return thread;
    free(thread);
    return NULL;
}

void os_thread_join(struct os_thread *thread)
{
    WaitForSingleObject(thread->handle, INFINITE);
    CloseHandle(thread->handle);
    free(thread);
}
