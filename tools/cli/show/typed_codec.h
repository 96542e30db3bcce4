/* The loop behind crc8_tool, hamming, hamming74 and layer2_codec. */
#ifndef CLI_TYPED_CODEC_H
#define CLI_TYPED_CODEC_H

#include "cli/files/coded_file.h"
#include "cli/files/lines.h"
#include "cli/parse/bitstring.h"

extern struct option plain_option, explain_option;

/* What decode-file found: counts for the result file, or else a sentence for stderr. */
struct file_summary {
    size_t count;
    uint64_t counts[3];
    char sentence[120];
    bool failed;
};

struct typed_codec {
    /* A codec has two fixed lengths, which tell the direction; or else it has `takes_length`. */
    unsigned data_bits, code_bits;
    bool (*takes_length)(size_t length, bool decoding, struct problem *problem);

    /* May be NULL. Gives the words that the arguments, or one line, are to be taken as; or none, to
     * leave the text as it is. They stay valid until the next call. */
    struct operands (*separate)(struct operands typed, bool decoding);

    /* The tool to point to where the input may be a word of another length, or NULL. */
    const char *general_tool;

    /* These print the word's line, and the working if --explain is given. */
    void (*encode)(const struct bitstring *data);
    bool (*decode)(const struct bitstring *received); /* false for ERROR!! */

    /* NULL if the tool takes no files. */
    void (*encode_file)(struct input *input, struct output *output);
    struct file_summary (*decode_file)(struct input *input, struct output *output);
};

enum exit_status run_typed_codec(const struct typed_codec *codec, struct operands operands);

/* Reports a problem with one of the `count` words of the current line. */
void refuse_word_of_line(struct lines *lines, size_t count, struct problem *problem);

/* A word of up to 64 bits as a number. */
uint64_t value_of(const struct bitstring *word);

/* A space between groups of bits, unless --plain is given. */
void print_gap(void);

#endif
