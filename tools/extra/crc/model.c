#include "model.h"

#include "cli/parse/numbers.h"
#include "cli/parse/polynomial.h"

#include <string.h>

struct option model_option = {.name = "model",
                              .letter = 'm',
                              .value_name = "MODEL",
                              .help = "a name or parameters (default CRC-32)"};
struct option generator_option = {.name = "generator",
                                  .letter = 'g',
                                  .value_name = "G",
                                  .help = "plain division by 1101, 0xD or x^3+x^2+1"};
struct option order_option = {
    .name = "order", .value_name = "ORDER", .help = "big or little (default: little if refout)"};
struct option swap_option = {
    .name = "swap", .value_name = "N", .help = "reverse each N-byte word first (see -m stm32)"};

/* Tables mostly give a generator in hex without its top bit or its lowest one. Only one digit, or a
 * 1 before whole bytes as in 0x11021, is plainly the full form. */
static void note_other_notations(const char *typed, struct codec_generator generator)
{
    struct scanner scanner = scan(typed);
    skip_any(&scanner, " ");
    const unsigned bits = generator.width + 1;
    if (!accept_word(&scanner, "0x") || strchr(typed, '=') != NULL || bits <= 4 ||
        generator.width % 8 == 0)
        return;
    const codec_u128 number =
        codec_u128_xor(generator.poly, codec_u128_left(codec_u128_of(1, 0), generator.width));
    const struct digits hex = hex_digits(number, bits);
    warn_user("0x%s is read with its top bit, as a generator of degree %u; if you meant another "
              "notation, type:",
              hex.text, generator.width);
    if (number.low & 1)
        fprintf(stderr, "  -m 'width=%u poly=0x%s' for the normal notation\n", (bits + 3) / 4 * 4,
                hex.text);
    fprintf(stderr, "  -m 'width=%u koopman=0x%s' for Koopman's notation\n", bits, hex.text);
    fprintf(stderr, "  -m 'width=%u reversed=0x%s' for the reversed notation\n", bits, hex.text);
}

/* Hex with a leading zero, as in 0x04C11DB7, is nearly always the normal notation. */
static _Noreturn void fail_generator(const char *typed, const struct problem *problem)
{
    const bool has_zero = strncmp(typed, "0x0", 3) == 0 || strncmp(typed, "0X0", 3) == 0;
    const size_t digits = has_zero ? strspn(typed + 2, "0123456789abcdefABCDEF") : 0;
    if (digits > 1 && 4 * digits <= CODEC_MAX_WIDTH && typed[2 + digits] == '\0')
        fail("generator: %s. For the normal notation, which leaves that bit out, type "
             "-m 'width=%zu poly=%s'",
             problem->message, 4 * digits, typed);
    fail_with_problem("generator", problem);
}

static struct codec_frame_scheme read_options(void)
{
    struct codec_frame_scheme scheme = {0};
    struct problem problem;
    forbid_together(&model_option, &generator_option);
    if (generator_option.given) {
        struct codec_generator generator;
        if (!parse_short_generator(generator_option.value, CODEC_MAX_WIDTH, &generator, &problem))
            fail_generator(generator_option.value, &problem);
        note_other_notations(generator_option.value, generator);
        scheme.check.crc = codec_crc_plain(generator, false);
    } else if (!parse_scheme(model_option.given ? model_option.value : "CRC-32", &scheme,
                             &problem)) {
        fail_with_problem("model", &problem);
    }
    if (order_option.given)
        scheme.layout.low_first =
            option_choice(&order_option, (const char *const[]){"big", "little", NULL}) == 1;
    scheme.check.swap = (unsigned)option_count(&swap_option, 1, CODEC_MAX_SWAP, scheme.check.swap);
    return scheme;
}

/* Read once, so that any note on the model is given once. */
struct codec_frame_scheme chosen_scheme(void)
{
    static struct codec_frame_scheme scheme;
    if (codec_check_width(&scheme.check) == 0)
        scheme = read_options();
    return scheme;
}

struct codec_frame_scheme chosen_crc(void)
{
    const struct codec_frame_scheme scheme = chosen_scheme();
    const char *name = check_name(&scheme.check);
    if (codec_check_kind(&scheme.check) != CODEC_KIND_CRC)
        fail("this command needs a CRC's polynomial, and %s is a %s, which has none",
             name != NULL ? name : "the model", codec_check_noun(&scheme.check));
    return scheme;
}

const struct codec_protocol *chosen_protocol(void)
{
    return model_option.given ? protocol_of_line(model_option.value) : NULL;
}

/* Looked up once, as a log has many frames. */
const struct codec_protocol *unchanged_protocol(void)
{
    static const struct codec_protocol *protocol;
    static bool looked_up;
    if (!looked_up && model_option.given && strchr(model_option.value, '=') == NULL)
        protocol = chosen_protocol();
    looked_up = true;
    return protocol;
}

void print_protocol_note(void)
{
    const struct codec_protocol *protocol = unchanged_protocol();
    if (protocol != NULL && protocol->note != NULL)
        warn_user("note on %s: %s", protocol->name, protocol->note);
}

void take_model_operand(struct operands operands)
{
    if (operands.count > 1 ||
        (operands.count == 1 && (model_option.given || generator_option.given)))
        fail_usage("expected one model; if it has spaces, put it in quotes");
    if (operands.count == 1) {
        model_option.given = true;
        model_option.value = operands.values[0];
    }
}

bool is_plain_layout(const struct codec_layout *layout)
{
    return !layout->inside && layout->hidden.size == 0 && !layout->at_top &&
           layout->escape == CODEC_ESCAPE_NONE && layout->writing == CODEC_BINARY &&
           layout->mark.size == 0 && layout->gap == 0 && layout->bit_order == CODEC_WHOLE_BYTES &&
           layout->data_ids.known == 0 && !layout->has_preamble && !layout->padded;
}

bool covers_all(const struct codec_layout *layout)
{
    return is_plain_layout(layout) && layout->skip == 0 && layout->tail == 0;
}
