/* The input of a command: a file, stdin, --text, --hex or --bits. */
#ifndef CRC_MESSAGE_H
#define CRC_MESSAGE_H

#include "cli/files/file_crc.h"
#include "model.h"

#include <codec/field.h>

extern struct option text_option, hex_option, bits_option, swap_option;

#define MESSAGE_OPTIONS \
    &model_option, &generator_option, &text_option, &hex_option, &bits_option, &swap_option

/* The end of an input. The CRCs of the pass that read it already cover all before. */
struct message {
    const char *name;
    unsigned unit;        /* 8, or 1 for --bits */
    uint64_t size;        /* of the whole input, in units */
    struct bitstring end; /* for a typed input, all of it */
    size_t first;         /* the first bit of `end` that is covered */
    size_t swap;
};

/* The one file that the operands name, or "-". Fails if there are more inputs than one. */
const char *only_input(struct operands operands);

/* Whether the input is typed. Fails if files are named too. */
bool input_is_typed(struct operands operands);

/* Sets the pass's `swap`, starts its values, and runs it. On failure says why and returns false.
 * The message must be freed in either case. */
bool read_message(struct message *message, const char *path, struct file_pass *pass);

/* Reads all of the input into `end`. Fails the tool if it has more than `most` bits. */
void read_short_message(struct message *message, const char *path, size_t most);

/* Carries a value of the pass on to bit `stop` of the message's end. False if that parts a word. */
bool complete_crc(const struct message *message, const struct codec_crc *crc, size_t stop,
                  codec_u128 *value);

/* Says that a word was parted, and returns EXIT_TROUBLE. */
enum exit_status refuse_partial_word(const struct message *message);

struct codec_field field_of(const struct message *message, const struct framed_model *framed);

/* Appends a CRC as it is sent. */
void append_field(struct bitstring *bits, struct codec_field field, codec_u128 value);

#endif
