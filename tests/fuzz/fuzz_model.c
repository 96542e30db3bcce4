#include "crc/model.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = text_of(data, size);
    struct framed_model framed;
    struct problem problem = {0};
    if (parse_model(text, &framed, &problem))
        expect(codec_crc_check_model(&framed.model) == CODEC_OK && framed.skip <= MAX_UNCOVERED &&
               framed.tail <= MAX_UNCOVERED);
    else
        expect_cause(&problem, size);
    free(text);
    return 0;
}
