/* The stream coder's kernels for one instruction set; packing.h lists what that must supply. */
#include "packing.h"

#include "decode.h"
#include "encode.h"
#include "frames.h"

#define STREAM_KERNELS                                                         \
    {                                                                          \
        {encode_short, decode_short}, {encode_long, decode_long}, check_frames \
    }
