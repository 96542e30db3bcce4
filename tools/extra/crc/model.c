#include "model.h"

#include "cli/parse/numbers.h"
#include "cli/parse/polynomial.h"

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

static struct codec_frame_scheme read_options(void)
{
    struct codec_frame_scheme scheme = {0};
    struct problem problem;
    forbid_together(&model_option, &generator_option);
    if (generator_option.given) {
        struct codec_generator generator;
        if (!parse_short_generator(generator_option.value, CODEC_MAX_WIDTH, &generator, &problem))
            fail_with_problem("generator", &problem);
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
    if (scheme.check.is_sum)
        fail("this command needs a CRC's polynomial, and %s is a checksum, which has none",
             name != NULL ? name : "the model");
    return scheme;
}

void take_model_operand(struct operands operands)
{
    if (operands.count > 1 ||
        (operands.count == 1 && (model_option.given || generator_option.given)))
        fail_usage("expected one model; put quotes round one with spaces");
    if (operands.count == 1) {
        model_option.given = true;
        model_option.value = operands.values[0];
    }
}

bool is_plain_layout(const struct codec_layout *layout)
{
    return !layout->inside && layout->hidden.size == 0 && !layout->at_top &&
           layout->escape == CODEC_ESCAPE_NONE && layout->writing == CODEC_BINARY &&
           layout->mark.size == 0;
}

bool covers_all(const struct codec_layout *layout)
{
    return is_plain_layout(layout) && layout->skip == 0 && layout->tail == 0;
}
