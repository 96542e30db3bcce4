/* In a file of its own, so that crc8_tool links no Hamming code. */
#include <codec/layer2.h>

const struct codec_crc_model codec_layer2_crc8 = {.width = 8, .poly = {.low = 0x07}};
