/* Work shared among threads. */
#ifndef CLI_WORKERS_H
#define CLI_WORKERS_H

#include <stddef.h>
#include <stdint.h>

enum { MAX_WORKERS = 256 };

/* From 1 to MAX_WORKERS. */
size_t processor_count(void);

/* How many processors, up to `most`, can each have at least `least_share` of `size` bytes. */
size_t workers_for(uint64_t size, size_t least_share, size_t most);

/* Calls `work` once for each index below `count`, and returns when all are done. Index 0 runs on
 * the calling thread, as does any for which no thread can be had. */
void run_workers(size_t count, void (*work)(void *context, size_t index), void *context);

#endif
