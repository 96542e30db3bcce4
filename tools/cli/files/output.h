/* Writing a file, or stdout for "-".
 *
 * A regular file appears whole or not at all: the bytes go to a temporary file beside it, which
 * output_commit renames, and which any other way out of the program removes. Devices, FIFOs and
 * the program's own descriptors are written in place. */
#ifndef CLI_OUTPUT_H
#define CLI_OUTPUT_H

#include "input.h"

struct output {
    const char *name; /* for messages */
    int fd;
    struct replacement *replacement; /* NULL when written in place */
    bool replaces_input;
    uint8_t *buffer;
    size_t held;
};

void output_open(struct output *output, const char *path);

/* Fails with `message` in place of our own. */
void output_open_as_handout(struct output *output, const char *path, const char *message);

/* Call this once the input is open too, before any write. Writing in place into the input is
 * refused. A file that is to replace the input reaches the disk before it does. */
void output_guard(struct output *output, const struct input *input);

/* The same refusal, for a tool that prints on stdout as it reads. */
void stdout_guard(const struct input *input);

void output_write(struct output *output, const void *bytes, size_t size);
PRINTF_LIKE(2) void output_printf(struct output *output, const char *format, ...);

/* For bulk data: a buffer of CHUNK_SIZE bytes to fill, and then how many of them to keep.
 * They are written in whole chunks, which the page cache takes much faster than odd sizes. */
uint8_t *output_room(struct output *output);
void output_keep(struct output *output, size_t size);

/* Whether it is, or will replace, the regular file that the input has open. */
bool output_is_input(const struct output *output, const struct input *input);

/* Whether both are, or will become, one regular file. */
bool outputs_collide(const struct output *a, const struct output *b);

/* Whether it leads to the same place as stdout, whatever that is. */
bool output_is_stdout(const struct output *output);

/* Closes the output, and reports a write that failed late. */
void output_close(struct output *output);

/* Closes it if need be, and puts the new file in place, unless a result on stdout was lost. */
void output_commit(struct output *output);

/* The same for two outputs: an error leaves both old files as they were. */
void outputs_commit(struct output *first, struct output *second);

#endif
