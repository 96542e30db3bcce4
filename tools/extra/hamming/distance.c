#include "distance.h"

#include "cli/show/typed_codec.h"
#include "extra/shared/word_list.h"

#include <codec/bits.h>
#include <codec/codebook.h>
#include <codec/hamming_any.h>

enum { MAX_WORDS = 4096, MAX_EXPLAINED_WORDS = 64 };

/* "01011 XOR 10111 = 11100" */
static void print_xor(const struct word_list *list, struct codec_word_pair pair)
{
    const struct bitstring *a = &list->words[pair.first];
    const struct bitstring *b = &list->words[pair.second];
    print_bits(a->bytes, 0, a->length);
    printf(" XOR ");
    print_bits(b->bytes, 0, b->length);
    printf(" = ");
    for (size_t i = 0; i < a->length; i++)
        putchar(codec_bit(a->bytes, i) != codec_bit(b->bytes, i) ? '1' : '0');
}

static void print_pair(const struct word_list *list, struct codec_word_pair pair)
{
    printf("closest pair: ");
    print_bits(list->words[pair.first].bytes, 0, list->words[0].length);
    printf(" and ");
    print_bits(list->words[pair.second].bytes, 0, list->words[0].length);
    printf(" (words %zu and %zu)\n", pair.first + 1, pair.second + 1);
}

static void print_errors(const char *verb, size_t count)
{
    printf("%s %zu error%s\n", verb, count, count == 1 ? "" : "s");
}

static void print_linearity(const struct word_list *list, const struct codec_codebook *book)
{
    bool linear;
    struct codec_word_pair witness;
    require(codec_codebook_is_linear(book, &linear, &witness));
    if (linear) {
        puts("linear: the XOR of any two words is in the list");
        return;
    }
    printf("not linear: ");
    if (codec_codebook_distance(book, witness) == 0) {
        for (size_t i = 0; i < list->words[0].length; i++)
            putchar('0');
        puts(" is not in the list, and every linear code has the word of all zeros");
        return;
    }
    print_xor(list, witness);
    puts(", which is not in the list");
}

static void explain(const struct word_list *list, const struct codec_codebook *book,
                    size_t distance)
{
    puts("\nThe distance of two words is the number of ones in their XOR:");
    for (struct codec_word_pair pair = {0}; pair.first < book->count; pair.first++) {
        for (pair.second = pair.first + 1; pair.second < book->count; pair.second++) {
            printf("  ");
            print_xor(list, pair);
            printf("  distance %zu\n", codec_codebook_distance(book, pair));
        }
    }
    printf("The smallest is d = %zu.\n", distance);
    if (distance > 0)
        puts("A code detects d - 1 errors. If it is used to correct errors instead, it\n"
             "corrects (d - 1) / 2, rounded down.");
}

void report_distance(struct operands words)
{
    struct word_list list = read_equal_words(words, MAX_WORDS, CODEC_HAMMING_MAX_CODE_BITS);
    if (list.count < 2)
        fail("a distance needs at least two words, as in 'hamming distance 000 011 101 110'");
    if (explain_option.given && list.count > MAX_EXPLAINED_WORDS)
        fail("--explain lists every pair, so it takes at most %d words", MAX_EXPLAINED_WORDS);
    if (list.grouped)
        warn_user("note: groups with spaces between them were joined into one word of %zu bits. "
                  "That is fine, unless you copied a table that also has the datawords",
                  list.words[0].length);

    struct bitstring packed = {0};
    const size_t word_size = codec_bytes_for(list.words[0].length);
    for (size_t i = 0; i < list.count; i++)
        bitstring_append_bytes(&packed, list.words[i].bytes, word_size);
    const struct codec_codebook book = {packed.bytes, word_size, list.count};
    const struct codec_word_pair closest = codec_codebook_closest(&book);
    const size_t distance = codec_codebook_distance(&book, closest);

    printf("distance %zu\n", distance);
    if (!plain_option.given) {
        print_pair(&list, closest);
        if (distance == 0)
            puts("these two are equal, but the words of a code must all differ");
        print_errors("detects", distance > 0 ? distance - 1 : 0);
        print_errors("corrects", distance > 0 ? (distance - 1) / 2 : 0);
        print_linearity(&list, &book);
    }
    if (explain_option.given)
        explain(&list, &book, distance);
    bitstring_free(&packed);
    word_list_free(&list);
}
