#include "queue.h"

#include "cli/core/workers.h"
#include "cli/files/file_crc.h"
#include "names.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum {
    BUFFER_CHUNKS = 4,
    MAX_THREADS = 8,
    FILES_FOR_A_THREAD = 16, /* fewer do not pay for its start */
    MAX_WAITING = 1024,
    MAX_WAITING_BYTES = 64 << 20, /* so that a slow disk still shows results soon */
};

struct waiting {
    struct file_job job;
    struct file_sum sum;
    char *path;
};

static struct {
    struct waiting files[MAX_WAITING];
    size_t count;
    uint64_t bytes;
    atomic_size_t next;
    uint8_t *buffers[MAX_THREADS];
} queue;

static bool is_small(const char *path, const struct os_file *file)
{
    return file != NULL && file->kind == OS_REGULAR && file->size < BUFFER_CHUNKS * CHUNK_SIZE &&
           strcmp(path, "-") != 0;
}

/* Asking for one byte too many shows the end of the file without a second read. */
static void read_at_once(struct waiting *file, uint8_t *buffer)
{
    const struct codec_crc *crc = file->job.crc;
    const size_t size = (size_t)file->sum.size;
    const int fd = os_open(file->path);
    if (fd < 0)
        return;
    size_t count;
    file->sum.read = os_read(fd, buffer, size + 1, &count) && count == size;
    os_close(fd);
    if (file->sum.read)
        file->sum.value = codec_crc_update(crc, crc->empty, buffer, size);
}

static void read_waiting_files(void *context, size_t thread)
{
    (void)context;
    for (size_t i; (i = queue.next++) < queue.count;)
        read_at_once(&queue.files[i], queue.buffers[thread]);
}

static struct file_sum read_in_turn(const char *path, const struct codec_crc *crc)
{
    struct file_sum sum = {.path = path, .value = crc->empty};
    struct input input;
    sum.read = input_try_open(&input, path) &&
               pass_over_file(&(struct file_pass){.crcs = crc, .values = &sum.value, .count = 1},
                              &input, NULL);
    if (!sum.read)
        warn_user("%s: %s", input.name, input.error);
    input_close(&input);
    sum.size = input.done;
    return sum;
}

void finish_queue(void)
{
    if (queue.count == 0)
        return;
    size_t threads = smaller(1 + queue.count / FILES_FOR_A_THREAD, MAX_THREADS);
    if (threads > 1)
        threads = smaller(threads, processor_count());
    for (size_t i = 0; i < threads; i++)
        if (queue.buffers[i] == NULL)
            queue.buffers[i] = allocate_chunks(BUFFER_CHUNKS);
    run_workers(threads, read_waiting_files, NULL);

    for (size_t i = 0; i < queue.count; i++) {
        struct waiting *file = &queue.files[i];
        if (!file->sum.read)
            file->sum = read_in_turn(file->path, file->job.crc);
        file->job.finish(file->job.context, &file->sum);
        free(file->path);
    }
    queue.count = 0;
    queue.bytes = 0;
    queue.next = 0;
}

void queue_file(struct file_job job, const struct os_file *file)
{
    if (!is_small(job.path, file)) {
        finish_queue();
        const struct file_sum sum = read_in_turn(job.path, job.crc);
        job.finish(job.context, &sum);
        return;
    }
    char *path = copy_name(job.path);
    queue.files[queue.count++] = (struct waiting){job, {.path = path, .size = file->size}, path};
    queue.bytes += file->size;
    if (queue.count == MAX_WAITING || queue.bytes >= MAX_WAITING_BYTES)
        finish_queue();
}
