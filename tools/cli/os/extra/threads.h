/* Threads, which only the extras use. */
#ifndef OS_THREADS_H
#define OS_THREADS_H

#include <stddef.h>

size_t os_processor_count(void);

/* NULL if no thread can be had. */
struct os_thread *os_thread_start(void (*work)(void *context), void *context);
void os_thread_join(struct os_thread *thread);

#endif
