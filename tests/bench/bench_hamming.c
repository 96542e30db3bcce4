#include "measure.h"

#include <codec/cpu.h>
#include <codec/hamming.h>
#include <codec/layer2.h>

#include <string.h>

enum { SIZE = 256 << 10, ROUNDS = 100 };

static uint8_t *data;
static uint8_t *body;
static uint8_t *decoded;
static size_t body_size;
static struct codec_code hamming;
static struct codec_layer2 layer2;

static void *liquid;
static int (*liquid_encode)(void *fec, unsigned size, uint8_t *from, uint8_t *to);
static int (*liquid_decode)(void *fec, unsigned size, uint8_t *from, uint8_t *to);

static void encode_hamming(void)
{
    struct codec_encoder encoder;
    codec_encoder_start(&encoder, &hamming, SIZE);
    body_size = codec_encode(&encoder, data, SIZE, body);
}

static void decode_hamming(void)
{
    struct codec_decoder decoder;
    codec_decoder_start(&decoder, &hamming, 0);
    codec_decode(&decoder, body, body_size, decoded, NULL);
}

static void encode_layer2(void)
{
    struct codec_layer2_encoder encoder;
    codec_layer2_encoder_start(&encoder, &layer2, SIZE);
    body_size = codec_layer2_encode(&encoder, data, SIZE, body);
}

static void decode_layer2(void)
{
    struct codec_layer2_decoder decoder;
    codec_layer2_decoder_start(&decoder, &layer2, 0);
    codec_layer2_decode(&decoder, body, body_size, decoded);
}

static void encode_liquid(void)
{
    liquid_encode(liquid, SIZE, data, body);
}

static void decode_liquid(void)
{
    liquid_decode(liquid, SIZE, body, decoded);
}

/* A step that decodes takes the body from the step before it. */
struct step {
    const char *name;
    void (*run)(void);
    bool decodes;
    double target;
};

static double time_step(const void *context)
{
    const struct step *step = context;
    memset(decoded, 0, step->decodes ? SIZE : 0);
    const double start = os_seconds();
    step->run();
    const double seconds = os_seconds() - start;
    if (step->decodes && memcmp(decoded, data, SIZE) != 0)
        fail("the data did not come back");
    return seconds;
}

static const struct step ours[] = {
    {"Hamming, encoding", encode_hamming, false, 40},
    {"Hamming, decoding", decode_hamming, true, 40},
    {"two layers, encoding", encode_layer2, false, 10},
    {"two layers, decoding", decode_layer2, true, 10},
};

/* Under a cap on the vector size; the widest is what the library chooses by itself. */
struct capped_step {
    const struct step *step;
    unsigned vector_bits;
};

static double time_capped_step(const void *context)
{
    const struct capped_step *capped = context;
    codec_cpu_limit(capped->vector_bits);
    return time_step(capped->step);
}

static void against_narrower_kernels(void)
{
    static const unsigned caps[] = {0, 128, 256, 512};
    enum { CHOSEN = COUNT_OF(caps) - 1 };
    struct sweep sweep = {0};
    for (const struct step *step = ours; step < ours + COUNT_OF(ours); step++) {
        struct capped_step capped[COUNT_OF(caps)];
        struct contender contenders[COUNT_OF(caps)];
        double seconds[COUNT_OF(caps)];
        for (size_t i = 0; i < COUNT_OF(caps); i++) {
            capped[i] = (struct capped_step){step, caps[i]};
            contenders[i] = (struct contender){time_capped_step, &capped[i]};
        }
        race(contenders, COUNT_OF(caps), ROUNDS, seconds);
        for (size_t i = 0; i < CHOSEN; i++)
            sweep_add(&sweep, seconds[CHOSEN] / seconds[i], "%s, %u bits", step->name, caps[i]);
    }
    /* One kernel may serve two caps, and then differs from itself by the noise. */
    report_highest("time of the chosen kernel / a narrower one", &sweep, 1.05);
}

static void against_liquid(void)
{
    static const char library[] = "libliquid.so";
    int (*scheme_named)(const char *name);
    void *(*create)(int scheme, void *options);
    if (!load_peer(library, "fec_create", &create) ||
        !load_peer(library, "liquid_getopt_str2fec", &scheme_named) ||
        !load_peer(library, "fec_encode", &liquid_encode) ||
        !load_peer(library, "fec_decode", &liquid_decode))
        return;
    liquid = create(scheme_named("h74"), NULL);

    static const struct step peers[] = {{.run = encode_liquid},
                                        {.run = decode_liquid, .decodes = true}};
    struct contender contenders[COUNT_OF(peers) + COUNT_OF(ours)];
    double seconds[COUNT_OF(contenders)];
    for (size_t i = 0; i < COUNT_OF(contenders); i++)
        contenders[i] = (struct contender){time_step, i < 2 ? &peers[i] : &ours[i - 2]};
    race(contenders, COUNT_OF(contenders), ROUNDS, seconds);
    for (size_t i = 0; i < COUNT_OF(ours); i++) {
        const double peer = seconds[ours[i].decodes];
        report(ours[i].name, peer / seconds[2 + i], AT_LEAST, ours[i].target,
               "%.0f MB/s; liquid-dsp %.0f", SIZE / seconds[2 + i] / 1e6, SIZE / peer / 1e6);
    }
}

int main(int argc, char **argv)
{
    bench_start(argc, argv, "File coding in memory, 256 KiB: speed over liquid-dsp's Hamming(7,4)");
    require(codec_hamming_code(&hamming, CODEC_HAMMING_SYSTEMATIC));
    require(codec_layer2_init(&layer2));
    data = random_bytes(SIZE);
    body = allocate(codec_layer2_encode_room(&layer2, SIZE));
    decoded = allocate(SIZE + 2);
    against_liquid();
    against_narrower_kernels();
    return bench_finish();
}
