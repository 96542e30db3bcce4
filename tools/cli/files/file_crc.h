/* The CRC of a file of any size. */
#ifndef CLI_FILE_CRC_H
#define CLI_FILE_CRC_H

#include "cli/parse/bitstring.h"
#include "input.h"
#include "output.h"

#include <codec/crc.h>

enum { MAX_KEPT = 4096 };

struct file_pass {
    const struct codec_crc *crcs;
    codec_u128 *values; /* one for each of them, updated */
    size_t count;
    uint64_t skip;       /* leading bytes that no CRC covers */
    size_t keep;         /* last bytes that are left to the caller, up to MAX_KEPT */
    size_t swap;         /* the size of words to reverse first, up to MAX_KEPT; or 0 */
    struct output *copy; /* gets all bytes but those left; may be NULL */
};

/* Reads to the end, on several threads if that pays. Appends to `left` the last bytes: those to
 * keep, after any that fill no whole word. On failure, the cause is in the input. */
bool pass_over_file(const struct file_pass *pass, struct input *input, struct bitstring *left);

/* Copies whole words of `swap` bytes, each reversed. */
void swap_words(uint8_t *to, const uint8_t *from, size_t size, size_t swap);

/* codec_crc_update over whole words, each reversed. A `swap` of 0 reverses nothing. */
codec_u128 update_swapped(const struct codec_crc *crc, codec_u128 value, const uint8_t *bytes,
                          size_t size, size_t swap);

/* For one plain model: the CRC of all but the last `keep` bytes, which go to `left` unless that is
 * NULL. Fails the tool on an error. */
codec_u128 crc_of_file(const struct codec_crc *crc, struct input *input, struct output *copy,
                       size_t keep, struct bitstring *left);

#endif
