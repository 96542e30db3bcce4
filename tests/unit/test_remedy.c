#include "check.h"
#include "extra/crc/remedy/remedy.h"

enum { LONGEST = 64, ROOM = 2 * (LONGEST + CODEC_MAX_SLOT) };

static struct framing framing;
static struct remedy remedy;
static uint8_t bytes[MAX_SAMPLES][ROOM];
static struct frame frames[MAX_SAMPLES];

static void choose_model(const char *line)
{
    struct codec_frame_scheme scheme;
    struct problem problem;
    CHECK(parse_scheme(line, &scheme, &problem));
    prepare_framing(&framing, &scheme);
}

/* Random frames that fail, of 8 to LONGEST bytes. */
static void make_noise(size_t count)
{
    for (size_t i = 0; i < count; i++) {
        do {
            frames[i] = (struct frame){8, bytes[i], 8 + random_below(LONGEST - 7), NULL};
            codec_random_fill(&test_random, bytes[i], frames[i].length);
        } while (read_frame(&framing, frames[i]).verdict == CODEC_FRAME_GOOD);
    }
}

/* NOISE_ROUNDS in the environment makes this a measurement. */
static void noise_seldom_gets_a_remedy(void)
{
    static const struct {
        const char *model;
        size_t count;
        double limit;
    } cases[] = {{"CRC-5/USB", 1, 0.01}, {"CRC-7/MMC", 1, 0.01}, {"CRC-8", 1, 0.01},
                 {"XOR-8", 1, 0.01},     {"modbus", 1, 0.001},   {"UBX", 1, 0.001},
                 {"CRC-32", 1, 1e-6},    {"CRC-8", 2, 0.001},    {"CRC-8", 3, 0.001},
                 {"CRC-8", 8, 1e-6},     {"modbus", 3, 1e-6}};
    const char *asked = getenv("NOISE_ROUNDS");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const uint64_t usual = cases[i].limit == 0.01 ? 3000 : 200;
        const uint64_t rounds = asked != NULL ? strtoull(asked, NULL, 10) : usual;
        uint64_t remedies = 0;
        choose_model(cases[i].model);
        for (uint64_t round = 0; round < rounds; round++) {
            make_noise(cases[i].count);
            remedies += find_remedy(&framing, frames, cases[i].count, true, &remedy);
        }
        describe_case("%s, %zu frames: %d remedies", cases[i].model, cases[i].count, (int)remedies);
        CHECK((double)remedies <= (double)rounds * cases[i].limit ||
              plausible(remedies, rounds, cases[i].limit));
        if (asked != NULL)
            printf("%s, %zu frames: %d remedies\n", cases[i].model, cases[i].count, (int)remedies);
    }
}

static void make_frames(const struct codec_layout *layout, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        uint8_t data[LONGEST];
        const size_t length = layout->skip + layout->tail + 4 + random_below(20);
        codec_random_fill(&test_random, data, length);
        frames[i] = (struct frame){.unit = 8, .bytes = bytes[i]};
        CHECK(codec_layout_seal(layout, &framing.check, 8, data, length, bytes[i],
                                &frames[i].length) == CODEC_FRAME_GOOD);
    }
}

/* With 32 bits of evidence or more, from one frame or from several. */
static void any_nearby_layout_is_found(void)
{
    static const struct {
        const char *model;
        size_t count;
    } cases[] = {{"CRC-32 skip=3 tail=2", 1}, {"CRC-64/XZ", 1}, {"xmodem", 2}, {"CRC-8", 7}};
    for (size_t round = 0; round < 200; round++) {
        const size_t count = cases[round % COUNT_OF(cases)].count;
        choose_model(cases[round % COUNT_OF(cases)].model);
        struct codec_layout layout = framing.layout;
        layout.skip = 4 * random_below(8) + 1;
        layout.tail = random_below(9);
        layout.low_first = random_below(2) == 1;
        make_frames(&layout, count);
        describe_case("round %zu", round);
        if (!CHECK(find_remedy(&framing, frames, count, true, &remedy)))
            continue;
        CHECK(remedy.framing.layout.skip == layout.skip);
        CHECK(remedy.framing.layout.tail == layout.tail);
        for (size_t i = 0; i < count; i++)
            CHECK(remedy_fits(&remedy, frames[i]));
    }
}

/* tries * (the ways to choose the frames that fit) / 2^(16 * their number) */
static void the_chance_counts_tries_and_frames(void)
{
    choose_model("xmodem");
    make_frames(&(struct codec_layout){.low_first = true}, 4);
    CHECK(find_remedy(&framing, frames, 1, true, &remedy) && remedy.chance == 0x1p-16);
    CHECK(find_remedy(&framing, frames, 4, true, &remedy) && remedy.chance == 0x1p-64);
    bytes[0][0] ^= 1;
    CHECK(find_remedy(&framing, frames, 4, true, &remedy) && remedy.chance == 4 * 0x1p-48);
    bytes[1][0] ^= 1;
    CHECK(!find_remedy(&framing, frames, 4, true, &remedy));
    make_frames(&(struct codec_layout){.tail = 1}, 1);
    CHECK(find_remedy(&framing, frames, 1, true, &remedy) && remedy.chance == 3 * 0x1p-16);
}

int main(void)
{
    RUN(noise_seldom_gets_a_remedy);
    RUN(any_nearby_layout_is_found);
    RUN(the_chance_counts_tries_and_frames);
    return 0;
}
