/* A coded file as it was sent and as it was received, read side by side in whole codewords. */
#ifndef CRC_COMPARE_PAIR_H
#define CRC_COMPARE_PAIR_H

#include "cli/files/input.h"

#include <codec/stream.h>

enum { SENT, RECEIVED, SIDES };

/* Both files' reads together stay in the processor's cache. */
enum { READ_SIZE = CHUNK_SIZE / 2 };

struct file_pair {
    const struct codec_code *code;
    struct input inputs[SIDES];
    uint8_t pad_counts[SIDES]; /* the sent one says where the codewords of both begin */
    unsigned padding_flips;

    /* The block in hand: `count` codewords from bit `at` on, with `before` in the blocks before. */
    uint8_t *bytes[SIDES];
    size_t at, count;
    uint64_t before;

    /* Private. */
    struct codec_decoder decoder; /* checks what was sent */
    uint8_t *buffers[SIDES], *data;
    size_t size;
};

/* With `twice`, a pipe is stored so that pair_rewind can follow. */
void pair_open(struct file_pair *pair, const struct codec_code *code, char *const paths[SIDES],
               bool twice);
void pair_rewind(struct file_pair *pair);

/* False at the end. Fails the tool if the files differ in length, or if the sent one is not what
 * the encoder writes for this code. */
bool pair_next(struct file_pair *pair);

/* Whether the size of both files is known. The first block then ends on a whole unit of the code.
 */
bool pair_is_sized(const struct file_pair *pair);

/* After such a first block, passes over whole units that the caller has read by itself. */
void pair_skip(struct file_pair *pair, uint64_t size);

/* Fails the tool because a codeword of the sent file has a remainder. */
_Noreturn void pair_refuse_damage(const struct file_pair *pair);

void pair_close(struct file_pair *pair);

#endif
