#include "queue.h"

#include "cli/os/extra/threads.h"
#include "extra/shared/file_pass.h"
#include "extra/shared/workers.h"
#include "names.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum {
    BUFFER_CHUNKS = 4,
    MAX_THREADS = 8,
    FILES_FOR_A_THREAD = 16, /* fewer do not pay for its start */
    MAX_WAITING = 512,
    MAX_WAITING_BYTES = 32 << 20, /* so that a slow disk still shows results soon */
};

struct waiting {
    struct file_job job;
    struct file_sum sum;
    char *path;
};

struct batch {
    struct waiting files[MAX_WAITING];
    size_t count;
    uint64_t bytes;
    atomic_size_t next;
};

/* Helper threads read one batch, while the main thread reports the one before and fills it anew. */
static struct batch batches[2];
static struct batch *filling = &batches[0], *reading = &batches[1];
static struct os_thread *helpers[MAX_THREADS - 1];

static bool is_small(const char *path, const struct os_file *file)
{
    return file != NULL && file->kind == OS_REGULAR && file->size < BUFFER_CHUNKS * CHUNK_SIZE &&
           strcmp(path, "-") != 0;
}

/* Asking for one byte too many shows the end of the file without a second read. */
static void read_at_once(struct waiting *file, uint8_t *buffer)
{
    const struct codec_check *check = file->job.check;
    const size_t size = (size_t)file->sum.size;
    const int fd = os_open(file->path);
    if (fd < 0)
        return;
    size_t count;
    const bool whole = os_read(fd, buffer, size + 1, &count) && count == size;
    os_close(fd);
    struct codec_check_state state = codec_check_start(check);
    codec_check_update(check, &state, buffer, count);
    file->sum.good = whole && codec_check_value(check, &state, &file->sum.value);
}

static void read_batch(void *buffer)
{
    for (size_t i; (i = reading->next++) < reading->count;)
        read_at_once(&reading->files[i], buffer);
}

static uint8_t *buffer_of(size_t thread)
{
    static uint8_t *buffers[MAX_THREADS];
    if (buffers[thread] == NULL)
        buffers[thread] = allocate_chunks(BUFFER_CHUNKS);
    return buffers[thread];
}

static void start_reading(void)
{
    const size_t wanted = smaller(reading->count / FILES_FOR_A_THREAD, COUNT_OF(helpers));
    const size_t count = wanted > 0 ? smaller(wanted, processor_count() - 1) : 0;
    for (size_t i = 0; i < count; i++)
        helpers[i] = os_thread_start(read_batch, buffer_of(1 + i));
}

static void finish_reading(void)
{
    read_batch(buffer_of(0));
    for (size_t i = 0; i < COUNT_OF(helpers); i++) {
        if (helpers[i] != NULL)
            os_thread_join(helpers[i]);
        helpers[i] = NULL;
    }
}

static struct file_sum read_in_turn(const char *path, const struct codec_check *check)
{
    struct file_sum sum = {.path = path};
    struct codec_check_state state = codec_check_start(check);
    const struct file_pass pass = {.checks = check, .states = &state, .count = 1};
    struct input input;
    if (!input_try_open(&input, path) || !pass_over_file(&pass, &input, NULL))
        warn_user("%s: %s", input.name, input.error);
    else if (codec_check_value(check, &state, &sum.value))
        sum.good = true;
    else
        warn_user("%s: swapping needs a whole number of %u-byte words", input.name,
                  check->model.swap);
    input_close(&input);
    sum.size = input.done;
    return sum;
}

static void report_batch(struct batch *batch)
{
    for (size_t i = 0; i < batch->count; i++) {
        struct waiting *file = &batch->files[i];
        if (!file->sum.good)
            file->sum = read_in_turn(file->path, file->job.check);
        file->job.finish(file->job.context, &file->sum);
        free(file->path);
    }
    batch->count = 0;
    batch->bytes = 0;
    batch->next = 0;
}

static void change_batches(void)
{
    finish_reading();
    struct batch *done = reading;
    reading = filling;
    filling = done;
    start_reading();
    report_batch(done);
}

void finish_queue(void)
{
    while (filling->count > 0 || reading->count > 0)
        change_batches();
}

void queue_file(struct file_job job, const struct os_file *file)
{
    if (!is_small(job.path, file)) {
        finish_queue();
        const struct file_sum sum = read_in_turn(job.path, job.check);
        job.finish(job.context, &sum);
        return;
    }
    char *path = copy_name(job.path);
    filling->files[filling->count++] =
        (struct waiting){job, {.path = path, .size = file->size}, path};
    filling->bytes += file->size;
    if (filling->count == MAX_WAITING || filling->bytes >= MAX_WAITING_BYTES)
        change_batches();
}
