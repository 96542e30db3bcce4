#include "causes.h"

#include <codec/bits.h>

#include <string.h>

/* In the order of the bits. Between equally many causes, those that predict the output most exactly
 * win: they have the least doubt. */
static const struct {
    const char *name;
    unsigned doubt;
    const char *advice;
} causes_known[] = {
    {"build", 0,
     "A program is missing or does not build. Hand in the sources of each program\n"
     "under the handout's names, and check that they build on Linux.\n"},
    {"pad-8", 0,
     "When the codewords already fill whole bytes, the program uses a padding of\n"
     "8 bits and not 0. Compute it as (8 - bits % 8) % 8.\n"},
    {"pad-behind", 2,
     "The program has the padding after the codewords. It belongs in front of\n"
     "them, right after the byte that counts it.\n"},
    {"pad-count", 4,
     "The pad count is wrong, missing or ignored. The stream starts with one byte\n"
     "whose value, 0 to 7, is the number of zero bits before the first codeword.\n"},
    {"bit-order", 1,
     "The bits are in the wrong order. Read and write each byte from its most\n"
     "significant bit down, so that the high four bits are the first dataword.\n"},
    {"unpacked", 1,
     "A whole byte holds only one bit or one dataword, for example as the\n"
     "character 0 or 1. Pack eight bits into each byte of the file.\n"},
    {"extra-byte", 1,
     "There is one byte too many at the end. Test for the end of the file after\n"
     "each read and not before it, and write no line end after the data.\n"},
    {"stops-early", 1,
     "The data stops at a byte such as 00, ff or a line end. Any byte can occur:\n"
     "use fread and fwrite, and keep what getc returns in an int.\n"},
    {"remainder", 6,
     "The remainder is wrong. Append as many zeros as the generator's degree,\n"
     "divide modulo 2, and keep that many bits, however long the generator is.\n"
     "If only long generators fail, an integer may be too small for a codeword.\n"},
    {"count", 5,
     "The result file is wrong. It holds two numbers and nothing else: all the\n"
     "codewords, and then those whose remainder is not zero.\n"},
    {"count-wraps", 1,
     "A count starts again from zero when it grows large. Keep the counts in a\n"
     "long, not in a char or a short.\n"},
    {"message", 0,
     "An error message is missing or differs from the handout's. Print it exactly,\n"
     "on a line of its own.\n"},
    {"crash", 0,
     "The program crashed, or was stopped for its use of memory or its output.\n"
     "Run this case to see where; in C or C++, build with -g -fsanitize=address.\n"},
    {"timeout", 0,
     "The program did not finish in time. Look for a loop that never ends, or for\n"
     "work that grows with the square of the input.\n"},
    {"pad-16", 3,
     "The stream is padded to a multiple of 16 bits. Pad it to a multiple of 8:\n"
     "the padding is (8 - bits % 8) % 8.\n"},
    {"pad-each-byte", 3,
     "The codewords of each input byte are padded by themselves. Join all the\n"
     "codewords of the file first, and pad only once, in front of them.\n"},
    {"fixed-generator", 3,
     "The program uses one generator, whatever its argument says. Take the bits of\n"
     "the generator, and its length, from the argument.\n"},
    {"not-closed", 3,
     "An output file is empty, or its end is missing, because the last bytes stay\n"
     "in a buffer. Close every file that you write before the program ends.\n"},
    {"other", 9,
     "The output is wrong in a way that fits none of the usual mistakes. Work this\n"
     "case by hand, and compare.\n"},
};

_Static_assert(OTHER == 1 << (COUNT_OF(causes_known) - 1), "a row for each cause");

static size_t row_of(unsigned cause)
{
    return codec_weight(cause - 1);
}

const char *cause_name(unsigned cause)
{
    return causes_known[row_of(cause)].name;
}

const char *cause_advice(unsigned cause)
{
    return causes_known[row_of(cause)].advice;
}

unsigned cause_named(const char *name)
{
    for (unsigned cause = 1; cause <= OTHER; cause <<= 1)
        if (strcmp(name, cause_name(cause)) == 0)
            return cause;
    return 0;
}

void add_cause_names(struct buffer *text, unsigned causes)
{
    for (unsigned cause = 1; cause <= OTHER; cause <<= 1)
        if (causes & cause)
            buffer_printf(text, "%s%s", causes & (cause - 1) ? " " : "", cause_name(cause));
}

static bool is_within(unsigned some, unsigned all)
{
    return (some & ~all) == 0;
}

void explanations_add(struct explanations *explanations, unsigned causes)
{
    for (size_t i = 0; i < explanations->count; i++)
        if (is_within(explanations->sets[i], causes))
            return;
    size_t kept = 0;
    for (size_t i = 0; i < explanations->count; i++)
        if (!is_within(causes, explanations->sets[i]))
            explanations->sets[kept++] = explanations->sets[i];
    if (kept < COUNT_OF(explanations->sets))
        explanations->sets[kept++] = causes;
    explanations->count = kept;
}

static unsigned cost(unsigned causes)
{
    enum { PER_CAUSE = 100 };
    unsigned total = 0;
    for (unsigned cause = 1; cause <= OTHER; cause <<= 1)
        if (causes & cause)
            total += PER_CAUSE + causes_known[row_of(cause)].doubt;
    return total;
}

bool is_cheaper(unsigned causes, unsigned others)
{
    return cost(causes) < cost(others);
}

unsigned cheapest_within(const struct explanations *explanations, unsigned causes)
{
    unsigned best = 0;
    for (size_t i = 0; i < explanations->count; i++) {
        const unsigned set = explanations->sets[i];
        if (is_within(set, causes) && (best == 0 || is_cheaper(set, best)))
            best = set;
    }
    return best;
}

static bool covers(unsigned causes, const struct explanations *cases, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (cases[i].count > 0 && cheapest_within(&cases[i], causes) == 0)
            return false;
    return true;
}

unsigned cheapest_cover(const struct explanations *cases, size_t count)
{
    unsigned suspects = 0;
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < cases[i].count; j++)
            suspects |= cases[i].sets[j];

    unsigned best = suspects;
    for (unsigned subset = suspects; subset != 0; subset = (subset - 1) & suspects)
        if (is_cheaper(subset, best) && covers(subset, cases, count))
            best = subset;
    return best;
}
