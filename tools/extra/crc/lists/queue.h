/* The CRCs of many files, with results and messages in order.
 *
 * A small file costs little but its system calls. So small files wait until there are enough to
 * share among threads, and each then takes one read into a buffer that is used again. Any other
 * file, and any with which something goes wrong, is read in the ordinary way when its turn comes.
 */
#ifndef LISTS_QUEUE_H
#define LISTS_QUEUE_H

#include "cli/os/os.h"

#include <codec/check.h>

struct file_sum {
    const char *path;
    bool good; /* if not, the user has been told why */
    uint64_t size;
    codec_u128 value;
};

struct file_job {
    const char *path; /* "-" is stdin */
    const struct codec_check *check;
    void (*finish)(void *context, const struct file_sum *sum); /* called on the caller's thread */
    void *context;
};

/* `file` describes the path, or is NULL if nothing is known of it. The path is copied. */
void queue_file(struct file_job job, const struct os_file *file);

/* Finishes every job so far. Call it before any other output, and at the end. */
void finish_queue(void);

#endif
