#include "kinds.h"

#include <stdio.h>

static struct match_traits traits_of_crc(const struct codec_match *match)
{
    struct match_traits traits = {.name = match->entry != NULL ? match->entry->name : NULL,
                                  .suits_bytes = true,
                                  .for_bytes = match->scheme.check,
                                  .takes_lowest_first = match->scheme.check.crc.refin};
    struct codec_crc_model *model = &traits.for_bytes.crc;
    model->refin = false;
    if (match->scheme.layout.low_first) {
        model->refout = !model->refout;
        model->xorout = codec_u128_reflect(model->xorout, model->width);
    }
    return traits;
}

static void print_crc_in_words(const struct codec_match *match)
{
    if (match->entry != NULL)
        fputs("a catalogue model", stdout);
    else if (match->known_poly)
        fputs("a catalogue polynomial, with its own settings", stdout);
    else
        fputs("in no catalogue", stdout);
}

/* Then all the words of a frame, the check among them, have a constant total. */
static bool cancels_its_message(const struct codec_sum_model *sum)
{
    const bool inverted = sum->xorout == UINT32_MAX >> (32 - sum->width);
    return sum->width == sum->word && (sum->kind == CODEC_SUM_XOR || sum->negated != inverted);
}

static struct match_traits traits_of_sum(const struct codec_match *match)
{
    const struct codec_sum_model *sum = &match->scheme.check.sum;
    const struct codec_sum_entry *entry = codec_sum_identify(sum);
    return (struct match_traits){.name = entry != NULL ? entry->name : NULL,
                                 .suits_bytes = !sum->refin && sum->word >= 8 &&
                                                !match->scheme.layout.low_first,
                                 .for_bytes = match->scheme.check,
                                 .interchangeable_bits = cancels_its_message(sum) ? sum->word : 0};
}

static void print_sum_in_words(const struct codec_match *match)
{
    static const char *const kinds[] = {[CODEC_SUM_XOR] = "the XOR",
                                        [CODEC_SUM_ADD] = "the sum",
                                        [CODEC_SUM_ONES] = "the ones' complement sum",
                                        [CODEC_SUM_FLETCHER] = "Fletcher's two sums"};
    const struct codec_sum_model *sum = &match->scheme.check.sum;
    if (sum->width == 1) {
        printf("%s parity", sum->xorout == 0 ? "even" : "odd");
        return;
    }
    printf("%s of the %s", kinds[sum->kind], sum->refin ? "reflected " : "");
    if (sum->word > 8)
        printf("%u-bit words", sum->word);
    else
        fputs(sum->word == 8 ? "bytes" : "nibbles", stdout);
    if (sum->negated)
        fputs(", negated", stdout);
    if (sum->init != 0)
        printf(", %s 0x%x", sum->kind == CODEC_SUM_FLETCHER ? "starting at" : "plus",
               (unsigned)sum->init);
    if (sum->xorout != 0)
        printf(", XOR 0x%x", (unsigned)sum->xorout);
}

static struct match_traits traits_of_digest(const struct codec_match *match)
{
    return (struct match_traits){.suits_bytes = true, .for_bytes = match->scheme.check};
}

static void print_digest_in_words(const struct codec_match *match)
{
    (void)match;
    fputs("an LFSR digest", stdout);
}

static const struct {
    struct match_traits (*traits)(const struct codec_match *match);
    void (*print_in_words)(const struct codec_match *match);
} kinds[] = {[CODEC_KIND_CRC] = {traits_of_crc, print_crc_in_words},
             [CODEC_KIND_SUM] = {traits_of_sum, print_sum_in_words},
             [CODEC_KIND_DIGEST] = {traits_of_digest, print_digest_in_words}};

struct match_traits traits_of_match(const struct codec_match *match)
{
    return kinds[codec_check_kind(&match->scheme.check)].traits(match);
}

void print_kind_in_words(const struct codec_match *match)
{
    kinds[codec_check_kind(&match->scheme.check)].print_in_words(match);
}
