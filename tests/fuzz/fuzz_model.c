#include "extra/crc/model.h"
#include "fuzz.h"

/* What is accepted is sound, and the line that we print for it means the same. */
static void expect_sound(const struct codec_frame_scheme *scheme)
{
    static struct codec_check check;
    expect(codec_check_init(&check, &scheme->check) == CODEC_OK);
    expect(codec_layout_suits(&scheme->layout, &scheme->check, 8));
    const size_t most = MAX_UNCOVERED * 8 / codec_layout_unit(&scheme->layout, 8);
    expect(scheme->layout.skip <= most && scheme->layout.tail <= most && scheme->layout.at <= most);

    const struct codec_model_text line = codec_model_print(scheme);
    struct codec_frame_scheme again;
    struct problem problem;
    expect(parse_scheme(line.text, &again, &problem));
    expect(strcmp(line.text, codec_model_print(&again).text) == 0);
    expect(codec_u128_equal(check_value(&scheme->check), check_value(&again.check)));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = text_of(data, size);
    struct codec_frame_scheme scheme;
    struct problem problem = {0};
    if (parse_scheme(text, &scheme, &problem))
        expect_sound(&scheme);
    else
        expect_cause(&problem, size);
    free(text);
    return 0;
}
