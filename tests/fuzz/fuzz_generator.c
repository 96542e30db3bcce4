#include "cli/parse/polynomial.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const size_t limits[] = {64, 128, 4096};
    char *text = text_of(data, size);
    for (size_t i = 0; i < COUNT_OF(limits); i++) {
        struct codec_poly generator;
        struct problem problem = {0};
        if (parse_generator(text, limits[i], &generator, &problem)) {
            expect(generator.length >= 2 && generator.length <= limits[i] + 1);
            expect(codec_poly_read(&generator, generator.length - 1, 64) == 1);
            codec_poly_free(&generator);
        } else {
            expect_cause(&problem, size);
        }
    }
    struct bitstring bits = {0};
    struct problem problem = {0};
    if (parse_bits_or_polynomial(text, &bits, &problem))
        expect(bits.bytes != NULL && (bits.length > 0 || !is_algebraic(text)));
    else
        expect_cause(&problem, size);
    bitstring_free(&bits);
    free(text);
    return 0;
}
