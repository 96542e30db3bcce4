/* Confining a program with what the system offers to any user: on Linux, Landlock for files and
 * signals, and a seccomp filter for sockets. Other systems confine nothing. */
#ifndef OS_SANDBOX_H
#define OS_SANDBOX_H

#include "cli/os/os.h"

/* What a confined program is kept from on this machine. */
struct os_protection {
    bool files;      /* reading, writing, making and removing files elsewhere */
    bool truncation; /* emptying a file elsewhere by its name */
    bool tcp;        /* connecting and listening */
    bool sockets;    /* opening a socket of any kind, and leaving its process group */
    bool signals;    /* sending a signal to any process but its own */
};

struct os_protection os_protection(void);

/* A sandbox in which nothing may be opened yet, or NULL with the cause in errno. */
struct os_sandbox *os_sandbox_make(void);

/* Allows a file, or a directory with all below it. What may be read may also be run. */
enum os_access { OS_MAY_READ, OS_MAY_WRITE };
bool os_sandbox_allow(struct os_sandbox *sandbox, const char *path, enum os_access access);

/* Confines the calling process for good. It is safe between fork and exec. */
bool os_sandbox_enter(const struct os_sandbox *sandbox);

void os_sandbox_free(struct os_sandbox *sandbox);

#endif
