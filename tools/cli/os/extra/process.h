/* What only crc_grade asks of the operating system: running other people's programs within limits,
 * and a scratch tree to run them in. There is no twin for Windows. Failures are as in os.h. */
#ifndef OS_PROCESS_H
#define OS_PROCESS_H

#include "sandbox.h"

/* Programs */

enum { OS_MAX_RUNNING = 256 };

/* Call this before any thread starts. From then on, any exit ends the programs that are running.
 * So does a signal or Ctrl-C, after which no other program runs. A second signal is an exit with
 * `status`. */
bool os_supervise(int status);

/* Whether that first signal has come. */
bool os_is_stopping(void);

/* Whether the limit on memory holds on this system. */
bool os_limits_memory(void);

/* Our own environment, as NAME=VALUE, ending with NULL. */
char *const *os_environment(void);

struct os_limits {
    double seconds;     /* by the clock, less any wait for a processor that /proc tells of */
    uint64_t memory;    /* resident bytes of the whole process group */
    uint64_t file_size; /* of any one file */
    uint64_t printed;   /* bytes on stdout and stderr together */
};

enum os_ending {
    OS_EXITED,      /* `code` is the exit status */
    OS_KILLED,      /* `code` is the signal */
    OS_NOT_STARTED, /* `code` is an errno */
    OS_OUT_OF_TIME,
    OS_OUT_OF_MEMORY,
    OS_FILE_TOO_LARGE,
    OS_PRINTED_TOO_MUCH,
    OS_INTERRUPTED, /* see os_is_stopping */
};

struct os_outcome {
    enum os_ending ending;
    int code;
    double seconds; /* counted as for the limit */
    size_t printed_size;
    char printed[1 << 16]; /* the start of both streams, and then a zero */
};

struct os_job {
    const char *directory;
    char *const *arguments;           /* the first is the program's path; they end with NULL */
    char *const *environment;         /* ends with NULL */
    const char *input;                /* the file for its standard input, or NULL for none */
    const struct os_sandbox *sandbox; /* or NULL */
    struct os_limits limits;
};

/* Runs a program with no terminal. Its process group ends with it. Fails only for want of our own
 * resources. Threads may call it, up to OS_MAX_RUNNING at once. */
bool os_run(const struct os_job *job, struct os_outcome *outcome);

/* The absolute path of a command, as the shell would find it. */
bool os_find_program(const char *name, char path[OS_PATH_SIZE]);

void os_sleep(double seconds);

/* Trees */

/* Makes a private directory, which is removed at exit. Returns its absolute path, or NULL. */
const char *os_make_scratch_tree(void);

/* It may exist already. Its parents are made too. */
bool os_make_directory(const char *path);

/* These two create a new file, which its owner may run. */
bool os_put_file(const char *path, const void *bytes, size_t size);
bool os_copy_file(const char *from, const char *to);

/* Removes whatever is there, as far as it can. Follows no link. */
void os_remove_tree(const char *path);

/* The absolute path of an existing file, with no links or dots. */
bool os_real_path(const char *path, char real[OS_PATH_SIZE]);

#endif
