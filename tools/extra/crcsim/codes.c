/* The codes that --code names. */
#include "study.h"

#include "cli/parse/numbers.h"

#include <codec/hamming_any.h>

#include <stdlib.h>
#include <string.h>

static const struct {
    const char *name;
    bool sized; /* whether ":K" follows */
} schemes[] = {
    [CODEC_SCHEME_CRC] = {"crc", false},       [CODEC_SCHEME_HAMMING] = {"hamming", false},
    [CODEC_SCHEME_LAYER2] = {"layer2", false}, [CODEC_SCHEME_SEC] = {"hamming", true},
    [CODEC_SCHEME_SECDED] = {"secded", true},
};

static struct code parse_code(const char *text)
{
    const size_t length = strcspn(text, ":");
    const bool sized = text[length] == ':';
    for (size_t i = 0; i < COUNT_OF(schemes); i++) {
        if (schemes[i].sized != sized || strlen(schemes[i].name) != length ||
            memcmp(schemes[i].name, text, length) != 0)
            continue;
        struct problem problem;
        uint64_t data_bits = 0;
        if (sized &&
            !parse_count(text + length + 1, 1, CODEC_HAMMING_MAX_DATA_BITS, &data_bits, &problem))
            fail("--code: in '%s', K counts the data bits: %s", text, problem.message);
        struct code code = {(enum codec_scheme)i, (size_t)data_bits, ""};
        if (sized)
            snprintf(code.name, sizeof code.name, "%s:%zu", schemes[i].name, code.data_bits);
        else
            snprintf(code.name, sizeof code.name, "%s", schemes[i].name);
        return code;
    }
    fail(
        "--code: '%s' is no code. Use crc, hamming or layer2, or hamming:K or secded:K with K data "
        "bits; for example, (15,11) is hamming:11",
        text);
}

void choose_codes(struct study *study, const char *list)
{
    const struct operands names = split_list(list, ',');
    if (names.count > MAX_CODES)
        fail("--code takes at most %d codes", MAX_CODES);
    for (size_t i = 0; i < names.count; i++) {
        study->codes[i] = parse_code(names.values[i] + strspn(names.values[i], " "));
        for (size_t j = 0; j < i; j++)
            if (strcmp(study->codes[j].name, study->codes[i].name) == 0)
                fail("--code: %s is listed twice", study->codes[i].name);
    }
    study->code_count = names.count;
    free(names.values);
}
