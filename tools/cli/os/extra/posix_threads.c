#include "threads.h"

#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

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
