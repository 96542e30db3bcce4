#include "cli/parse/numbers.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = text_of(data, size);
    struct problem problem = {0};
    double real;
    uint64_t count;
    if (parse_ratio(text, &real, &problem))
        expect(real >= 0 && real <= 1);
    else
        expect_cause(&problem, size);
    if (parse_count(text, 2, UINT64_C(1) << 50, &count, &problem))
        expect(count >= 2 && count <= UINT64_C(1) << 50);
    else
        expect_cause(&problem, size);
    if (!parse_seed(text, &count, &problem))
        expect_cause(&problem, size);
    free(text);
    return 0;
}
