#include "grid.h"

#include "cli/show/typed_codec.h"
#include "extra/shared/word_list.h"
#include "working.h"

#include <codec/bits.h>

/* Sets the size of the code, and returns the coded grid. Parity bits that are not typed are 0. */
static struct bitstring read_grid(struct codec_grid *code, struct operands rows, bool with_parity)
{
    const size_t most = CODEC_GRID_MAX_SIDE + (size_t)with_parity;
    struct word_list list = read_equal_words(rows, most, most);
    if (list.count == 0)
        fail("expected the rows of the grid, as arguments or one to a line");
    code->rows = list.count - with_parity;
    code->columns = list.words[0].length - with_parity;
    if (codec_grid_check(*code) != CODEC_OK)
        fail("a received grid has at least 2 rows of 2 bits: each row ends in its parity bit, and "
             "the last row holds the column parities");

    struct bitstring bits = {0};
    for (size_t row = 0; row < list.count; row++) {
        bitstring_append_part(&bits, &list.words[row], 0, list.words[row].length);
        bitstring_append(&bits, 0, !with_parity);
    }
    while (bits.length < codec_grid_code_bits(*code))
        bitstring_append(&bits, 0, 1);
    word_list_free(&list);
    return bits;
}

static void print_rows(struct codec_grid code, const uint8_t *bits, size_t rows, size_t columns)
{
    for (size_t row = 0; row < rows; row++) {
        print_bits(bits, codec_grid_index(code, row, 0), columns);
        putchar('\n');
    }
}

static void warn_if_corner_is_ambiguous(struct codec_grid code)
{
    if (codec_grid_row_is_odd(code, code.rows) != code.odd_rows)
        warn_user(
            "the corner bit cannot give both the last column %s parity and the last row %s parity. "
            "Here it is chosen for the column. If your book chooses it for the row, it has the "
            "opposite bit",
            parity_name(code.odd_columns), parity_name(code.odd_rows));
}

void encode_grid(struct codec_grid code, struct operands rows)
{
    struct bitstring bits = read_grid(&code, rows, false);
    if (code.rows == 1)
        warn_user("this grid has only one row; for more, separate the rows with spaces");
    codec_grid_encode(code, bits.bytes);
    warn_if_corner_is_ambiguous(code);
    if (explain_option.given)
        explain_grid_encoding(code, bits.bytes);
    print_rows(code, bits.bytes, code.rows + 1, code.columns + 1);
    bitstring_free(&bits);
}

static void print_verdict(struct codec_grid code, const uint8_t *bits,
                          struct codec_grid_verdict verdict)
{
    putchar('(');
    if (verdict.finding == CODEC_GRID_NO_ERROR) {
        printf("no error");
    } else if (verdict.finding == CODEC_GRID_MANY_ERRORS) {
        print_failed_checks(code, bits);
    } else {
        printf("row %zu, column %zu corrected: ", verdict.row + 1, verdict.column + 1);
        print_bits(bits, codec_grid_index(code, verdict.row, 0), code.columns + 1);
    }
    puts(")");
}

bool decode_grid(struct codec_grid code, struct operands rows)
{
    struct bitstring bits = read_grid(&code, rows, true);
    if (explain_option.given)
        explain_grid_checks(code, bits.bytes);
    const struct codec_grid_verdict verdict = codec_grid_decode(code, bits.bytes);
    if (explain_option.given)
        explain_grid_verdict(verdict);

    const bool good = verdict.finding != CODEC_GRID_MANY_ERRORS;
    if (good && verdict.row == code.rows && verdict.column == code.columns)
        warn_if_corner_is_ambiguous(code);
    if (good)
        print_rows(code, bits.bytes, code.rows, code.columns);
    else
        puts("ERROR!!");
    if (!plain_option.given)
        print_verdict(code, bits.bytes, verdict);
    bitstring_free(&bits);
    return good;
}
