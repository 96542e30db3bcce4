#include "division.h"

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

codec_u128 print_division(const struct bitstring *dividend, size_t message_bits,
                          struct codec_generator generator)
{
    const struct page page = {dividend->length, message_bits};
    struct codec_poly rest;
    struct codec_poly divisor;
    require(codec_poly_init(&rest, page.length));
    require(codec_poly_init(&divisor, generator.width + 1));
    codec_poly_add_bits(&rest, dividend->bytes, 0, page.length, 0);
    codec_generator_to_poly(generator, &divisor);

    print_row(page, " Before:", &rest, 0, 0, page.length);
    for (size_t step = 0; rest.length >= divisor.length; step++) {
        const size_t first = page.length - rest.length;
        const size_t shift = codec_poly_divide_step(&rest, &divisor);
        char label[32];
        snprintf(label, sizeof label, "%*sstep%zu", step < 100 ? 2 : 0, "", step);
        print_row(page, "", &divisor, shift, first, first + divisor.length);
        print_row(page, label, &rest, 0, first, page.length);
    }

    const codec_u128 remainder = {codec_poly_read(&rest, 0, 64), codec_poly_read(&rest, 64, 64)};
    codec_poly_free(&rest);
    codec_poly_free(&divisor);
    return remainder;
}
