/* The model that a command's options ask for. */
#ifndef CRC_MODEL_H
#define CRC_MODEL_H

#include "cli/parse/options.h"
#include "model/names.h"
#include "model/parse.h"
#include "notation.h"

#include <codec/catalogue.h>

/* -m and -g, which most commands take; --order and --swap, which change the model. */
extern struct option model_option, generator_option, order_option, swap_option;

/* Fails the tool on a bad one. */
struct codec_frame_scheme chosen_scheme(void);

/* The same for a command that needs a polynomial, which also fails on any other kind of check. */
struct codec_frame_scheme chosen_crc(void);

/* The protocol that -m names, or NULL. */
const struct codec_protocol *chosen_protocol(void);

/* The same, but NULL if keys after its name change the model. */
const struct codec_protocol *unchanged_protocol(void);

/* Says on stderr for which frames that protocol's model is not right, unless -m changes it. */
void print_protocol_note(void);

/* For commands that take no input, where the model may stand without its -m. Call it first. */
void take_model_operand(struct operands operands);

/* Whether the layout has no more than an order, a skip and a tail. */
bool is_plain_layout(const struct codec_layout *layout);

/* Whether it has no more than an order. */
bool covers_all(const struct codec_layout *layout);

#endif
