/* What each part of a fit costs. Every frame here has random content, so it earns the full width of
 * its check, and the rest of the evidence is the cost. A change of any cost changes how often crc
 * find is wrong: measure that again with `make bench ONLY=find_rates`. */
#include "check.h"

#include <codec/model_line.h>
#include <codec/recover.h>

#include <math.h>

enum { FRAMES = 4, CAPACITY = 80 };

static double evidence_for(const char *line, size_t count)
{
    static uint8_t bytes[40][CAPACITY];
    struct codec_frame frames[40];
    struct codec_frame_scheme scheme;
    struct codec_model_report report;
    struct codec_check tables;
    require(codec_model_parse(line, &scheme, &report));
    require(codec_check_init(&tables, &scheme.check));
    const struct codec_layout *layout = &scheme.layout;
    struct codec_random random = codec_random_start(1, 0);
    for (size_t i = 0; i < count; i++) {
        uint8_t data[CAPACITY / 2];
        const size_t preamble = layout->has_preamble ? 2 + i : 0;
        const size_t size = preamble + (scheme.check.swap > 0 ? 8 + 8 * (i % 3) : 9 + i % 4);
        codec_random_fill(&random, data, sizeof data);
        memset(data, layout->preamble, preamble);
        if (layout->escape != CODEC_ESCAPE_NONE)
            data[3 + i % 3] = codec_stuffing_of(layout->escape, &layout->stuffing).escape;
        frames[i].bytes = bytes[i];
        CHECK(codec_layout_seal(layout, &tables, 8, data, size, bytes[i], &frames[i].length) ==
              CODEC_FRAME_GOOD);
    }
    const struct codec_capture capture = {frames, count, 8, {3, 128}, {0, 8}, {0, 2}};
    struct codec_identification found;
    require(codec_identify_with(&capture, &(struct codec_search_options){.digests = true}, &found));
    return found.all.count > 0 ? found.all.matches[0].evidence : -INFINITY;
}

static bool is_close(double a, double b)
{
    return fabs(a - b) < 0.01;
}

static void a_catalogue_model_in_the_plain_layout(void)
{
    const double model = 1 + log2((double)codec_catalogue_size);
    const double skip_and_tail = 2;
    const double usual_order = log2(4.0 / 3);
    CHECK(is_close(evidence_for("CRC-32", FRAMES),
                   FRAMES * 32 - model - skip_and_tail - usual_order));
}

static void each_change_of_layout_has_its_cost(void)
{
    static const struct {
        const char *line;
        double bits; /* more than for the plain layout */
    } cases[] = {
        {"CRC-32 order=big", 1.585},
        {"CRC-32 skip=2", 3},
        {"CRC-32 tail=1", 1},
        {"CRC-32 escape=hdlc", 3},
        {"CRC-32 escape=slip", 3},
        {"CRC-32 escape=0x1b mask=0x40", 19},
        {"CRC-32 pad=0xff size=24", 3},
        {"CRC-32 preamble=0x55", 3},
        {"CRC-32 swap=4", 5},
        {"CRC-32 swap=2", 6},
        {"CRC-32 hidden=0x12", 14},
        {"CRC-32 at=0", 2.778},
        {"CRC-32 at=0 zeroed=true", 3.778},
        {"CRC-32 at=2", 8.006},
        {"CRC-32 hex=upper", 3.193},
    };
    const double plain = evidence_for("CRC-32", FRAMES);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const double bits = plain - evidence_for(cases[i].line, FRAMES);
        describe_case("%s costs %.3f", cases[i].line, bits);
        CHECK(is_close(bits, cases[i].bits));
    }
}

/* These fields are narrow, so a few bits of each can be guessed by luck. */
static void each_kind_of_check_has_its_evidence(void)
{
    static const struct {
        const char *line;
        size_t frames;
        double evidence;
    } cases[] = {
        {"width=32 poly=0x04c11db7 init=0x12345678 refin=false refout=false xorout=0", 6, 144.572},
        {"width=32 poly=0x9d7f97d7 init=0 refin=false refout=false xorout=0", 6, 147.884},
        {"CRC-7/MMC below=1", 8, 41.987},
        {"XOR-8", 8, 56.807},
        {"FLETCHER-16", 8, 117.392},
        {"sum=add width=8 init=0x35", 8, 44.937},
        {"sum=add width=4 word=4 bitorder=msb", 12, 30.785},
        {"sum=xor width=1 word=1 bitorder=msb", 40, 30.977},
        {"CRC-5/USB bitorder=lsb at=3", 12, 36.113},
        {"digest=lfsr width=8 gen=0x98 key=0x3e", 8, 35.807},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const double evidence = evidence_for(cases[i].line, cases[i].frames);
        describe_case("%s has %.3f", cases[i].line, evidence);
        CHECK(is_close(evidence, cases[i].evidence));
    }
}

/* A sum of little-endian words is usually stored that way too. */
static void the_order_of_a_sum_follows_its_words(void)
{
    const double usual =
        evidence_for("sum=add width=16 word=16 endian=little init=0x35 order=little", 8);
    CHECK(is_close(
        usual - evidence_for("sum=add width=16 word=16 endian=little init=0x35 order=big", 8),
        1.585));
}

static void grades_follow_evidence_and_risk(void)
{
    static const struct {
        double evidence, risk;
        unsigned held_out;
        enum codec_grade grade;
    } cases[] = {
        {4.3, 0, 9, CODEC_WEAK},    {4.4, 0, 9, CODEC_FAIR},    {19.9, 0, 9, CODEC_FAIR},
        {20, 0, 2, CODEC_STRONG},   {20, 0, 1, CODEC_FAIR},     {50, 0.004, 9, CODEC_STRONG},
        {50, 0.006, 9, CODEC_FAIR}, {50, 0.049, 9, CODEC_FAIR}, {50, 0.051, 9, CODEC_UNDECIDED}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const struct codec_match match = {
            .evidence = cases[i].evidence, .risk = cases[i].risk, .held_out = cases[i].held_out};
        describe_case("case %zu", i);
        CHECK(codec_match_grade(&match) == cases[i].grade);
    }
}

int main(void)
{
    RUN(a_catalogue_model_in_the_plain_layout);
    RUN(each_change_of_layout_has_its_cost);
    RUN(each_kind_of_check_has_its_evidence);
    RUN(the_order_of_a_sum_follows_its_words);
    RUN(grades_follow_evidence_and_risk);
    return 0;
}
