/* The codes that --code names. */
#include "study.h"

#include "cli/parse/numbers.h"
#include "cli/parse/polynomial.h"

#include <codec/catalogue.h>
#include <codec/hamming_any.h>
#include <codec/names.h>
#include <codec/parity.h>

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* Names go by their letters and digits alone, which would make X-25 of the mistyped x^2+5. */
static const struct codec_catalogue_entry *find_model(const char *text)
{
    return strpbrk(text, "^+") == NULL ? codec_catalogue_find(text) : NULL;
}

bool parse_divisor(const char *text, struct codec_generator *generator, struct problem *problem)
{
    if (parse_short_generator(text, CODEC_SIMULATE_MAX_WIDTH, generator, problem))
        return true;
    const struct codec_catalogue_entry *entry = find_model(text);
    struct scanner start = scan(text);
    if (entry == NULL && accept_word(&start, "crc"))
        return refuse(problem, 0, "no model has this name; 'crc list' shows them all");
    if (entry == NULL)
        return false;
    if (entry->model.width > CODEC_SIMULATE_MAX_WIDTH)
        return refuse(problem, 0, "the degree of %s is over the limit of %d", entry->name,
                      CODEC_SIMULATE_MAX_WIDTH);
    *generator = codec_crc_generator(&entry->model);
    return true;
}

struct generator_text generator_text(struct codec_generator generator)
{
    enum { MOST_IN_BITS = 8 };
    struct generator_text out = {"1"};
    const unsigned width = generator.width;
    const uint64_t below_top = generator.poly.low;
    if (width <= MOST_IN_BITS)
        for (unsigned i = 0; i < width; i++)
            out.text[1 + i] = below_top >> (width - 1 - i) & 1 ? '1' : '0';
    else if (width < 64)
        snprintf(out.text, sizeof out.text, "0x%" PRIx64, UINT64_C(1) << width | below_top);
    else
        snprintf(out.text, sizeof out.text, "0x1%016" PRIx64, below_top);
    return out;
}

static void name_by_generator(struct code *code)
{
    snprintf(code->name, sizeof code->name, "crc:%s",
             generator_text(code->experiment.generator).text);
}

/* These read what follows the colon in a code's name. */

static bool read_generator(const char *text, struct code *code, struct problem *problem)
{
    struct codec_generator *generator = &code->experiment.generator;
    const struct codec_catalogue_entry *entry = find_model(text);
    if (!parse_divisor(text, generator, problem))
        return false;
    if (entry != NULL)
        snprintf(code->name, sizeof code->name, "%s", entry->name);
    else
        name_by_generator(code);
    return true;
}

static bool read_size(const char *text, struct code *code, struct problem *problem)
{
    const uint64_t most = code->experiment.scheme == CODEC_SCHEME_CRC ? CODEC_SIMULATE_MAX_DATA_BITS
                                                                      : CODEC_HAMMING_MAX_DATA_BITS;
    struct problem cause;
    uint64_t count;
    if (!parse_count(text, 1, most, &count, &cause))
        return refuse(problem, 0, "K counts the data bits: %s", cause.message);
    code->experiment.data_bits = (size_t)count;
    const size_t used = strlen(code->name);
    snprintf(code->name + used, sizeof code->name - used, ":%" PRIu64, count);
    return true;
}

static bool set_grid(struct code *code, size_t rows, size_t columns)
{
    code->experiment.data_bits = rows * columns;
    code->experiment.grid_columns = columns;
    snprintf(code->name, sizeof code->name, "grid:%zux%zu", rows, columns);
    return codec_experiment_check(&code->experiment) == CODEC_OK;
}

static size_t scan_side(struct scanner *scanner)
{
    size_t side = 0;
    for (; peek_digit(scanner, 10) >= 0 && side <= CODEC_GRID_MAX_SIDE; advance(scanner))
        side = 10 * side + (size_t)peek_digit(scanner, 10);
    return side;
}

static bool read_shape(const char *text, struct code *code, struct problem *problem)
{
    struct scanner scanner = scan(text);
    const size_t rows = scan_side(&scanner);
    const bool crossed = accept_word(&scanner, "x") || accept_times(&scanner);
    const size_t columns = scan_side(&scanner);
    return (crossed && peek(&scanner) == 0 && set_grid(code, rows, columns)) ||
           refuse(problem, 0, "expected 1 to %d rows and 1 to %d columns of data, as in grid:4x7",
                  CODEC_GRID_MAX_SIDE, CODEC_EXPERIMENT_MAX_GRID_COLUMNS);
}

/* A family's own name gives `code`, and `read` changes that by what follows a colon. */
static const struct family {
    struct code code;
    bool (*read)(const char *text, struct code *code, struct problem *problem);
} families[] = {
    {.code = {"crc", "CRC", {.scheme = CODEC_SCHEME_CRC}, ASKS_K | ASKS_P | CLASSIC}},
    {.code = {"hamming", "code", {.scheme = CODEC_SCHEME_HAMMING}, CLASSIC}},
    {.code = {"layer2", "CRC", {.scheme = CODEC_SCHEME_LAYER2}, CLASSIC}},
    {.code = {"parity", "parity bit", {.generator = {1, {.low = 1}}}, ASKS_K}},
    {.code = {"grid", "code", {.scheme = CODEC_SCHEME_GRID}, ASKS_K}},
    {{"crc", "CRC", {.scheme = CODEC_SCHEME_CRC}, ASKS_K}, read_generator},
    {{"hamming", "code", {.scheme = CODEC_SCHEME_SEC}, CLASSIC}, read_size},
    {{"secded", "code", {.scheme = CODEC_SCHEME_SECDED}, CLASSIC}, read_size},
    {{"parity", "parity bit", {.generator = {1, {.low = 1}}}, 0}, read_size},
    {{"grid", "code", {.scheme = CODEC_SCHEME_GRID}, 0}, read_shape},
};

static bool find_checksum(const char *text, struct code *code)
{
    const struct codec_sum_entry *entry = codec_sum_find(text);
    const unsigned width = codec_ones_width(text);
    *code = (struct code){"", "checksum", {.scheme = CODEC_SCHEME_CHECKSUM}, ASKS_K};
    if (width > CODEC_MAX_SUM_WIDTH)
        fail("--code: in ONES-N, the width N is from 1 to %d", CODEC_MAX_SUM_WIDTH);
    if (entry != NULL) {
        code->experiment.sum = entry->model;
        snprintf(code->name, sizeof code->name, "%s", entry->name);
    } else if (width > 0) {
        code->experiment.sum = codec_ones_checksum(width).sum;
        snprintf(code->name, sizeof code->name, "ONES-%u", width);
    }
    return entry != NULL || width > 0;
}

static struct code parse_code(const char *text)
{
    struct problem problem;
    struct code code;
    for (const struct family *family = families; family < families + COUNT_OF(families); family++) {
        struct scanner rest = scan(text);
        if (!accept_word(&rest, family->code.name) ||
            !(family->read != NULL ? accept_word(&rest, ":") : peek(&rest) == 0))
            continue;
        code = family->code;
        if (family->read != NULL && !family->read(rest.at, &code, &problem))
            fail("--code: in '%s', %s", text, problem.message);
        return code;
    }
    if (find_checksum(text, &code))
        return code;
    code = (struct code){"", "CRC", {.scheme = CODEC_SCHEME_CRC}, ASKS_K};
    if (read_generator(text, &code, &problem))
        return code;
    if (find_model(text) != NULL)
        fail("--code: %s", problem.message);
    fail("--code: '%s' is not a known code. Use crc, hamming or layer2; a generator, as in "
         "crc:1101 or CRC-8; "
         "hamming:K or secded:K with K data bits, so that (15,11) is hamming:11; parity; grid or "
         "grid:4x7; or a checksum, such as ONES-8 or INTERNET",
         text);
}

static void refuse_repeats(const struct study *study)
{
    for (size_t i = 0; i < study->code_count; i++)
        for (size_t j = 0; j < i; j++)
            if (strcmp(study->codes[j].name, study->codes[i].name) == 0)
                fail("--code: %s is listed twice", study->codes[i].name);
}

void choose_codes(struct study *study, const char *list)
{
    const struct operands names = split_list(list, ',');
    if (names.count > MAX_CODES)
        fail("--code takes at most %d codes", MAX_CODES);
    for (size_t i = 0; i < names.count; i++)
        study->codes[i] = parse_code(names.values[i] + strspn(names.values[i], " "));
    study->code_count = names.count;
    free(names.values);
    refuse_repeats(study);
}

size_t count_codes(const struct study *study, enum trait trait)
{
    size_t count = 0;
    for (size_t i = 0; i < study->code_count; i++)
        count += (study->codes[i].traits & trait) != 0;
    return count;
}

/* The grid that is nearest to a square has the fewest parity bits. */
static void shape_grid(struct code *code, size_t data_bits)
{
    size_t columns = 1;
    for (size_t n = 1; n <= CODEC_EXPERIMENT_MAX_GRID_COLUMNS && n * n <= data_bits; n++)
        columns = data_bits % n == 0 ? n : columns;
    if (!set_grid(code, data_bits / columns, columns))
        fail("%zu bits fill no grid of up to %d rows and %d columns; choose one, as in grid:32x32",
             data_bits, CODEC_GRID_MAX_SIDE, CODEC_EXPERIMENT_MAX_GRID_COLUMNS);
}

void complete_codes(struct study *study)
{
    for (struct code *code = study->codes; code < study->codes + study->code_count; code++) {
        if (code->traits & ASKS_P)
            code->experiment.generator = study->generator;
        if (code->traits & ASKS_P && study->comparing)
            name_by_generator(code);
        if (code->traits & ASKS_K)
            code->experiment.data_bits = study->data_bits;
        if (code->traits & ASKS_K && code->experiment.scheme == CODEC_SCHEME_GRID)
            shape_grid(code, study->data_bits);
        code->experiment.noise.burst = study->burst;
    }
    refuse_repeats(study);
}
