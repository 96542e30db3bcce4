/* All that the core asks of the operating system beyond ISO C. A build has either the files in
 * posix or those in windows. What only the extras need is in extra.
 *
 * Names are UTF-8. A function that fails returns false or -1, and leaves the cause in errno. */
#ifndef OS_OS_H
#define OS_OS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The process */

/* Prepares the standard streams, so that any failure to write is an ordinary error. */
void os_start(void);

/* Runs `clean_up` at exit, and when a signal or Ctrl-C ends the program. It may then do only what a
 * signal handler may, such as os_remove. A program may have four. */
void os_at_any_exit(void (*clean_up)(void));

/* Between these two, signals and Ctrl-C wait. For the main thread. */
void os_hold_signals(void);
void os_release_signals(void);

/* While catching, the first Ctrl-C is only noted, for os_interrupted to tell any thread. */
void os_catch_interrupt(bool catching);
bool os_interrupted(void);

/* Ends the program as Ctrl-C would have, so that a shell loop around it stops too. */
_Noreturn void os_die_of_interrupt(void);

/* Seconds from some fixed moment. */
double os_seconds(void);

/* A number that differs from call to call and from process to process. It is no secret. */
uint64_t os_fresh_number(void);

/* Memory for free() to release, aligned to a page where that can be had; or NULL. */
void *os_allocate_pages(size_t size);

/* Names */

enum { OS_PATH_SIZE = 4096 };

/* The length of the path up to and with its last separator. */
size_t os_directory_length(const char *path);
bool os_is_absolute(const char *path);

const char *os_temporary_directory(void);

/* Turns the path into that of the file it leads to, which need not exist yet. */
bool os_follow_links(char path[OS_PATH_SIZE]);

/* Files */

enum os_kind { OS_REGULAR, OS_DIRECTORY, OS_LINK, OS_SPECIAL };

struct os_file {
    enum os_kind kind; /* never OS_LINK: links are followed */
    bool sized;        /* whether `size` is what reading it will give */
    uint64_t size;
    uint64_t device, number, number_high; /* together they tell it from every other file */
};

bool os_describe(int fd, struct os_file *file);
bool os_describe_path(const char *path, struct os_file *file);

static inline bool os_same_file(const struct os_file *a, const struct os_file *b)
{
    return a->device == b->device && a->number == b->number && a->number_high == b->number_high;
}

static inline bool os_exists(const char *path)
{
    struct os_file file;
    return os_describe_path(path, &file);
}

/* Calls `visit` for each entry but "." and "..", in no particular order. */
typedef void os_visitor(void *context, const char *name, enum os_kind kind);
bool os_list_directory(const char *path, os_visitor *visit, void *context);

/* Where the shell leaves wildcards to the program, visits each file that an argument of main
 * matches. Elsewhere, and for an argument that was quoted, it visits none. */
void os_expand(const char *argument, os_visitor *visit, void *context);

/* Creates a file that is to take the place of `target`, with its owner, permissions and attributes;
 * or, if there is no target yet, with those of any new file. Fails with EEXIST if `path` is taken,
 * and with EACCES if `target` is read-only. */
int os_create_successor(const char *path, const char *target);

/* Creates a private file, to write and read, that is gone once it is closed. Fails with EEXIST if
 * `path` is taken. */
int os_create_scratch(const char *path);

/* Replaces any file at `to`. */
bool os_rename(const char *from, const char *to);
bool os_remove(const char *path);

/* Open files */

enum { OS_STDIN, OS_STDOUT, OS_STDERR };

int os_open(const char *path);

/* Devices, FIFOs and names such as /dev/stdout cannot be replaced, but are written in place. */
bool os_is_written_in_place(const char *path);
int os_open_in_place(const char *path);

int os_duplicate(int fd);

/* Reads what is there, which is nothing only at the end. */
bool os_read(int fd, void *bytes, size_t size, size_t *count);

/* The same from an offset, for threads that share the file. Seek before reading it in order. */
bool os_read_at(int fd, uint64_t offset, void *bytes, size_t size, size_t *count);

bool os_write(int fd, const void *bytes, size_t size);
bool os_position(int fd, uint64_t *offset);
bool os_seek(int fd, uint64_t offset);

/* Returns once the bytes are on the disk. */
bool os_sync(int fd);
bool os_close(int fd);

bool os_is_terminal(int fd);

/* Whether it is a terminal that shows "\033[1;31m" as red, up to "\033[0m". */
bool os_has_colour(int fd);

#endif
