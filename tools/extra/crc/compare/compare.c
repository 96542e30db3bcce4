#include "cli/base/progress.h"
#include "cli/parse/numbers.h"
#include "cli/parse/polynomial.h"
#include "count.h"
#include "extra/crc/commands.h"

#include <codec/bits.h>

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

static struct option generator = {
    .name = "generator", .letter = 'g', .value_name = "G", .help = "as given to crc_encoder"};
static struct option dataword = {
    .name = "dataword", .value_name = "N", .help = "4 or 8 bits, as given to crc_encoder"};
static struct option list = {.name = "list", .help = "also show each damaged codeword"};
static struct option ber = {.name = "ber",
                            .value_name = "P",
                            .help = "bit error rate for the theory (default: as measured)"};

struct totals {
    uint64_t codewords, caught, missed, flips;
};

static struct totals add_up(const struct codec_damage *by_flips, size_t code_bits,
                            uint64_t codewords)
{
    struct totals totals = {.codewords = codewords};
    for (size_t flips = 1; flips <= code_bits; flips++) {
        const struct codec_damage damage = by_flips[flips];
        totals.caught += damage.caught;
        totals.missed += damage.missed;
        totals.flips += flips * (damage.caught + damage.missed);
    }
    return totals;
}

static void print_by_flips(const struct codec_damage *by_flips, size_t code_bits,
                           uint64_t codewords)
{
    const int digits = snprintf(NULL, 0, "%" PRIu64, codewords);
    const int width = 2 + (digits > 7 ? digits : 7);
    printf("\nflips%*s%*s%*s\n", width, "damaged", width, "caught", width, "missed");
    for (size_t flips = 1; flips <= code_bits; flips++) {
        const struct codec_damage damage = by_flips[flips];
        if (damage.caught + damage.missed > 0)
            printf("%5zu%*" PRIu64 "%*" PRIu64 "%*" PRIu64 "\n", flips, width,
                   damage.caught + damage.missed, width, damage.caught, width, damage.missed);
    }
}

static void print_rate(const char *label, double observed, double exact)
{
    printf("%-27s", label);
    if (isnan(observed))
        printf("%-10s", "-");
    else
        printf("%.4e", observed);
    if (exact > 1e-300)
        printf("  %.4e\n", exact);
    else
        puts("  under 1e-300");
}

static void print_theory(const struct codec_code *code, struct totals totals, double ratio)
{
    const double missed = codec_miss_probability(code, ratio);
    const double damaged = -expm1((double)code->code_bits * log1p(-ratio));
    const uint64_t damaged_count = totals.caught + totals.missed;
    printf("\n%-27sobserved    theory\n", "miss rate");
    print_rate("of all codewords", (double)totals.missed / (double)totals.codewords, missed);
    print_rate("of the damaged codewords",
               damaged_count > 0 ? (double)totals.missed / (double)damaged_count : NAN,
               missed / damaged);
    printf("Theory expects %.*f missed, if bits flip independently at the rate %.4g.\n",
           missed * (double)totals.codewords < 100 ? 2 : 0, missed * (double)totals.codewords,
           ratio);
}

/* The theory is for the given ratio, or for the measured one if that is NAN. */
static void print_report(const struct codec_code *code, const struct file_pair *pair,
                         const struct codec_damage *by_flips, double given_ratio)
{
    const struct totals totals = add_up(by_flips, code->code_bits, pair->before);
    const uint64_t bits = totals.codewords * code->code_bits;
    const double measured = bits > 0 ? (double)totals.flips / (double)bits : 0;
    const double ratio = isnan(given_ratio) ? measured : given_ratio;
    printf("%" PRIu64 " codewords: %" PRIu64 " damaged, %" PRIu64 " caught, %" PRIu64 " missed\n",
           totals.codewords, totals.caught + totals.missed, totals.caught, totals.missed);
    printf("%" PRIu64 " of their %" PRIu64 " bits flipped: a bit error rate of %.4g\n",
           totals.flips, bits, measured);
    if (pair->padding_flips > 0)
        printf("%u of the padding bits flipped too, which harms no codeword\n",
               pair->padding_flips);
    if (totals.flips > 0)
        print_by_flips(by_flips, code->code_bits, totals.codewords);
    if (ratio > 0 && bits > 0)
        print_theory(code, totals, ratio);
}

static bool differ(const struct file_pair *pair, size_t at, size_t count)
{
    for (size_t done = 0; done < count; done += 64) {
        const unsigned part = (unsigned)smaller(count - done, 64);
        if (codec_read_bits(pair->bytes[SENT], at + done, part) !=
            codec_read_bits(pair->bytes[RECEIVED], at + done, part))
            return true;
    }
    return false;
}

/* The received codeword, with each flipped bit in brackets. */
static void print_flips(const struct file_pair *pair, size_t at, size_t count)
{
    for (size_t i = at; i < at + count; i++) {
        const bool bit = codec_bit(pair->bytes[RECEIVED], i);
        if (bit == codec_bit(pair->bytes[SENT], i))
            putchar(bit ? '1' : '0');
        else
            fputs(bit ? "[1]" : "[0]", stdout);
    }
}

static void list_damage(struct file_pair *pair, size_t code_bits, const struct codec_poly *divisor)
{
    struct codec_poly rest;
    require(codec_poly_init(&rest, code_bits));
    for (bool any = false; pair_next(pair); check_stdout()) {
        progress_end();
        for (size_t i = 0, at = pair->at; i < pair->count; i++, at += code_bits) {
            if (!differ(pair, at, code_bits))
                continue;
            codec_poly_clear(&rest);
            codec_poly_add_bits(&rest, pair->bytes[RECEIVED], at, code_bits, 0);
            codec_poly_divide(&rest, divisor, NULL);
            printf("%scodeword %" PRIu64 ": sent ", any ? "" : "\n", pair->before + i);
            print_bits(pair->bytes[SENT], at, code_bits);
            printf(", received ");
            print_flips(pair, at, code_bits);
            printf(", remainder ");
            for (size_t power = divisor->length - 1; power-- > 0;)
                print_binary(codec_poly_read(&rest, power, 1), 1);
            puts(rest.length > 0 ? ", caught" : ", MISSED");
            any = true;
        }
    }
    codec_poly_free(&rest);
}

static void read_code(struct codec_code *code, struct codec_poly *divisor)
{
    struct problem problem;
    if (!generator.given || !dataword.given)
        fail_usage("say how the file was coded, as in -g 1101 --dataword 4");
    const bool is_byte = option_choice(&dataword, (const char *const[]){"4", "8", NULL}) == 1;
    if (!parse_generator(generator.value, CODEC_CODE_MAX_DEGREE, divisor, &problem))
        fail_with_problem("generator", &problem);
    require(codec_code_from_generator(code, divisor, is_byte ? 8 : 4));
}

static void warn_of_pad_count(const struct file_pair *pair)
{
    const unsigned sent = pair->pad_counts[SENT];
    if (pair->pad_counts[RECEIVED] != sent)
        warn_user("%s: the pad count in the first byte is damaged: %u was sent, and %u arrived. No "
                  "CRC protects that byte. These counts use %u, as 'crc_decoder --pad %u' does",
                  pair->inputs[RECEIVED].name, sent, pair->pad_counts[RECEIVED], sent, sent);
}

static enum exit_status run(struct operands operands)
{
    struct codec_code code;
    struct codec_poly divisor;
    struct problem problem;
    double ratio = NAN;
    if (operands.count != SIDES)
        fail_usage("expected two files, the coded file as it was sent and as it was received, as "
                   "in: crc compare -g 1101 --dataword 4 SENT RECEIVED");
    if (ber.given && !parse_ratio(ber.value, &ratio, &problem))
        fail_option(&ber, &problem);
    read_code(&code, &divisor);

    struct file_pair pair;
    pair_open(&pair, &code, operands.values, list.given);
    struct codec_damage *by_flips = count_damage(&pair);
    warn_of_pad_count(&pair);
    print_report(&code, &pair, by_flips, ratio);
    if (list.given) {
        pair_rewind(&pair);
        list_damage(&pair, code.code_bits, &divisor);
    }

    free(by_flips);
    pair_close(&pair);
    codec_poly_free(&divisor);
    codec_code_free(&code);
    return EXIT_GOOD;
}

const struct subcommand compare_command = {
    {
        .name = "crc compare",
        .usage = "-g G --dataword N [OPTION]... SENT RECEIVED",
        .summary = "Count the errors that a CRC caught and missed on a link.",
        .description =
            "SENT is a file from crc_encoder, and RECEIVED is the same file after linksim.\n"
            "A codeword is damaged if any of its bits flipped. It is caught if its remainder\n"
            "is not 0; crc_decoder counts only these. Otherwise it is missed, and wrong data\n"
            "is delivered as good.\n"
            "\n"
            "The report also gives the damage by number of flips, and the miss rate beside\n"
            "the exact one for independent errors. --list counts codewords from 0, and puts\n"
            "each flipped bit in brackets. The exit status is 0 whatever the damage.\n",
        .options = OPTIONS(&generator, &dataword, &list, &ber),
        .examples = "crc compare -g 1101 --dataword 4 codedstream.tx codedstream.rx\n"
                    "crc compare -g 1101 --dataword 4 --list codedstream.tx codedstream.rx\n",
    },
    run,
};
