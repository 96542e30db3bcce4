#include "addition.h"

#include <inttypes.h>

enum { LABEL_WIDTH = 20 };

struct page {
    const struct codec_sum_model *model;
    int columns; /* for the widest number, with its carry */
    bool silent; /* does the arithmetic alone */
};

static uint64_t ones(unsigned count)
{
    return (UINT64_C(1) << count) - 1;
}

static struct page page_for(const struct codec_sum_model *model, bool silent)
{
    const unsigned widest = model->word > model->width ? model->word : model->width;
    return (struct page){model, (int)widest + 1, silent};
}

/* The value has at least `bits` digits, and more if it needs them. */
static void print_row(const struct page *page, const char *label, const char *sign, uint64_t value,
                      unsigned bits)
{
    if (page->silent)
        return;
    while (value >> bits != 0)
        bits++;
    printf("%-*s%3s%*s", LABEL_WIDTH, label, sign, 1 + page->columns - (int)bits, "");
    print_binary(value, bits);
    printf("  (0x%0*" PRIx64 " = %" PRIu64 ")\n", (int)(bits + 3) / 4, value, value);
}

static void print_value(const struct page *page, const char *label, uint64_t value)
{
    print_row(page, label, "", value, page->model->width);
}

static void print_result(const struct page *page, const char *label, uint64_t value)
{
    if (!page->silent)
        printf("%*s%.*s\n", LABEL_WIDTH + 4, "", page->columns,
               "---------------------------------");
    print_value(page, label, value);
}

static uint64_t settle_carry(const struct page *page, uint64_t sum)
{
    const unsigned width = page->model->width;
    while (sum >> width != 0) {
        if (page->model->kind != CODEC_SUM_ONES) {
            print_value(page, "Drop the carry:", sum &= ones(width));
            continue;
        }
        print_value(page, "Without the carry:", sum & ones(width));
        print_row(page, "Carry wrapped round:", "+", sum >> width, 1);
        print_result(page, "Sum:", sum = (sum & ones(width)) + (sum >> width));
    }
    return sum;
}

static uint64_t add(const struct page *page, uint64_t sum, const char *label, uint64_t term,
                    unsigned bits)
{
    const bool is_xor = page->model->kind == CODEC_SUM_XOR;
    sum = is_xor ? sum ^ term : sum + term;
    print_row(page, label, is_xor ? "XOR" : "+", term, bits);
    print_result(page, is_xor ? "Result:" : "Sum:", sum);
    return settle_carry(page, sum);
}

static size_t word_count(const struct codec_sum_model *model, const struct bitstring *message)
{
    return (message->length + model->word - 1) / model->word;
}

static uint64_t word_at(const struct codec_sum_model *model, const struct bitstring *message,
                        size_t index)
{
    const size_t at = index * model->word;
    const unsigned present = (unsigned)smaller(message->length - at, model->word);
    const uint64_t sent = codec_read_bits(message->bytes, at, present) << (model->word - present);
    uint64_t word = model->little ? 0 : sent;
    for (unsigned shift = 0; shift < model->word && model->little; shift += 8)
        word = word << 8 | (sent >> shift & 0xff);
    return model->refin ? codec_reflect(word, model->word) : word;
}

static uint64_t add_words(const struct page *page, const struct bitstring *message)
{
    const struct codec_sum_model *model = page->model;
    const bool has_start = (model->init != 0 && !model->negated) || message->length == 0;
    uint64_t sum = model->negated ? 0 : model->init;
    if (has_start)
        print_value(page, "Start:", sum);
    for (size_t i = 0; i < word_count(model, message); i++) {
        char label[32];
        const uint64_t word = word_at(model, message, i);
        snprintf(label, sizeof label, "Word %zu:", i + 1);
        if (i == 0 && !has_start) {
            print_row(page, label, "", word, model->word);
            sum = settle_carry(page, word);
        } else {
            sum = add(page, sum, label, word, model->word);
        }
    }
    return sum;
}

/* Prints "12 + 250 = 262 -> 7", and returns the number of characters. */
static int print_modular_sum(uint64_t a, uint64_t b, uint32_t modulus)
{
    const int length = printf("%" PRIu64 " + %" PRIu64 " = %" PRIu64, a, b, a + b);
    return length + (a + b >= modulus ? printf(" -> %" PRIu64, (a + b) % modulus) : 0);
}

static uint64_t add_as_fletcher(const struct page *page, const struct bitstring *message)
{
    const struct codec_sum_model *model = page->model;
    const unsigned half = model->width / 2;
    const int column = 4 * snprintf(NULL, 0, "%" PRIu32, model->modulus) + 14;
    uint64_t a = (model->init & ones(half)) % model->modulus;
    uint64_t b = (model->init >> half) % model->modulus;
    printf("In decimal, A starts at %" PRIu64 " and B at %" PRIu64
           ". The arrow takes a sum modulo %" PRIu32 ".\n%-10s%-*sB + A\n",
           a, b, model->modulus, "", column, "A + word");
    for (size_t i = 0; i < word_count(model, message); i++) {
        const uint64_t word = word_at(model, message, i);
        printf("Word %-5zu", i + 1);
        const int used = print_modular_sum(a, word, model->modulus);
        a = (a + word) % model->modulus;
        printf("%*s", used < column ? column - used : 1, "");
        print_modular_sum(b, a, model->modulus);
        b = (b + a) % model->modulus;
        putchar('\n');
    }
    putchar('\n');
    print_row(page, "A:", "", a, half);
    print_row(page, "B:", "", b, half);
    print_value(page, "B, then A:", b << half | a);
    return b << half | a;
}

static void print_method(const struct codec_sum_model *model, const struct bitstring *message)
{
    static const char *const methods[] = {
        [CODEC_SUM_XOR] = "XOR them.",
        [CODEC_SUM_ADD] = "Add them, and drop any carry out of the top bit.",
        [CODEC_SUM_ONES] = "Add them, and add any carry back in at the right.",
        [CODEC_SUM_FLETCHER] = "A adds the words, and B adds each value of A.",
    };
    const size_t missing = word_count(model, message) * model->word - message->length;
    printf("The words have %u bit%s. %s\n", model->word, model->word == 1 ? "" : "s",
           methods[model->kind]);
    if (missing > 0)
        printf("The last word is %zu bit%s short, so it is filled up with zeros.\n", missing,
               missing == 1 ? "" : "s");
    if (model->little)
        puts("Each word is sent with its lowest byte first, so its bytes are reversed here.");
    if (model->refin)
        puts("The bits of each word are reflected.");
    putchar('\n');
}

static uint64_t sum_message(const struct page *page, const struct bitstring *message)
{
    if (!page->silent)
        print_method(page->model, message);
    return page->model->kind == CODEC_SUM_FLETCHER ? add_as_fletcher(page, message)
                                                   : add_words(page, message);
}

static bool complements(const struct codec_sum_model *model)
{
    return model->xorout == ones(model->width);
}

static uint64_t finish_sum(const struct page *page, uint64_t sum)
{
    const struct codec_sum_model *model = page->model;
    if (model->negated)
        print_value(page, "Two's complement:", sum = (0 - sum) & ones(model->width));
    if (model->negated && model->init != 0)
        sum = add(page, sum, "init:", model->init, model->width);
    if (model->refout)
        print_value(page, "Reflected:", sum = codec_reflect(sum, model->width));
    if (model->xorout != 0)
        print_value(page,
                    complements(model) ? "Complement:" : "XOR with xorout:", sum ^= model->xorout);
    return sum;
}

uint32_t print_sending(const struct codec_sum_model *model, const struct bitstring *message)
{
    const struct page page = page_for(model, false);
    const uint64_t checksum = finish_sum(&page, sum_message(&page, message));
    putchar('\n');
    print_value(&page, "Checksum:", checksum);
    return (uint32_t)checksum;
}

/* Whether the checksum is made so that it cancels the sum of the message. */
static bool cancels(const struct codec_sum_model *model)
{
    if (model->refout)
        return false;
    if (model->kind == CODEC_SUM_ONES)
        return complements(model);
    return model->xorout == 0 &&
           (model->kind == CODEC_SUM_XOR || (model->negated && model->init == 0));
}

static bool check_by_adding(const struct page *page, uint64_t sum, uint32_t checksum)
{
    const struct codec_sum_model *model = page->model;
    uint64_t result = add(page, sum, "Received checksum:", checksum, model->width);
    if (model->kind == CODEC_SUM_ONES)
        print_value(page, "Complement:", result ^= model->xorout);
    puts(result == 0 ? "\nThe result is 0, so no error is detected."
                     : "\nThe result is not 0, so the codeword is damaged.");
    return result == 0;
}

bool print_receiving(const struct codec_sum_model *model, const struct bitstring *message,
                     uint32_t checksum, bool all_steps)
{
    const struct page page = page_for(model, false);
    if (!all_steps && !cancels(model)) {
        puts("The receiver repeats these steps, and compares the result with the checksum.");
        return true;
    }
    const struct page summing = page_for(model, !all_steps);
    const uint64_t sum = sum_message(&summing, message);
    if (!all_steps) {
        puts("The receiver repeats these steps, and takes the checksum as one more word:\n");
        print_value(&page, "From the message:", sum);
    }
    if (cancels(model))
        return check_by_adding(&page, sum, checksum);

    const uint64_t computed = finish_sum(&page, sum);
    putchar('\n');
    print_value(&page, "Computed checksum:", computed);
    print_value(&page, "Received checksum:", checksum);
    puts(computed == checksum ? "\nThey are equal, so no error is detected."
                              : "\nThey differ, so the codeword is damaged.");
    return computed == checksum;
}
