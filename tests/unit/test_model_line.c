/* Model lines in the library: what is printed is read back, and a fault is placed. */
#include "check.h"

#include <codec/model_line.h>
#include <codec/names.h>

static uint32_t random_register(unsigned width)
{
    return random_below(4) ? (uint32_t)random_bits(width).low : 0;
}

static struct codec_check_model random_check(void)
{
    struct codec_check_model check = {.kind = (enum codec_check_kind)random_below(3)};
    const unsigned width = 4 + 2 * (unsigned)random_below(15);
    check.swap = random_below(4) ? 0 : (unsigned)random_below(CODEC_MAX_SWAP + 1);

    check.crc.width = 1 + (unsigned)random_below(CODEC_MAX_WIDTH);
    check.crc.poly = random_bits(check.crc.width);
    check.crc.init = random_bits(check.crc.width);
    check.crc.xorout = random_bits(check.crc.width);

    check.sum.kind = (enum codec_sum_kind)random_below(4);
    check.sum.width = check.digest.width = width;
    check.sum.word = 1 + (unsigned)random_below(32);
    check.sum.little = check.sum.word % 8 == 0 && check.sum.word > 8 && random_below(2);
    check.sum.negated = check.sum.kind == CODEC_SUM_ADD && random_below(2);
    check.sum.modulus =
        check.sum.kind == CODEC_SUM_FLETCHER ? 2 + random_register(width / 2 - 1) : 0;
    check.sum.init = check.digest.key = random_register(width);
    check.sum.xorout = check.digest.xorout = random_register(width);

    check.digest.gen = random_register(width);
    check.digest.left = random_below(2);
    check.crc.refin = check.sum.refin = check.digest.refin = random_below(2);
    check.crc.refout = check.sum.refout = check.digest.backward = random_below(2);
    return check;
}

static size_t sometimes_below(size_t bound)
{
    return random_below(3) == 0 ? random_below(bound) : 0;
}

/* What is not in use stays zero, so that two layouts can be compared as bytes. */
static void fill_layout(struct codec_layout *layout, unsigned width)
{
    layout->low_first = random_below(2);
    layout->skip = sometimes_below(CODEC_MAX_UNCOVERED + 1);
    layout->tail = sometimes_below(CODEC_MAX_UNCOVERED + 1);
    layout->inside = random_below(2);
    *(layout->inside ? &layout->at : &layout->gap) = sometimes_below(CODEC_MAX_UNCOVERED + 1);
    layout->zeroed = layout->inside && random_below(2);
    layout->hidden.size = sometimes_below(CODEC_MAX_CONSTANT + 1);
    layout->mark.size = layout->inside ? 0 : sometimes_below(CODEC_MAX_CONSTANT + 1);
    codec_random_fill(&test_random, layout->hidden.bytes, layout->hidden.size);
    codec_random_fill(&test_random, layout->mark.bytes, layout->mark.size);
    layout->bit_order = (enum codec_bit_order)sometimes_below(3);
    layout->at_top = width % 8 != 0 && layout->bit_order == CODEC_WHOLE_BYTES && random_below(2);
    layout->below = layout->at_top ? (uint8_t)random_register(8 - width % 8) : 0;
    layout->writing = (enum codec_writing)sometimes_below(3);
    layout->escape = (enum codec_escape)sometimes_below(5);
    if (layout->escape == CODEC_ESCAPE_CUSTOM) {
        layout->stuffing.escape = (uint8_t)random_word();
        layout->stuffing.mask = (uint8_t)random_word();
        layout->stuffing.count = (uint8_t)random_below(CODEC_MAX_ESCAPED + 1);
        codec_random_fill(&test_random, layout->stuffing.escaped, layout->stuffing.count);
    }
    struct codec_data_ids *list = &layout->data_ids;
    list->known = (uint16_t)sometimes_below(1 << CODEC_DATA_IDS);
    list->counter_at = list->known != 0 ? random_below(CODEC_MAX_UNCOVERED + 1) : 0;
    list->high_nibble = list->known != 0 && random_below(2);
    for (size_t i = 0; i < CODEC_DATA_IDS; i++)
        list->ids[i] = list->known >> i & 1 ? (uint8_t)random_word() : 0;
    layout->has_preamble = random_below(2);
    layout->preamble = layout->has_preamble ? (uint8_t)random_word() : 0;
    layout->padded = random_below(2);
    layout->pad = layout->padded ? (uint8_t)random_word() : 0;
    layout->size = layout->padded ? sometimes_below(CODEC_MAX_PADDED_SIZE + 1) : 0;
}

static bool same_constant(const struct codec_constant *a, const struct codec_constant *b)
{
    return a->size == b->size && memcmp(a->bytes, b->bytes, a->size) == 0;
}

static bool same_layout(const struct codec_layout *a, const struct codec_layout *b)
{
    return a->low_first == b->low_first && a->skip == b->skip && a->tail == b->tail &&
           a->inside == b->inside && a->at == b->at && a->zeroed == b->zeroed && a->gap == b->gap &&
           same_constant(&a->hidden, &b->hidden) && same_constant(&a->mark, &b->mark) &&
           a->at_top == b->at_top && a->below == b->below && a->escape == b->escape &&
           a->writing == b->writing && a->bit_order == b->bit_order &&
           memcmp(&a->stuffing, &b->stuffing, sizeof a->stuffing) == 0 &&
           a->data_ids.known == b->data_ids.known &&
           a->data_ids.counter_at == b->data_ids.counter_at &&
           a->data_ids.high_nibble == b->data_ids.high_nibble &&
           memcmp(a->data_ids.ids, b->data_ids.ids, CODEC_DATA_IDS) == 0 &&
           a->has_preamble == b->has_preamble && a->preamble == b->preamble &&
           a->padded == b->padded && a->pad == b->pad && a->size == b->size;
}

static void a_printed_line_is_read_back(void)
{
    struct codec_check_model previous = random_check();
    for (int round = 0; round < 3000; round++) {
        struct codec_frame_scheme scheme = {.check = random_check()};
        fill_layout(&scheme.layout, codec_check_width(&scheme.check));
        const struct codec_model_text line = codec_model_print(&scheme);
        describe_case("%s", line.text);
        struct codec_frame_scheme again;
        const bool sound = codec_layout_suits(&scheme.layout, &scheme.check, 8);
        CHECK((codec_model_parse(line.text, &again, NULL) == CODEC_OK) == sound);
        CHECK(!sound || (codec_check_equal(&scheme.check, &again.check) &&
                         same_layout(&scheme.layout, &again.layout)));
        CHECK(!sound || again.check.is_sum == (scheme.check.kind == CODEC_KIND_SUM));
        CHECK(!codec_check_equal(&scheme.check, &previous));
        previous = scheme.check;
    }
}

static void each_parameter_makes_a_difference(void)
{
    static const char *const lines[] = {
        "width=8 poly=7",
        "width=9 poly=7",
        "width=8 poly=5",
        "width=8 poly=7 init=1",
        "width=8 poly=7 refin=1",
        "width=8 poly=7 refout=1",
        "width=8 poly=7 xorout=1",
        "sum=add",
        "sum=xor",
        "sum=add width=9",
        "sum=add word=16",
        "sum=add word=16 endian=little",
        "sum=add negate=1",
        "sum=add init=1",
        "sum=add refin=1",
        "sum=add refout=1",
        "sum=add xorout=1",
        "sum=fletcher",
        "sum=fletcher modulus=9",
        "digest=lfsr gen=1 key=1",
        "digest=lfsr gen=2 key=1",
        "digest=lfsr gen=1 key=2",
        "digest=lfsr gen=1 key=1 width=9",
        "digest=lfsr gen=1 key=1 shift=left",
        "digest=lfsr gen=1 key=1 refin=1",
        "digest=lfsr gen=1 key=1 backward=1",
        "digest=lfsr gen=1 key=1 xorout=1",
    };
    struct codec_frame_scheme schemes[COUNT_OF(lines)];
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        describe_case("%s", lines[i]);
        require(codec_model_parse(lines[i], &schemes[i], NULL));
        for (size_t j = 0; j <= i; j++)
            CHECK(codec_check_equal(&schemes[i].check, &schemes[j].check) == (i == j));
    }
}

static void every_name_is_a_model(void)
{
    struct codec_frame_scheme scheme;
    struct codec_model_report report;
    for (size_t i = 0; i < codec_named_model_count(); i++) {
        const struct codec_named_model named = codec_named_model_at(i);
        describe_case("%s", named.name);
        require(codec_model_parse(named.name, &scheme, &report));
        CHECK(codec_check_equal(&scheme.check, &named.scheme.check) && report.protocol == NULL);
        CHECK(same_layout(&scheme.layout, &named.scheme.layout));
    }
    for (size_t i = 0; i < codec_protocol_count(); i++) {
        const struct codec_protocol *protocol = codec_protocol_at(i);
        describe_case("%s", protocol->name);
        struct codec_frame_scheme by_line;
        require(codec_model_parse(protocol->model, &by_line, &report));
        CHECK(report.protocol == NULL);
        require(codec_model_parse(protocol->name, &scheme, &report));
        CHECK(report.protocol == protocol && codec_check_equal(&scheme.check, &by_line.check));
        CHECK(same_layout(&scheme.layout, &by_line.layout));
    }
}

static void a_fault_has_its_column(void)
{
    struct codec_frame_scheme scheme;
    struct codec_model_report report;
    CHECK(codec_model_parse("modbus name=\"\xc3\xa9\" skip=x", &scheme, &report) ==
          CODEC_BAD_ARGUMENT);
    CHECK(report.column == 22 && !report.unknown_name && strcmp(report.name, "modbus") == 0);
    CHECK(strcmp(report.message, "'x' is not a digit") == 0);
    CHECK(codec_model_parse("modbuss skip=x", &scheme, &report) == CODEC_BAD_ARGUMENT);
    CHECK(report.column == 0 && report.unknown_name);
    CHECK(codec_model_parse("poly=x^8+1", &scheme, &report) == CODEC_BAD_ARGUMENT);
    CHECK(report.column == 6);
}

int main(void)
{
    RUN(a_printed_line_is_read_back);
    RUN(each_parameter_makes_a_difference);
    RUN(every_name_is_a_model);
    RUN(a_fault_has_its_column);
    return 0;
}
