/* parity --grid. The code says which parities are odd; its size comes from the rows. */
#ifndef PARITY_GRID_H
#define PARITY_GRID_H

#include "cli/parse/options.h"

#include <codec/parity.h>

void encode_grid(struct codec_grid code, struct operands rows);

/* False for ERROR!! */
bool decode_grid(struct codec_grid code, struct operands rows);

#endif
