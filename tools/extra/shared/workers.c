#include "workers.h"

#include "cli/base/memory.h"
#include "cli/os/extra/threads.h"
#include "cli/os/os.h"

struct worker {
    void (*work)(void *context, size_t index);
    void *context;
    size_t index;
    struct os_thread *thread;
};

size_t processor_count(void)
{
    return smaller(os_processor_count(), MAX_WORKERS);
}

static void run(void *argument)
{
    const struct worker *worker = argument;
    worker->work(worker->context, worker->index);
}

void run_workers(size_t count, void (*work)(void *context, size_t index), void *context)
{
    struct worker workers[MAX_WORKERS];
    for (size_t i = 0; i < count; i++) {
        workers[i] = (struct worker){.work = work, .context = context, .index = i};
        workers[i].thread = i > 0 ? os_thread_start(run, &workers[i]) : NULL;
    }
    for (size_t i = 0; i < count; i++) {
        if (workers[i].thread != NULL)
            os_thread_join(workers[i].thread);
        else
            work(context, i);
    }
}

size_t workers_for(uint64_t size, size_t least_share, size_t most)
{
    const size_t available = smaller(processor_count(), most);
    return size / least_share < available ? (size_t)(size / least_share) : available;
}
