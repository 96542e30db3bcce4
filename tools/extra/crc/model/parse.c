#include "parse.h"

#include "extra/crc/notation.h"
#include "names.h"
#include "settings.h"

static bool has(const struct settings *given, enum key key)
{
    return given->of[key].column != 0;
}

/* The key's value, or `otherwise` if it was not given. */
static uint64_t number(const struct settings *given, enum key key, uint64_t otherwise)
{
    return has(given, key) ? given->of[key].value.low : otherwise;
}

static bool in_range(const struct settings *given, enum key key, uint64_t least, uint64_t most,
                     struct problem *problem)
{
    if (number(given, key, least) < least)
        return refuse(problem, given->of[key].column, "%s is at least %u", key_name(key),
                      (unsigned)least);
    return number(given, key, most) <= most ||
           refuse(problem, given->of[key].column, "%s is over the limit of %u", key_name(key),
                  (unsigned)most);
}

/* Refuses any key from `first` to `last`. */
static bool lacks(const struct settings *given, enum key first, enum key last, const char *reason,
                  struct problem *problem)
{
    for (enum key key = first; key <= last; key++)
        if (has(given, key))
            return refuse(problem, given->of[key].column, "%s= %s", key_name(key), reason);
    return true;
}

static bool registers_fit(const struct settings *given, unsigned width, struct problem *problem)
{
    for (enum key key = POLY; key <= CHECK; key++)
        if (!codec_u128_fits(given->of[key].value, key == POLY ? width + 1 : width))
            return refuse(problem, given->of[key].column, "%s has more bits than the width, %u",
                          key_name(key), width);
    return true;
}

static bool apply_poly(const struct settings *given, struct codec_crc_model *model, bool named,
                       struct problem *problem)
{
    const int forms = has(given, POLY) + has(given, KOOPMAN) + has(given, REVERSED);
    if (forms > 1 || (forms == 0 && !named))
        return refuse(problem, 0, "give one of poly=, koopman= and reversed=");
    if (has(given, POLY))
        model->poly = codec_u128_truncate(given->of[POLY].value, model->width);
    if (has(given, REVERSED))
        model->poly = codec_u128_reflect(given->of[REVERSED].value, model->width);
    if (has(given, KOOPMAN)) {
        const codec_u128 koopman = given->of[KOOPMAN].value;
        if (!codec_u128_bit(koopman, model->width - 1))
            return refuse(problem, given->of[KOOPMAN].column,
                          "in Koopman's form the top one of the %u bits is set", model->width);
        model->poly = codec_u128_truncate(codec_u128_left(koopman, 1), model->width);
        model->poly.low |= 1;
    }
    return true;
}

static bool apply_crc(const struct settings *given, struct codec_crc_model *model,
                      struct problem *problem)
{
    const bool named = model->width != 0;
    const unsigned degree = given->of[POLY].size;
    const uint64_t width = number(given, WIDTH, degree != 0 ? degree : model->width);
    if (width < 1 || width > CODEC_MAX_WIDTH)
        return refuse(problem, given->of[WIDTH].column,
                      "a model needs a name, or a width from 1 to %d, as in %s", CODEC_MAX_WIDTH,
                      EXAMPLE_PARAMETERS);
    model->width = (unsigned)width;
    if (degree != 0 && degree != width)
        return refuse(problem, given->of[POLY].column, "poly has degree %u, but the width is %u",
                      degree, model->width);
    model->init = has(given, INIT) ? given->of[INIT].value : model->init;
    model->xorout = has(given, XOROUT) ? given->of[XOROUT].value : model->xorout;
    model->refin = number(given, REFIN, model->refin);
    model->refout = number(given, REFOUT, model->refout);
    if (!lacks(given, WORD, NEGATE, "is for a checksum, which needs sum=", problem) ||
        !registers_fit(given, model->width, problem) || !apply_poly(given, model, named, problem))
        return false;
    const enum codec_status status = codec_crc_check_model(model);
    return status == CODEC_OK || refuse(problem, 0, "%s", codec_status_message(status));
}

static bool apply_modulus(const struct settings *given, struct codec_sum_model *model,
                          struct problem *problem)
{
    if (model->kind != CODEC_SUM_FLETCHER)
        return lacks(given, MODULUS, MODULUS, "is for sum=fletcher", problem);
    if (model->width % 2 != 0 || model->width < 4)
        return refuse(problem, given->of[WIDTH].column,
                      "Fletcher's two sums need an even width of at least 4");
    const uint32_t half = (uint32_t)1 << model->width / 2;
    const bool keeps_its_own = model->modulus != 0 && model->modulus <= half;
    model->modulus = (uint32_t)number(given, MODULUS, keeps_its_own ? model->modulus : half - 1);
    return in_range(given, MODULUS, 2, half, problem);
}

static bool apply_sum(const struct settings *given, struct codec_sum_model *model,
                      struct problem *problem)
{
    const enum codec_sum_kind kind = (enum codec_sum_kind)number(given, SUM, model->kind);
    if (model->width == 0 || kind != model->kind)
        *model = (struct codec_sum_model){kind, kind == CODEC_SUM_FLETCHER ? 16 : 8, .word = 8};
    if (!lacks(given, POLY, RESIDUE, "is for a CRC, and this is a checksum", problem) ||
        !in_range(given, WIDTH, 1, CODEC_MAX_SUM_WIDTH, problem) ||
        !in_range(given, WORD, 1, CODEC_MAX_SUM_WIDTH, problem))
        return false;
    model->width = (unsigned)number(given, WIDTH, model->width);
    model->word = (unsigned)number(given, WORD, model->word);
    model->negated = number(given, NEGATE, model->negated);
    model->init = (uint32_t)number(given, INIT, model->init);
    model->xorout = (uint32_t)number(given, XOROUT, model->xorout);
    model->refin = number(given, REFIN, model->refin);
    model->refout = number(given, REFOUT, model->refout);
    model->little = number(given, ENDIAN, model->little) && model->word > 8;
    if (model->little && model->word % 8 != 0)
        return refuse(problem, given->of[WORD].column, "endian=little needs words of whole bytes");
    if (model->negated && kind != CODEC_SUM_ADD)
        return refuse(problem, given->of[NEGATE].column,
                      "negate= is for sum=add; xorout= inverts the bits of any check");
    return apply_modulus(given, model, problem) && registers_fit(given, model->width, problem) &&
           (codec_sum_check_model(model) == CODEC_OK ||
            refuse(problem, 0, "init or xorout has more bits than the width, %u", model->width));
}

static bool apply_check(const struct settings *given, struct codec_check_model *check,
                        struct problem *problem)
{
    if (check->crc.width != 0 && !lacks(given, SUM, SUM, "does not go with a CRC's name", problem))
        return false;
    check->is_sum = check->is_sum || has(given, SUM);
    check->swap = (unsigned)number(given, SWAP, check->swap);
    return in_range(given, SWAP, 0, CODEC_MAX_SWAP, problem) &&
           (check->is_sum ? apply_sum(given, &check->sum, problem)
                          : apply_crc(given, &check->crc, problem));
}

static struct codec_constant constant_of(const struct setting *setting)
{
    struct codec_constant constant = {.size = setting->size};
    codec_write_bits(constant.bytes, 0, 8 * setting->size, setting->value.low);
    return constant;
}

static bool apply_layout(const struct settings *given, struct codec_frame_scheme *scheme,
                         struct problem *problem)
{
    for (enum key key = SKIP; key <= AT; key++)
        if (!in_range(given, key, 0, MAX_UNCOVERED, problem))
            return false;
    const unsigned spare = (8 - codec_check_width(&scheme->check) % 8) % 8;
    if (!codec_u128_fits(given->of[BELOW].value, spare))
        return refuse(problem, given->of[BELOW].column,
                      "below has more bits than the %u that the check leaves in its bytes", spare);

    /* Text shows a number with its highest digit first, whatever refout says. */
    const enum codec_writing writing = (enum codec_writing)number(given, HEX, CODEC_BINARY);
    const bool usual_order = number(given, REFOUT, scheme->layout.low_first);
    scheme->layout = (struct codec_layout){
        .low_first = number(given, ORDER, usual_order && writing == CODEC_BINARY),
        .skip = (size_t)number(given, SKIP, 0),
        .tail = (size_t)number(given, TAIL, 0),
        .inside = has(given, AT),
        .at = (size_t)number(given, AT, 0),
        .zeroed = number(given, ZEROED, false),
        .hidden = constant_of(&given->of[HIDDEN]),
        .at_top = has(given, BELOW) && spare > 0,
        .below = (uint8_t)number(given, BELOW, 0),
        .escape = (enum codec_escape)number(given, ESCAPE, CODEC_ESCAPE_NONE),
        .writing = writing,
        .mark = constant_of(&given->of[MARK]),
    };
    return has(given, AT) ? lacks(given, MARK, MARK, "is for a check at the end", problem)
                          : lacks(given, ZEROED, ZEROED, "needs at=", problem);
}

static bool verify_claims(const struct settings *given, const struct codec_check_model *check,
                          struct problem *problem)
{
    static const enum key claims[] = {CHECK, RESIDUE};
    const unsigned width = codec_check_width(check);
    for (size_t i = 0; i < COUNT_OF(claims); i++) {
        const enum key key = claims[i];
        if (!has(given, key))
            continue;
        const codec_u128 actual =
            key == CHECK ? check_value(check) : codec_crc_residue(&check->crc);
        if (!codec_u128_equal(actual, given->of[key].value))
            return refuse(problem, given->of[key].column, "these parameters give %s=0x%s, not 0x%s",
                          key_name(key), hex_digits(actual, width).text,
                          hex_digits(given->of[key].value, width).text);
    }
    return true;
}

bool parse_scheme(const char *text, struct codec_frame_scheme *scheme, struct problem *problem)
{
    struct settings given;
    const bool scanned = scan_settings(text, &given, problem);
    *scheme = (struct codec_frame_scheme){0};

    /* Before a whole set of parameters, a name that we do not know is only a title. */
    const bool whole = has(&given, POLY) && has(&given, WIDTH) && has(&given, INIT) &&
                       has(&given, XOROUT) && has(&given, REFIN) && has(&given, REFOUT);
    if (*given.name != '\0' && !find_scheme(given.name, scheme) && !whole)
        return refuse_name(given.name, problem);
    note_if_ambiguous(given.name);
    return scanned && apply_check(&given, &scheme->check, problem) &&
           apply_layout(&given, scheme, problem) && verify_claims(&given, &scheme->check, problem);
}
