#include "working.h"

#include "cli/base/report.h"

#include <codec/bits.h>

enum { LABEL_WIDTH = 8 };

void explain_word_encoding(size_t ones, bool odd)
{
    printf("The number of ones is %zu, which is %s. The parity bit must make it %s,\n"
           "so that bit is %d. The codeword is:\n",
           ones, parity_name(ones % 2), parity_name(odd), ones % 2 != odd);
}

void explain_word_decoding(size_t ones, bool odd)
{
    printf("With the parity bit, the number of ones is %zu, which is %s. It should be %s.\n", ones,
           parity_name(ones % 2), parity_name(odd));
    puts(ones % 2 == odd
             ? "So no error is detected; an even number of errors would not show. The data is:"
             : "So an odd number of bits is wrong. One parity bit cannot tell which.");
}

/* A grid on the page. Lines separate the data from the parity bits. */
struct drawing {
    struct codec_grid code;
    const uint8_t *bits;
    int cell_width;
};

static void print_label(const char *label)
{
    printf("  %-*s", LABEL_WIDTH, label);
}

static void print_cell(const struct drawing *drawing, size_t column, const char *text)
{
    printf("%s%*s", column == drawing->code.columns ? " |" : "", drawing->cell_width, text);
}

static void print_number(const struct drawing *drawing, size_t column, size_t number)
{
    char digits[24];
    snprintf(digits, sizeof digits, "%zu", number);
    print_cell(drawing, column, digits);
}

static void print_rule(const struct drawing *drawing)
{
    print_label("");
    for (size_t column = 0; column <= drawing->code.columns; column++)
        printf("%s%.*s", column == drawing->code.columns ? "-+" : "", drawing->cell_width, "-----");
    putchar('\n');
}

static void print_row(const struct drawing *drawing, size_t row)
{
    const struct codec_grid code = drawing->code;
    printf("  row %-*zu", LABEL_WIDTH - 4, row + 1);
    for (size_t column = 0; column <= code.columns; column++)
        print_number(drawing, column,
                     codec_bit(drawing->bits, codec_grid_index(code, row, column)));
    printf("%6zu%s\n", codec_grid_row_ones(code, drawing->bits, row),
           codec_grid_row_fails(code, drawing->bits, row) ? "  <- fails" : "");
}

static void mark_failed_columns(const struct drawing *drawing)
{
    const struct codec_grid code = drawing->code;
    size_t end = code.columns + 1;
    while (end > 0 && !codec_grid_column_fails(code, drawing->bits, end - 1))
        end--;
    if (end == 0)
        return;
    print_label("fails");
    for (size_t column = 0; column < end; column++)
        print_cell(drawing, column,
                   codec_grid_column_fails(code, drawing->bits, column) ? "^" : "");
    putchar('\n');
}

static void draw_grid(struct codec_grid code, const uint8_t *bits)
{
    const size_t largest = (code.rows > code.columns ? code.rows : code.columns) + 1;
    const struct drawing drawing = {code, bits, 1 + snprintf(NULL, 0, "%zu", largest)};
    putchar('\n');
    print_label("column");
    for (size_t column = 0; column <= code.columns; column++)
        print_number(&drawing, column, column + 1);
    puts("  ones");
    for (size_t row = 0; row <= code.rows; row++) {
        if (row == 0 || row == code.rows)
            print_rule(&drawing);
        print_row(&drawing, row);
    }
    putchar('\n');
    print_label("ones");
    for (size_t column = 0; column <= code.columns; column++)
        print_number(&drawing, column, codec_grid_column_ones(code, bits, column));
    putchar('\n');
    mark_failed_columns(&drawing);
    putchar('\n');
}

void explain_grid_encoding(struct codec_grid code, const uint8_t *bits)
{
    printf("Each row gets a parity bit that makes its number of ones %s. Then each\n"
           "column gets one that makes its number of ones %s.\n",
           parity_name(code.odd_rows), parity_name(code.odd_columns));
    draw_grid(code, bits);
    printf("Row parities:    ");
    for (size_t row = 0; row < code.rows; row++)
        printf("%d", codec_bit(bits, codec_grid_index(code, row, code.columns)));
    printf("\nColumn parities: ");
    for (size_t column = 0; column < code.columns; column++)
        printf("%d", codec_bit(bits, codec_grid_index(code, code.rows, column)));
    printf("\nCorner:          %d\n\nThe coded grid is:\n",
           codec_bit(bits, codec_grid_code_bits(code) - 1));
}

void explain_grid_checks(struct codec_grid code, const uint8_t *received)
{
    printf("The number of ones must be %s in each row, and %s in each column.\n",
           parity_name(code.odd_rows), parity_name(code.odd_columns));
    if (codec_grid_row_is_odd(code, code.rows) != code.odd_rows)
        printf("In a grid of this size, the column parities make it %s in the last row.\n",
               parity_name(!code.odd_rows));
    draw_grid(code, received);
}

void explain_grid_verdict(struct codec_grid_verdict verdict)
{
    if (verdict.finding == CODEC_GRID_NO_ERROR)
        puts("Every check holds, so no error is detected. The data is:");
    else if (verdict.finding == CODEC_GRID_MANY_ERRORS)
        puts("A single error makes exactly one row and one column fail. So more than one bit\n"
             "is wrong here, and the grid cannot be repaired.");
    else
        printf("Only row %zu and column %zu fail, so flip the bit where they cross. The data is:\n",
               verdict.row + 1, verdict.column + 1);
}

static void print_failed(struct codec_grid code, const uint8_t *bits, size_t count,
                         bool (*fails)(struct codec_grid, const uint8_t *, size_t))
{
    size_t listed = 0;
    for (size_t i = 0; i < count; i++)
        if (fails(code, bits, i))
            printf("%s%zu", listed++ > 0 ? ", " : "", i + 1);
    if (listed == 0)
        printf("none");
}

void print_failed_checks(struct codec_grid code, const uint8_t *bits)
{
    printf("failed rows: ");
    print_failed(code, bits, code.rows + 1, codec_grid_row_fails);
    printf("; failed columns: ");
    print_failed(code, bits, code.columns + 1, codec_grid_column_fails);
}
