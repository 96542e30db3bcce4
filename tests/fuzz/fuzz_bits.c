/* Whatever is read as bits reads the same once it is written plainly. */
#include "cli/parse/bitstring.h"
#include "fuzz.h"

#include <codec/bits.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = text_of(data, size);
    struct bitstring bits = {0};
    struct bitstring again = {0};
    struct problem problem = {0};
    if (parse_bits(text, &bits, &problem)) {
        char *plain = allocate(bits.length + 1);
        for (size_t i = 0; i < bits.length; i++)
            plain[i] = (char)('0' + codec_bit(bits.bytes, i));
        expect(parse_bits(plain, &again, &problem) && again.length == bits.length);
        expect(memcmp(bits.bytes, again.bytes, codec_bytes_for(bits.length)) == 0);
        free(plain);
    } else {
        expect_cause(&problem, size);
    }
    bitstring_free(&bits);
    bitstring_free(&again);
    free(text);
    return 0;
}
