#include "division.h"

#include <string.h>

struct page {
    size_t length;
    size_t gap;
};

/* The coefficients of poly * x^shift in the places from `first` to before `end`. */
static void print_row(struct page page, const char *label, const struct codec_poly *poly,
                      size_t shift, size_t first, size_t end)
{
    printf("%-*s%*s", DIVISION_MARGIN, label, (int)(first + (page.gap > 0 && first >= page.gap)),
           "");
    for (size_t place = first; place < end; place++) {
        if (place == page.gap && place > first)
            putchar(' ');
        print_binary(codec_poly_read(poly, page.length - 1 - place - shift, 1), 1);
    }
    putchar('\n');
}

struct division {
    struct codec_poly rest, divisor;
};

static struct division start_division(const struct bitstring *dividend,
                                      struct codec_generator generator)
{
    struct division division;
    require(codec_poly_init(&division.rest, dividend->length));
    require(codec_poly_init(&division.divisor, generator.width + 1));
    codec_poly_add_bits(&division.rest, dividend->bytes, 0, dividend->length, 0);
    codec_generator_to_poly(generator, &division.divisor);
    return division;
}

/* Returns the remainder. */
static codec_u128 end_division(struct division *division)
{
    const codec_u128 remainder = {codec_poly_read(&division->rest, 0, 64),
                                  codec_poly_read(&division->rest, 64, 64)};
    codec_poly_free(&division->rest);
    codec_poly_free(&division->divisor);
    return remainder;
}

codec_u128 print_division(const struct bitstring *dividend, size_t message_bits,
                          struct codec_generator generator)
{
    const struct page page = {dividend->length, message_bits};
    struct division division = start_division(dividend, generator);
    struct codec_poly *rest = &division.rest;
    const struct codec_poly *divisor = &division.divisor;

    print_row(page, " Before:", rest, 0, 0, page.length);
    for (size_t step = 0; rest->length >= divisor->length; step++) {
        const size_t first = page.length - rest->length;
        const size_t shift = codec_poly_divide_step(rest, divisor);
        char label[32];
        snprintf(label, sizeof label, "%*sstep%zu", step < 100 ? 2 : 0, "", step);
        print_row(page, "", divisor, shift, first, first + divisor->length);
        print_row(page, label, rest, 0, first, page.length);
    }
    return end_division(&division);
}

static void print_repeated(size_t indent, char character, size_t count)
{
    printf("%*s", (int)indent, "");
    while (count-- > 0)
        putchar(character);
}

/* The `count` coefficients that end with that of x^lowest. */
static void print_window(size_t indent, const struct codec_poly *poly, size_t lowest, size_t count)
{
    printf("%*s", (int)indent, "");
    while (count-- > 0)
        print_binary(codec_poly_read(poly, lowest + count, 1), 1);
}

static void find_quotient(const struct bitstring *dividend, struct codec_generator generator,
                          struct bitstring *bits)
{
    struct division division = start_division(dividend, generator);
    struct codec_poly quotient;
    require(codec_poly_init(&quotient, dividend->length));
    codec_poly_divide(&division.rest, &division.divisor, &quotient);
    for (size_t power = dividend->length - generator.width; power-- > 0;)
        bitstring_append(bits, codec_poly_read(&quotient, power, 1), 1);
    codec_poly_free(&quotient);
    end_division(&division);
}

codec_u128 print_long_division(const struct bitstring *dividend, struct codec_generator generator,
                               struct bitstring *quotient)
{
    const size_t window = generator.width + 1;
    const size_t margin = window + strlen(" ) ");
    const size_t steps = dividend->length - generator.width;
    struct division division = start_division(dividend, generator);
    find_quotient(dividend, generator, quotient);

    if (steps > 0) {
        printf("%*s", (int)(margin + generator.width), "");
        print_bits(quotient->bytes, 0, steps);
        putchar('\n');
    }
    print_repeated(window + 1, '_', margin - window - 1 + dividend->length);
    putchar('\n');
    print_window(0, &division.divisor, 0, window);
    printf(" ) ");
    print_bits(dividend->bytes, 0, dividend->length);
    putchar('\n');

    for (size_t step = 0; step < steps; step++) {
        if (codec_bit(quotient->bytes, step)) {
            print_window(margin + step, &division.divisor, 0, window);
            codec_poly_divide_step(&division.rest, &division.divisor);
        } else {
            print_repeated(margin + step, '0', window);
        }
        putchar('\n');
        print_repeated(margin + step, '-', window);
        putchar('\n');
        /* What is left, with the next bit brought down if there is one. */
        if (step + 1 < steps)
            print_window(margin + step + 1, &division.rest, steps - step - 2, window);
        else
            print_window(margin + step + 1, &division.rest, 0, generator.width);
        putchar('\n');
    }
    return end_division(&division);
}
