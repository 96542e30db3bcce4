#include "working.h"

#include "cli/base/report.h"

#include <codec/bits.h>

#include <string.h>

enum { PAGE_WIDTH = 80, LABEL_WIDTH = 10, SUM_INDENT = 9 };

/* In place of a check bit's position, for the check that covers the whole word. */
#define OVERALL SIZE_MAX

static const char *parity_name(bool odd)
{
    return odd ? "odd" : "even";
}

static enum codec_hamming_role role_at(struct codec_hamming code, size_t index)
{
    return codec_hamming_role(code, codec_hamming_position(code, index));
}

static void explain_size(struct codec_hamming code)
{
    const size_t k = code.data_bits;
    const unsigned r = codec_hamming_check_bits(code);
    puts("With k data bits and r check bits, the syndrome needs a value for each of the");
    printf("k + r positions and one for \"no error\": 2^r >= k + r + 1. Here k = %zu.\n", k);
    printf("  r = %u is too few: %u < %zu\n", r - 1, 1U << (r - 1), k + r);
    printf("  r = %u is enough:  %u >= %zu\n", r, 1U << r, k + r + 1);
    printf("%s the code is (%zu,%zu).\n",
           code.overall != CODEC_OVERALL_NONE ? "With the overall parity bit P," : "So",
           codec_hamming_code_bits(code), k);
    printf("\nThe check bits (p) stand at the powers of 2, counted from the %s, and the\n"
           "data bits (d) fill the rest in order.\n",
           code.from_right ? "right" : "left");
}

/* One row of the table of positions. */
struct row {
    const char *label;
    enum { POSITIONS, ROLES, DATA_ONLY, BITS, CHANGES } shows;
    const uint8_t *word, *other; /* CHANGES marks where these two differ */
};

static char cell(struct codec_hamming code, const struct row *row, size_t index)
{
    static const char roles[] = {
        [CODEC_DATA_BIT] = 'd', [CODEC_CHECK_BIT] = 'p', [CODEC_OVERALL_BIT] = 'P'};
    if (row->shows == ROLES)
        return roles[role_at(code, index)];
    if (row->shows == CHANGES)
        return codec_bit(row->word, index) != codec_bit(row->other, index) ? '^' : ' ';
    if (row->shows == DATA_ONLY && role_at(code, index) != CODEC_DATA_BIT)
        return '_';
    return codec_bit(row->word, index) ? '1' : '0';
}

/* Leaves out the blanks at its end, and a row that has nothing else. */
static void print_row(struct codec_hamming code, const struct row *row, size_t first, size_t end,
                      int width)
{
    while (row->shows == CHANGES && end > first && cell(code, row, end - 1) == ' ')
        end--;
    if (end == first)
        return;
    printf("  %-*s", LABEL_WIDTH - 2, row->label);
    for (size_t index = first; index < end; index++)
        if (row->shows == POSITIONS)
            printf("%*zu", width, codec_hamming_position(code, index));
        else
            printf("%*c", width, cell(code, row, index));
    putchar('\n');
}

/* A long word is cut into blocks that fit the page. */
static void print_table(struct codec_hamming code, const struct row *rows, size_t count)
{
    const size_t length = codec_hamming_code_bits(code);
    const int width = length < 100 ? 3 : 1 + snprintf(NULL, 0, "%zu", length);
    const size_t columns = (size_t)((PAGE_WIDTH - LABEL_WIDTH) / width);
    for (size_t first = 0; first < length; first += columns) {
        const size_t end = smaller(first + columns, length);
        putchar('\n');
        print_row(code, &(struct row){.label = "position", .shows = POSITIONS}, first, end, width);
        print_row(code, &(struct row){.label = "role", .shows = ROLES}, first, end, width);
        for (size_t i = 0; i < count; i++)
            print_row(code, &rows[i], first, end, width);
    }
    putchar('\n');
}

/* Prints a piece of a long line, first going on to a new line if it would not fit. */
static void flow(size_t *column, const char *piece)
{
    if (*column + strlen(piece) > PAGE_WIDTH) {
        printf("\n%*s", SUM_INDENT, "");
        *column = SUM_INDENT;
        piece += *piece == ' ';
    }
    fputs(piece, stdout);
    *column += strlen(piece);
}

static bool is_summed(struct codec_hamming code, size_t check, size_t index, bool encoding)
{
    const size_t position = codec_hamming_position(code, index);
    const bool overall_bit = role_at(code, index) == CODEC_OVERALL_BIT;
    if (check == OVERALL)
        return !encoding || !overall_bit;
    return !overall_bit && (position & check) != 0 && (!encoding || position != check);
}

/* The positions of one check, the sum of their bits, and what follows from it. In encoding, the
 * check's own bit is not there yet. */
static void print_check(struct codec_hamming code, const uint8_t *word, size_t check, bool encoding)
{
    const size_t length = codec_hamming_code_bits(code);
    char name[24] = "P";
    char piece[80];
    if (check != OVERALL)
        snprintf(name, sizeof name, "%c%zu", encoding ? 'p' : 'c', check);
    size_t column = (size_t)printf("  %-*s%s", SUM_INDENT - 2, name,
                                   check != OVERALL ? "positions"
                                   : encoding       ? "all other positions"
                                                    : "all positions");
    for (size_t index = 0; index < length && check != OVERALL; index++) {
        snprintf(piece, sizeof piece, " %zu", codec_hamming_position(code, index));
        if (is_summed(code, check, index, encoding))
            flow(&column, piece);
    }

    printf("\n%*s", SUM_INDENT, "");
    column = SUM_INDENT;
    size_t ones = 0;
    for (size_t index = 0, terms = 0; index < length; index++) {
        if (!is_summed(code, check, index, encoding))
            continue;
        snprintf(piece, sizeof piece, "%s%d", terms++ > 0 ? "+" : "", codec_bit(word, index));
        flow(&column, piece);
        ones += codec_bit(word, index);
    }
    const bool odd = ones % 2 != 0;
    if (check == OVERALL && !encoding)
        snprintf(piece, sizeof piece, " = %zu, which is %s, so the overall check %s", ones,
                 parity_name(odd), odd != code.odd ? "fails" : "holds");
    else
        snprintf(piece, sizeof piece, " = %zu, which is %s, so %s = %d", ones, parity_name(odd),
                 name, odd != code.odd);
    flow(&column, piece);
    putchar('\n');
}

static void print_checks(struct codec_hamming code, const uint8_t *word, bool encoding)
{
    for (unsigned i = 0; i < codec_hamming_check_bits(code); i++)
        print_check(code, word, (size_t)1 << i, encoding);
    if (code.overall != CODEC_OVERALL_NONE)
        print_check(code, word, OVERALL, encoding);
}

void explain_hamming_encoding(struct codec_hamming code, const uint8_t *codeword)
{
    explain_size(code);
    print_table(code, &(struct row){"data", DATA_ONLY, codeword, NULL}, 1);
    printf("Write each position as a sum of powers of 2, such as 3 = 2 + 1. Check bit pN\n"
           "covers those with N in their sum, and makes their number of ones %s:\n",
           parity_name(code.odd));
    print_checks(code, codeword, true);
    print_table(code, &(struct row){"codeword", BITS, codeword, NULL}, 1);
    puts("The codeword is:");
}

static void print_syndrome(struct codec_hamming code, size_t syndrome)
{
    const unsigned count = codec_hamming_check_bits(code);
    char piece[80];
    size_t column = (size_t)printf("The syndrome is");
    for (unsigned i = count; i-- > 0;) {
        snprintf(piece, sizeof piece, " c%u", 1U << i);
        flow(&column, piece);
    }
    char digits[16] = "";
    for (unsigned i = 0; i < count; i++)
        digits[i] = syndrome >> (count - 1 - i) & 1 ? '1' : '0';
    snprintf(piece, sizeof piece, " = %s in binary, which is %zu.", digits, syndrome);
    flow(&column, piece);
    putchar('\n');
}

static void print_finding(struct codec_hamming_verdict verdict)
{
    if (verdict.finding == CODEC_NO_ERROR)
        puts("Every check holds, so there is nothing to repair.");
    else if (verdict.finding == CODEC_DOUBLE_ERROR)
        puts("A check fails, but the overall check holds, so an even number of bits is wrong.\n"
             "Two errors are detected, but cannot be repaired.");
    else if (verdict.finding == CODEC_PAST_THE_END)
        printf("The checks cover no position %zu, so more than one bit is wrong, and the word\n"
               "cannot be repaired.\n",
               verdict.syndrome);
    else if (verdict.syndrome == 0)
        printf("Only the overall check fails, so P itself is wrong. Flip bit %zu:\n",
               verdict.position);
    else
        printf("%s is the position of the wrong bit. Flip bit %zu:\n",
               verdict.overall_fails ? "The overall check fails too, as it does for one error.\n"
                                       "The syndrome"
                                     : "That",
               verdict.position);
}

void explain_hamming_decoding(struct codec_hamming code, const uint8_t *received,
                              const uint8_t *repaired, struct codec_hamming_verdict verdict)
{
    const struct row rows[] = {{"received", BITS, received, NULL},
                               {"repaired", BITS, repaired, NULL},
                               {"", CHANGES, received, repaired}};
    explain_size(code);
    print_table(code, rows, 1);
    printf("Write each position as a sum of powers of 2, such as 3 = 2 + 1. Check cN covers\n"
           "those with N in their sum. It is 0 if their number of ones is %s, or 1 if not:\n",
           parity_name(code.odd));
    print_checks(code, received, false);
    putchar('\n');
    print_syndrome(code, verdict.syndrome);
    print_finding(verdict);
    if (verdict.finding == CODEC_SINGLE_ERROR)
        print_table(code, rows, COUNT_OF(rows));
    if (verdict.finding == CODEC_SINGLE_ERROR || verdict.finding == CODEC_NO_ERROR)
        puts("The data is the bits marked d:");
}
