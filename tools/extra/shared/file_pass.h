/* The CRC or checksum of a file of any size. For the main thread alone. */
#ifndef SHARED_FILE_PASS_H
#define SHARED_FILE_PASS_H

#include "cli/files/input.h"
#include "cli/files/output.h"

#include <codec/check.h>

struct file_pass {
    const struct codec_check *checks;
    struct codec_check_state *states; /* one for each of them, started by the caller */
    size_t count;
    size_t keep;         /* last bytes that are left to the caller, up to CHUNK_SIZE */
    struct output *copy; /* gets all bytes but those; may be NULL */
};

/* Reads to the end, on several threads if that pays. `kept` holds up to `keep` bytes that come
 * before the input, and afterwards the last ones; it may be NULL. On failure, the cause is in the
 * input. */
bool pass_over_file(const struct file_pass *pass, struct input *input, struct bitstring *kept);

#endif
