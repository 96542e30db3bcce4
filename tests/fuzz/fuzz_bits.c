#include "bitstring.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    try_parser(parse_bits, 1, data, size);
    return 0;
}
