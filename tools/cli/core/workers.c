#include "workers.h"

#include "memory.h"

#include <pthread.h>
#include <stdbool.h>
#include <unistd.h>

struct worker {
    void (*work)(void *context, size_t index);
    void *context;
    size_t index;
    pthread_t thread;
    bool started;
};

size_t processor_count(void)
{
#ifdef _SC_NPROCESSORS_ONLN
    const long count = sysconf(_SC_NPROCESSORS_ONLN);
    return count > 1 ? smaller((size_t)count, MAX_WORKERS) : 1;
#else
    return 1;
#endif
}

static void *run(void *argument)
{
    const struct worker *worker = argument;
    worker->work(worker->context, worker->index);
    return NULL;
}

void run_workers(size_t count, void (*work)(void *context, size_t index), void *context)
{
    struct worker workers[MAX_WORKERS];
    for (size_t i = 0; i < count; i++) {
        workers[i] = (struct worker){.work = work, .context = context, .index = i};
        workers[i].started =
            i > 0 && pthread_create(&workers[i].thread, NULL, run, &workers[i]) == 0;
    }
    for (size_t i = 0; i < count; i++) {
        if (workers[i].started)
            pthread_join(workers[i].thread, NULL);
        else
            work(context, i);
    }
}
