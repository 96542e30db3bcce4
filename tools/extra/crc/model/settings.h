/* The words of a model line: a name, then keys with their values. */
#ifndef CRC_SETTINGS_H
#define CRC_SETTINGS_H

#include "cli/parse/text.h"

#include <codec/u128.h>

#define EXAMPLE_PARAMETERS \
    "'width=16 poly=0x1021 init=0xffff refin=false refout=false xorout=0x0000'"

enum key {
    /* For a CRC. */
    POLY,
    KOOPMAN,
    REVERSED,
    RESIDUE,
    /* For either kind of check. */
    INIT,
    XOROUT,
    CHECK,
    WIDTH,
    REFIN,
    REFOUT,
    SWAP,
    /* For a checksum. */
    SUM,
    WORD,
    ENDIAN,
    MODULUS,
    NEGATE,
    /* For the frame. */
    ORDER,
    SKIP,
    TAIL,
    AT,
    ZEROED,
    HIDDEN,
    BELOW,
    ESCAPE,
    HEX,
    MARK,
    /* Passed over. */
    NAME,
    ALIAS,
    KEYS
};

struct setting {
    size_t column;    /* 0 if the key was not given */
    codec_u128 value; /* for a choice, its index; for bytes, the first is the highest */
    unsigned size;    /* of bytes, their number; of a polynomial in terms, its degree */
};

struct settings {
    char name[200]; /* empty if there is none; cut short if it is longer */
    struct setting of[KEYS];
};

bool scan_settings(const char *text, struct settings *settings, struct problem *problem);

/* As we spell them. */
const char *key_name(enum key key);
const char *choice_name(enum key key, size_t index);

#endif
