/* What Verilog and VHDL share. The register is the plain one of the model line: never reflected,
 * and it starts at init. A CRC is linear, so each of its next bits is the XOR of some of its bits
 * and some data bits. */
#ifndef CRC_GEN_CIRCUIT_H
#define CRC_GEN_CIRCUIT_H

#include "vectors.h"

/* Which bits go into the XOR, as binary digits with the highest bit first. */
struct taps {
    char state[CODEC_MAX_WIDTH + 1];
    char data[MAX_DATA_WIDTH + 1];
};

/* For this bit of the register, when `data_width` bits go in. */
struct taps taps_of(const struct codec_crc_model *model, unsigned data_width, unsigned bit);

/* Whether a word has several whole bytes. A message may then end within a word, so the module can
 * also take a single byte. */
bool takes_single_bytes(const struct source *source);

/* The lowest bit of a word's first byte. */
unsigned first_byte_at(const struct source *source);

/* The comment at the top: the model, the ports, and the order of bits and bytes. */
void emit_circuit_header(const struct source *source, const char *margin);

/* Of the bytes as they go in, with no words swapped. */
struct vectors circuit_vectors(const struct source *source);

#endif
