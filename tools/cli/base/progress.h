/* A progress bar on stderr: only on a terminal, and only for work that takes over a second.
 * For the main thread alone. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include <stdint.h>

/* The first call starts the clock. With a total of 0, `done` is shown as a count of bytes. */
void progress_update(uint64_t done, uint64_t total);

/* Erases the bar, so that other text can follow. */
void progress_end(void);

#endif
