/* What only crc_grade asks of the operating system: running other people's programs within limits,
 * and a scratch tree to run them in. There is no twin for Windows. Failures are as in os.h. */
#ifndef OS_PROCESS_H
#define OS_PROCESS_H

#include "cli/os/os.h"

/* Programs */

enum { OS_MAX_RUNNING = 256 };

/* Call this before any thread starts. From then on, a signal or Ctrl-C is an exit with `status`,
 * and any exit ends the programs that are running. They run in the C locale, with `scratch` for
 * their temporary files. */
bool os_supervise(const char *scratch, int status);

struct os_limits {
    unsigned seconds;   /* by the clock, less any wait for a processor that /proc tells of */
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
};

struct os_outcome {
    enum os_ending ending;
    int code;
    size_t printed_size;
    char printed[1 << 16]; /* the start of both streams, and then a zero */
};

/* Runs the program at the path arguments[0] in `directory`, with no input and no terminal. Its
 * process group ends with it. Fails only for want of our own resources. Threads may call it, up to
 * OS_MAX_RUNNING at once. */
bool os_run(const char *directory, char *const *arguments, const struct os_limits *limits,
            struct os_outcome *outcome);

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
