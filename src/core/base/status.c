#include <codec/base.h>

const char *codec_status_message(enum codec_status status)
{
    switch (status) {
    case CODEC_OK:
        return "no error";
    case CODEC_NO_MEMORY:
        return "out of memory";
    case CODEC_BAD_DATAWORD:
        return "a dataword has 4 or 8 bits";
    case CODEC_BAD_GENERATOR:
        return "the generator's degree is out of range, or its terms exceed that degree";
    case CODEC_BAD_RATIO:
        return "the error ratio is not between 0 and 1";
    case CODEC_BAD_BURST:
        return "bursts of mean length L need L >= 1 and an error ratio of at most L/(L+1)";
    case CODEC_BAD_WIDTH:
        return "the width is out of range";
    case CODEC_BAD_PARAMETER:
        return "poly, init or xorout has more bits than the width";
    case CODEC_BAD_LENGTH:
        return "the length is out of range";
    case CODEC_OUT_OF_REACH:
        return "the exact answer would take too long";
    case CODEC_BAD_ARGUMENT:
        return "an argument has a value that is not allowed";
    }
    return "unknown status";
}
