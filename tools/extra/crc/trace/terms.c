#include "terms.h"

#include "cli/show/division.h"

#include <codec/bits.h>

#include <string.h>

struct term {
    uint64_t value; /* UINT64_MAX if it is too large for any word */
    size_t digits;
};

/* What a whole list is like. */
struct terms {
    struct bitstring words;
    size_t count;
    bool too_large;  /* some number does not fit in a word */
    bool above_byte; /* some number cannot be a byte */
    bool part_byte;  /* some number is not typed as whole bytes */
    bool other_size; /* some number is not typed with the bits of exactly one word */
    bool misaligned; /* once joined, some number starts inside one word and ends in another */
};

static void skip_separators(struct scanner *scanner)
{
    while (skip_any(scanner, " ,;+()[]{}") || accept_word(scanner, "and "))
        continue;
}

static void skip_base(struct scanner *scanner, int base)
{
    const char *lowered = base == 2    ? "\xe2\x82\x82"
                          : base == 10 ? "\xe2\x82\x81\xe2\x82\x80"
                                       : "\xe2\x82\x81\xe2\x82\x86";
    if (strncmp(scanner->at, lowered, strlen(lowered)) == 0)
        for (const char *end = scanner->at + strlen(lowered); scanner->at < end;)
            advance(scanner);
}

static struct term scan_term(struct scanner *scanner, int base)
{
    struct term term = {0};
    if (base == 16)
        accept_word(scanner, "0x");
    for (int digit; (digit = peek_digit(scanner, base)) >= 0; advance(scanner), term.digits++)
        term.value =
            term.value > UINT32_MAX ? UINT64_MAX : term.value * (unsigned)base + (unsigned)digit;
    skip_base(scanner, base);
    return term;
}

/* False if the text is not just a list of numbers. */
static bool scan_terms(const char *text, int base, unsigned word, struct terms *terms)
{
    struct scanner scanner = scan(text);
    size_t start = 0;
    for (skip_separators(&scanner); peek(&scanner) != 0 && strcmp(scanner.at, ".") != 0;
         skip_separators(&scanner)) {
        const struct term term = scan_term(&scanner, base);
        if (term.digits == 0)
            return false;
        const size_t bits = term.digits * (base == 16 ? 4 : 1);
        terms->count++;
        terms->too_large |= term.value >> word != 0;
        terms->above_byte |= base == 16 ? term.digits > 2 : term.value > UINT8_MAX;
        terms->part_byte |= bits % 8 != 0;
        terms->other_size |= bits != word;
        const size_t joined = base == 16 ? 8 * codec_bytes_for(bits) : bits;
        terms->misaligned |= start % word != 0 && start % word + joined > word;
        bitstring_append(&terms->words, term.value >> word == 0 ? term.value : 0, word);
        start += joined;
    }
    return terms->count > 0;
}

/* Where a list can be read as bytes too, as 45 00 or 4500 0073 0a can, it stays bytes. */
static bool are_words(const struct terms *terms, int base, unsigned word)
{
    if (terms->too_large)
        return false;
    if (base == 2)
        return !terms->other_size;
    return (word < 8 || terms->above_byte) && (base == 10 || terms->part_byte);
}

/* Whether a word is simply its bits in order, and the checksum is one more word at the end. */
static bool has_plain_words(const struct codec_frame_scheme *scheme)
{
    const struct codec_sum_model *model = &scheme->check.sum;
    const struct codec_layout *layout = &scheme->layout;
    return !model->little && scheme->check.swap <= 1 && !layout->low_first && layout->skip == 0 &&
           layout->tail == 0 && model->width % model->word == 0;
}

static int typed_base(void)
{
    return bits_option.given ? 2 : decimal_option.given ? 10 : 16;
}

static const char *typed_terms(void)
{
    return bits_option.given ? bits_option.value : typed_list();
}

bool read_terms(struct message *message, const struct codec_frame_scheme *scheme)
{
    const unsigned word = scheme->check.sum.word;
    const int base = typed_base();
    struct terms terms = {0};
    const bool is_list = scan_terms(typed_terms(), base, word, &terms);
    if (is_list && has_plain_words(scheme) && are_words(&terms, base, word)) {
        if (terms.words.length > MAX_TRACED_BITS)
            fail("the input is longer than the limit of %d bits", MAX_TRACED_BITS);
        if (base != 2)
            warn_user("each number is read as a word of %u bits, and not as bytes", word);
        *message = (struct message){.name = "the input",
                                    .unit = 1,
                                    .size = terms.words.length,
                                    .bits = terms.words,
                                    .input = {.fd = -1, .ended = true}};
        return true;
    }
    if (base == 10 && word != 8)
        warn_user(
            "each decimal number is a byte, and not a word of %u bits; give whole words after "
            "--hex or --bits",
            word);
    else if (is_list && base != 10 && terms.misaligned)
        warn_user(
            "the groups of digits are joined, and then cut into words of %u bits. If each group "
            "is a word, write its leading zeros, or choose a model with that word size",
            word);
    bitstring_free(&terms.words);
    return false;
}

static bool have_same_sum(const struct codec_check_model *model, const struct bitstring *one,
                          const struct bitstring *other)
{
    struct codec_check check;
    require(codec_check_init(&check, model));
    const struct bitstring *const inputs[] = {one, other};
    codec_u128 sums[2] = {{0}};
    for (size_t i = 0; i < COUNT_OF(inputs); i++) {
        const struct codec_check_state state =
            state_after(&check, 1, inputs[i]->bytes, inputs[i]->length);
        codec_check_value(&check, &state, &sums[i]);
    }
    return sums[0].low == sums[1].low;
}

/* Says how to type the words, and shows the first of them. */
static void advise_whole_words(const struct terms *terms, unsigned word)
{
    enum { SHOWN = 8 };
    const unsigned step = word % 8 == 0 ? 4 : 1;
    char list[SHOWN * (CODEC_MAX_SUM_WIDTH + 1) + 1] = "";
    size_t length = 0;
    for (size_t at = 0; at < smaller(terms->count, SHOWN) * word; at += step) {
        if (at > 0 && at % word == 0)
            list[length++] = ' ';
        list[length++] = "0123456789abcdef"[codec_read_bits(terms->words.bytes, at, step)];
    }
    warn_user("the numbers are joined, and then cut into words of %u bits. If each number is a "
              "word, the result is different; type them with all their digits: %s '%s%s'",
              word, step == 4 ? "--hex" : "--bits", list, terms->count > SHOWN ? " ..." : "");
}

/* A decimal number does not show its size. But where the model describes a frame, bytes are meant.
 */
static bool may_be_words(const struct terms *terms, int base,
                         const struct codec_frame_scheme *scheme)
{
    if (are_words(terms, base, scheme->check.sum.word))
        return true;
    return !terms->too_large && (base == 10 ? covers_all(&scheme->layout) : terms->misaligned);
}

void warn_if_words(const struct codec_frame_scheme *scheme, bool failed)
{
    if (codec_check_kind(&scheme->check) != CODEC_KIND_SUM || !has_plain_words(scheme))
        return;
    const unsigned word = scheme->check.sum.word;
    const int base = typed_base();
    struct terms terms = {0};
    struct bitstring joined = {0};
    struct left_out left_out;
    struct problem problem;
    if (scan_terms(typed_terms(), base, word, &terms) && may_be_words(&terms, base, scheme) &&
        join_pasted(typed_terms(), chosen_notation(), &joined, &left_out, &problem) &&
        ((failed && joined.length != terms.words.length) ||
         !have_same_sum(&scheme->check, &terms.words, &joined)))
        advise_whole_words(&terms, word);
    bitstring_free(&terms.words);
    bitstring_free(&joined);
}
