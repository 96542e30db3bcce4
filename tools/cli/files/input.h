/* Reading a file, or stdin for "-". */
#ifndef CLI_INPUT_H
#define CLI_INPUT_H

#include "cli/parse/bitstring.h"

struct input {
    const char *name; /* for messages */
    int fd;
    struct os_file file;
    bool sized;     /* whether the size is known in advance */
    uint64_t start; /* where in the file we began; only stdin may not begin at 0 */
    uint64_t size;  /* from there to the end */
    uint64_t done;  /* bytes read so far */
    bool ended;
    const char *error; /* the cause, once something has failed */
};

/* These return false or 0 on failure, and leave the cause in `error`. */
bool input_try_open(struct input *input, const char *path);
size_t input_try_read(struct input *input, uint8_t *bytes, size_t size);

/* Reads exactly `size` bytes of a sized input from `offset` on, and returns NULL or the cause of
 * failure. Threads may share the input; input_skip then accounts for what they have read. */
const char *input_read_at(const struct input *input, uint64_t offset, uint8_t *bytes, size_t size);
void input_skip(struct input *input, uint64_t size);

/* These fail the tool instead. */
void input_open(struct input *input, const char *path);
void input_open_as_handout(struct input *input, const char *path);

/* Returns less than `size` only at the end. An input that ends anywhere but at its known size has
 * changed while it was read, which is an error. */
size_t input_read(struct input *input, uint8_t *bytes, size_t size);

/* Makes the input sized, if need be by copying it to a nameless temporary file. */
void input_measure(struct input *input);

/* Goes back to the start of a sized input. */
void input_rewind(struct input *input);

/* Appends a whole file to `bits`. Fails if it has more than `limit` bytes. */
void read_whole_file(const char *path, size_t limit, struct bitstring *bits);

void input_close(struct input *input);

#endif
