#include "model.h"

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

struct framed_model chosen_model(void)
{
    struct framed_model framed = {0};
    struct problem problem;
    forbid_together(&model_option, &generator_option);
    if (generator_option.given) {
        struct codec_generator generator;
        if (!parse_short_generator(generator_option.value, CODEC_MAX_WIDTH, &generator, &problem))
            fail_with_problem("generator", &problem);
        framed.model = codec_crc_plain(generator, false);
    } else if (!parse_model(model_option.given ? model_option.value : "CRC-32", &framed,
                            &problem)) {
        fail_with_problem("model", &problem);
    }
    if (order_option.given)
        framed.low_first =
            option_choice(&order_option, (const char *const[]){"big", "little", NULL}) == 1;
    return framed;
}

struct framed_model model_of_operands(struct operands operands)
{
    if (operands.count > 1 ||
        (operands.count == 1 && (model_option.given || generator_option.given)))
        fail_usage("expected one model; put quotes round one with spaces");
    if (operands.count == 1) {
        model_option.given = true;
        model_option.value = operands.values[0];
    }
    return chosen_model();
}
