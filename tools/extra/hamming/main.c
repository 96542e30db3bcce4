#include "cli/parse/polynomial.h"
#include "cli/show/typed_codec.h"
#include "distance.h"
#include "extra/shared/split.h"
#include "extra/shared/word_list.h"
#include "working.h"

#include <stdlib.h>
#include <string.h>

static struct option even = {.name = "even", .help = "even parity (the default)"};
static struct option odd = {.name = "odd", .help = "odd parity"};
static struct option from_right = {.name = "from-right", .help = "position 1 is the rightmost bit"};
static struct option secded = {.name = "secded",
                               .help = "add an overall parity bit after the last position"};
static struct option parity_first = {.name = "parity-first",
                                     .help = "with --secded: put that bit at position 0"};
static struct option each = {.name = "each", .help = "take several words one by one, not joined"};

static const struct command command = {
    .name = "hamming",
    .usage = "[OPTION]... encode|decode [BITS]...\n"
             "[OPTION]... distance [WORD]...",
    .summary = "Encode or repair a word with a Hamming code, or find the distance of a code.",
    .description =
        "encode takes 1 to 4096 data bits. The check bits stand at positions 1, 2, 4, 8,\n"
        "... from the left, and the length chooses the code: 8 data bits give (12,8).\n"
        "A word is in bits, in hex after 0x, or a polynomial. All BITS together are one\n"
        "word, unless --each is given. Without BITS, each line of standard input is one.\n"
        "\n"
        "decode prints the data, the position that it repaired and the repaired word. A\n"
        "word that cannot be repaired gives ERROR!! and exit status 1. That happens when\n"
        "the syndrome points past the end, and with --secded for any two errors.\n"
        "\n"
        "distance takes the codewords of any code. It prints their minimum distance, the\n"
        "closest pair, the errors that the code detects or corrects, and whether it is\n"
        "linear. Of the options, it takes --hex, --plain and --explain.\n",
    .options = OPTIONS(&even, &odd, &from_right, &secded, &parity_first, &each, &hex_words_option,
                       &plain_option, &explain_option),
    .examples = "hamming encode 11011101\n"
                "hamming decode --explain 0xE4F\n"
                "hamming encode --from-right --odd 1010110\n"
                "hamming decode --each 0110011 0110111\n"
                "hamming distance 00000 01011 10101 11110\n",
};

static struct codec_hamming code; /* its length follows the word in hand */

static bool takes_length(size_t length, bool decoding, struct problem *problem)
{
    const struct codec_hamming shortest = {.data_bits = 1, .overall = code.overall};
    const struct codec_hamming longest = {CODEC_HAMMING_MAX_DATA_BITS, .overall = code.overall};
    const size_t least = decoding ? codec_hamming_code_bits(shortest) : shortest.data_bits;
    const size_t most = decoding ? codec_hamming_code_bits(longest) : longest.data_bits;
    if (length < least || length > most)
        return refuse(problem, 0, "expected %zu to %zu bits, got %zu", least, most, length);
    /* The gaps are one length wide: a word would end in a check bit that covers nothing. */
    return !decoding || codec_hamming_data_bits(length, code.overall) > 0 ||
           refuse(problem, 0, "no %s code has %zu bits; the nearest have %zu and %zu (or %s)",
                  secded.given ? "SECDED" : "Hamming", length, length - 1, length + 1,
                  secded.given ? "leave out --secded" : "add --secded for an overall parity bit");
}

static void encode(const struct bitstring *data)
{
    uint8_t word[CODEC_HAMMING_MAX_CODE_BITS / 8 + 1];
    code.data_bits = data->length;
    require(codec_hamming_encode_word(code, data->bytes, word));
    if (explain_option.given)
        explain_hamming_encoding(code, word);
    print_bits(word, 0, codec_hamming_code_bits(code));
    putchar('\n');
}

static bool decode(const struct bitstring *received)
{
    uint8_t data[CODEC_HAMMING_MAX_DATA_BITS / 8];
    struct codec_hamming_verdict verdict;
    struct bitstring word = {0};
    bitstring_append_part(&word, received, 0, received->length);
    code.data_bits = codec_hamming_data_bits(word.length, code.overall);
    require(codec_hamming_decode_word(code, word.bytes, data, &verdict));
    if (explain_option.given)
        explain_hamming_decoding(code, received->bytes, word.bytes, verdict);

    const bool good = verdict.finding == CODEC_NO_ERROR || verdict.finding == CODEC_SINGLE_ERROR;
    if (good)
        print_bits(data, 0, code.data_bits);
    if (verdict.finding == CODEC_NO_ERROR && !plain_option.given)
        printf(" (no error)");
    if (verdict.finding == CODEC_SINGLE_ERROR && !plain_option.given) {
        printf(" (bit %zu corrected: ", verdict.position);
        print_bits(word.bytes, 0, word.length);
        putchar(')');
    }
    puts(good ? "" : "ERROR!!");
    bitstring_free(&word);
    return good;
}

/* Whether there are several, all of one length, and each could be a word by itself. */
static bool are_like_words(struct operands words, bool decoding)
{
    struct bitstring word = {0};
    struct problem ignored;
    size_t length = 0;
    bool alike = words.count > 1;
    for (size_t i = 0; i < words.count && alike; i++) {
        alike = parse_bits_or_polynomial(words.values[i], &word, &ignored) && word.length > 1 &&
                takes_length(word.length, decoding, &ignored) && (i == 0 || word.length == length);
        length = word.length;
    }
    bitstring_free(&word);
    return alike;
}

/* Blanks also group the bits of one word, so they separate only words that are alike. */
static struct operands words_in(struct operands typed, bool decoding)
{
    struct operands words = split_words(typed, AT_COMMAS);
    if (words.count != 1)
        return words;
    struct operands groups = split_words(typed, AT_COMMAS_AND_BLANKS);
    const bool are_words = are_like_words(groups, decoding);
    free_words(are_words ? &words : &groups);
    return are_words ? groups : words;
}

/* Returns whether it warned. */
static bool warn_of_joining(struct operands typed, struct operands words, bool decoding)
{
    struct bitstring word = {0};
    struct problem ignored;
    char *joined = join_operands(typed);
    const bool warns = (words.count > typed.count || are_like_words(words, decoding)) &&
                       parse_bits_or_polynomial(joined, &word, &ignored);
    if (warns)
        warn_user(
            "the %zu words are joined into one word of %zu bits; --each takes them one by one",
            words.count, word.length);
    free(joined);
    bitstring_free(&word);
    return warns;
}

static struct operands separate(struct operands typed, bool decoding)
{
    static struct operands words;
    static bool warned;
    free_words(&words);
    words = words_in(typed, decoding);
    if (each.given)
        return words;
    warned = warned || warn_of_joining(typed, words, decoding);
    return (struct operands){0};
}

static enum exit_status run_distance(struct operands words)
{
    const struct option *const for_coding[] = {&even, &odd, &from_right, &secded, &parity_first};
    for (size_t i = 0; i < COUNT_OF(for_coding); i++)
        if (for_coding[i]->given)
            fail("--%s is for encode and decode, not for distance", for_coding[i]->name);
    report_distance(words);
    return EXIT_GOOD;
}

int main(int argc, char **argv)
{
    const struct operands operands = parse_arguments(&command, argc, argv);
    const char *verb = operands.count > 0 ? operands.values[0] : "";
    const bool decoding = strcmp(verb, "decode") == 0;
    const bool coding = decoding || strcmp(verb, "encode") == 0;
    if (!coding && strcmp(verb, "distance") != 0)
        fail_usage("expected encode or decode and then the bits, or distance and then the words");
    const struct operands words = {operands.count - 1, operands.values + 1};
    if (!coding)
        return finish(run_distance(words));

    forbid_together(&even, &odd);
    if (parity_first.given && !secded.given)
        fail("--parity-first needs --secded");
    if (hex_words_option.given)
        fail("--hex is for distance; here, write 0x in front of a hex word");
    code = (struct codec_hamming){.odd = odd.given, .from_right = from_right.given};
    if (secded.given)
        code.overall = parity_first.given ? CODEC_OVERALL_FIRST : CODEC_OVERALL_LAST;
    const struct typed_codec codec = {
        .takes_length = takes_length, .separate = separate, .encode = encode, .decode = decode};
    return finish(run_typed_codec(&codec, operands));
}
