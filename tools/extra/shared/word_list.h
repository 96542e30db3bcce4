/* A typed list of words: the rows of a grid, or the codewords of a code. */
#ifndef CLI_WORD_LIST_H
#define CLI_WORD_LIST_H

#include "cli/parse/bitstring.h"
#include "cli/parse/options.h"

/* --hex: the words are hex, even without 0x. */
extern struct option hex_words_option;

struct word_list {
    struct bitstring *words;
    size_t count;
    bool grouped; /* some word was typed as several groups of digits */
};

/* One word of at least one bit. Hex needs 0x, or --hex. */
bool parse_listed_word(const char *text, struct bitstring *word, struct problem *problem);

/* Whether the operands ask for standard input: there are none, or just "-". */
bool words_are_on_stdin(struct operands operands);

/* Each operand is a word, or a list of words with commas. Words that can only be hex, as 62C3 5345,
 * are read as hex with a note. Fails the tool on a bad word. */
struct word_list read_words(struct operands operands);

/* The same for up to `most` words of one length, which may also be the lines of standard input. If
 * there is only one operand or line, blanks may separate its words too. */
struct word_list read_equal_words(struct operands operands, size_t most, size_t most_bits);

void word_list_free(struct word_list *list);

#endif
