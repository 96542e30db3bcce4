/* The input of a command: a file, stdin, or typed text, hex, decimal bytes or bits. */
#ifndef CRC_MESSAGE_H
#define CRC_MESSAGE_H

#include "extra/shared/file_pass.h"
#include "model.h"
#include "paste/reader.h"

#include <codec/field.h>

extern struct option text_option, hex_option, hex_file_option, decimal_option, bits_option;

#define MESSAGE_OPTIONS                                                            \
    &model_option, &generator_option, &text_option, &hex_option, &hex_file_option, \
        &decimal_option, &bits_option, &swap_option

struct message {
    const char *name;
    unsigned unit;         /* 8, or 1 for --bits */
    uint64_t size;         /* in units, of what has been read */
    size_t first_line;     /* its bytes, if several lines of hex or decimal bytes were joined */
    struct bitstring bits; /* the part that is in memory */
    struct input input;    /* has `ended` if that is all, and no name if it was an argument */
};

/* The one file that the operands name, or "-". Fails if there are more inputs than one. */
const char *only_input(struct operands operands);

/* Whether the input is typed. Fails if files are named too. After --decimal alone, the operands are
 * the bytes, or the one file that lists them. */
bool input_is_typed(struct operands operands);

/* Whether the bytes are those of a file or of --text, and are not decoded from digits. */
bool input_is_verbatim(void);

/* Fails if the options ask for two kinds of input. */
enum notation chosen_notation(void);

/* The hex or decimal bytes as they were typed; empty if they come from a file. */
const char *typed_list(void);

/* Reads a typed input, or up to `most` bytes of a file. On failure says why and returns false. The
 * message must be closed in either case. */
bool open_message(struct message *message, const char *path, size_t most);
void close_message(struct message *message);

/* Runs the pass over the rest of the file, as pass_over_file does with the part in memory. */
bool pass_over_message(struct message *message, const struct file_pass *pass);

/* The state of a check after `length` units, which are bytes (8) or bits (1). */
struct codec_check_state state_after(const struct codec_check *check, unsigned unit,
                                     const uint8_t *bytes, size_t length);

/* Starts the pass's states, and runs them over all of an input. Only the message's name and size
 * are then of use, and it is closed. */
bool sum_message(struct message *message, const char *path, const struct file_pass *pass);

/* Reads all of the input into memory. Fails the tool if it has more than `most` bits. */
void read_short_message(struct message *message, const char *path, size_t most);

/* After a file could not be read: if its name is bits, says how to give those. */
void suggest_bits(const char *path);

/* Says that the message ends inside a word that was to be swapped, and returns EXIT_TROUBLE. */
enum exit_status refuse_partial_word(const struct message *message);

/* Appends a CRC as it is sent. */
void append_field(struct bitstring *bits, struct codec_field field, codec_u128 value);

#endif
