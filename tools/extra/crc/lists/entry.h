/* What a line of a checksum list says. A name may be any text, so one line may be read in several
 * ways: "12345678 9 cafebabe" is both cksum's and SFV. Only the files can tell which was meant. */
#ifndef LISTS_ENTRY_H
#define LISTS_ENTRY_H

#include "cli/parse/text.h"

#include <codec/check.h>

enum list_form {
    FORM_UNKNOWN,
    FORM_TAGGED, /* CRC32 (a.bin) = cbf43926 */
    FORM_PLAIN,  /* cbf43926  a.bin */
    FORM_SFV,    /* a.bin CBF43926 */
    FORM_CKSUM,  /* 930766865 9 a.bin */
};

enum doubt {
    NO_DOUBT,
    UNLESS_COMMENT, /* "# 2.txt 1234ABCD", which is an entry in an SFV file */
    ONLY_IN_SFV,    /* "a.bin D4A1185", which lacks a leading zero */
    ONLY_IF_FOUND,  /* without such a file, the line is a comment or a mistake */
};

struct list_entry {
    enum list_form form;
    enum doubt doubt;
    const struct codec_check *check;
    codec_u128 value;
    bool short_value; /* an SFV value of fewer than eight digits */
    uint64_t size;    /* for cksum */
    char name[OS_PATH_SIZE];
};

enum { MAX_READINGS = 4 };

struct list_line {
    struct list_entry readings[MAX_READINGS]; /* the likeliest first */
    size_t count;
    struct problem problem; /* why it may not be an entry; empty for a comment */
};

/* `chosen` is the model of a line that does not tell its own. */
void read_list_line(const char *text, const struct codec_check *chosen, bool prefer_sfv,
                    struct list_line *line);

#endif
