/* Models as people type them. */
#ifndef CRC_MODEL_H
#define CRC_MODEL_H

#include "cli/parse/options.h"
#include "cli/parse/text.h"
#include "notation.h"

#include <codec/catalogue.h>

/* -m and -g, which most commands take, and --order. */
extern struct option model_option, generator_option, order_option;

enum { MAX_UNCOVERED = 1024 };

/* A model, and where its CRC lies in a frame. Sizes count bytes or, in bit strings, bits. */
struct framed_model {
    struct codec_crc_model model;
    bool low_first; /* the order in which the CRC is sent */
    size_t skip;    /* uncovered, at the start */
    size_t tail;    /* uncovered, after the CRC */
};

/* A name, key=value pairs, or both. */
bool parse_model(const char *text, struct framed_model *framed, struct problem *problem);

/* What the options ask for. Fails the tool on a bad one. */
struct framed_model chosen_model(void);

/* For commands that take no input, where the model may stand without its -m. */
struct framed_model model_of_operands(struct operands operands);

#endif
