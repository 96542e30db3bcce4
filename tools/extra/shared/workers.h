/* Work shared among threads. */
#ifndef CLI_WORKERS_H
#define CLI_WORKERS_H

#include <stddef.h>

enum { MAX_WORKERS = 256 };

/* From 1 to MAX_WORKERS. */
size_t processor_count(void);

/* Calls `work` once for each index below `count`, and returns when all are done. Index 0 runs on
 * the calling thread, as does any for which no thread can be had. */
void run_workers(size_t count, void (*work)(void *context, size_t index), void *context);

#endif
