#include "measure.h"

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

struct step {
    void (*run)(void);
    bool decodes;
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

static void compare(const char *what, double ours, double peer, double target)
{
    report(what, peer / ours, AT_LEAST, target, "%.0f MB/s; liquid-dsp %.0f", SIZE / ours / 1e6,
           SIZE / peer / 1e6);
}

int main(int argc, char **argv)
{
    static const char library[] = "libliquid.so";
    int (*scheme_named)(const char *name);
    void *(*create)(int scheme, void *options);
    bench_start(argc, argv, "File coding in memory, 256 KiB: speed over liquid-dsp's Hamming(7,4)");
    if (!load_peer(library, "fec_create", &create) ||
        !load_peer(library, "liquid_getopt_str2fec", &scheme_named) ||
        !load_peer(library, "fec_encode", &liquid_encode) ||
        !load_peer(library, "fec_decode", &liquid_decode))
        return bench_finish();

    liquid = create(scheme_named("h74"), NULL);
    require(codec_hamming_code(&hamming, CODEC_HAMMING_SYSTEMATIC));
    require(codec_layer2_init(&layer2));
    data = random_bytes(SIZE);
    body = allocate(codec_layer2_encode_room(&layer2, SIZE));
    decoded = allocate(SIZE + 2);

    static const struct step steps[] = {{encode_liquid, false},  {decode_liquid, true},
                                        {encode_hamming, false}, {decode_hamming, true},
                                        {encode_layer2, false},  {decode_layer2, true}};
    struct contender contenders[COUNT_OF(steps)];
    double seconds[COUNT_OF(steps)];
    for (size_t i = 0; i < COUNT_OF(steps); i++)
        contenders[i] = (struct contender){time_step, &steps[i]};
    race(contenders, COUNT_OF(steps), ROUNDS, seconds);
    compare("Hamming, encoding", seconds[2], seconds[0], 40);
    compare("Hamming, decoding", seconds[3], seconds[1], 40);
    compare("two layers, encoding", seconds[4], seconds[0], 10);
    compare("two layers, decoding", seconds[5], seconds[1], 10);
    return bench_finish();
}
