#include "cli/files/lines.h"
#include "cli/show/typed_codec.h"
#include "extra/shared/split.h"
#include "extra/shared/word_list.h"
#include "grid.h"
#include "working.h"

#include <string.h>

static struct option even = {.name = "even", .help = "even parity (the default)"};
static struct option odd = {.name = "odd", .help = "odd parity"};
static struct option parity_first = {.name = "parity-first",
                                     .help = "the parity bit stands first, not last"};
static struct option grid = {.name = "grid", .help = "two-dimensional parity: the words are rows"};
static struct option odd_columns = {.name = "odd-columns",
                                    .help = "with --grid: odd parity in the columns"};
static struct option even_columns = {.name = "even-columns",
                                     .help = "with --grid --odd: even parity in the columns"};

static const struct command command = {
    .name = "parity",
    .usage = "[OPTION]... encode|decode [WORD]...",
    .summary = "Add or check a parity bit, on single words or on a grid of rows and columns.",
    .description =
        "Each WORD is one word, in bits or in hex. Without any, each line of standard\n"
        "input is a word. Commas separate words too, as in 1011,1100. decode prints the\n"
        "data, or ERROR!! with exit status 1.\n"
        "\n"
        "With --grid, encode prints each row with its parity bit, and then the row of\n"
        "column parities. decode takes those rows. It repairs one error and names its row\n"
        "and column, counted from 1. Two errors give ERROR!! and exit status 1.\n",
    .options = OPTIONS(&even, &odd, &parity_first, &grid, &odd_columns, &even_columns,
                       &hex_words_option, &plain_option, &explain_option),
    .examples = "parity encode 1011001\n"
                "parity decode --odd 10110011\n"
                "parity encode --grid --explain 62C3 74EF 576A 5345 58C6\n"
                "parity decode --grid 101011 101100 011101 001010\n",
};

static void encode(const struct bitstring *data)
{
    const size_t ones = codec_count_ones(data->bytes, 0, data->length);
    const char *bit = ones % 2 != odd.given ? "1" : "0";
    if (explain_option.given)
        explain_word_encoding(ones, odd.given);
    fputs(parity_first.given ? bit : "", stdout);
    print_bits(data->bytes, 0, data->length);
    puts(parity_first.given ? "" : bit);
}

static bool decode(const struct bitstring *word)
{
    const size_t ones = codec_count_ones(word->bytes, 0, word->length);
    if (explain_option.given)
        explain_word_decoding(ones, odd.given);
    if (ones % 2 != odd.given) {
        puts("ERROR!!");
        return false;
    }
    print_bits(word->bytes, parity_first.given, word->length - 1);
    puts(plain_option.given ? "" : " (no error)");
    return true;
}

struct session {
    bool decoding;
    bool answered;
    enum exit_status status;
};

static bool answer(struct session *session, const struct bitstring *word, struct problem *problem)
{
    if (session->decoding && word->length < 2)
        return refuse(problem, 0, "a received word has at least 2 bits: data and a parity bit");
    if (explain_option.given && session->answered)
        putchar('\n');
    session->answered = true;
    if (!session->decoding)
        encode(word);
    else if (!decode(word))
        session->status = worse(session->status, EXIT_CHECK_FAILED);
    return true;
}

static void answer_lines(struct session *session)
{
    struct lines lines;
    struct bitstring word = {0};
    struct problem problem;
    lines_open(&lines, "-", LINES_TYPED, "bits (q to quit)> ");
    while (lines_next(&lines)) {
        struct operands words = split_words((struct operands){1, &lines.text}, AT_COMMAS);
        for (size_t i = 0; i < words.count; i++)
            if (!parse_listed_word(words.values[i], &word, &problem) ||
                !answer(session, &word, &problem))
                refuse_word_of_line(&lines, words.count, &problem);
        free_words(&words);
    }
    session->status = worse(session->status, lines_close(&lines));
    bitstring_free(&word);
}

static void answer_arguments(struct session *session, struct operands words)
{
    struct word_list list = read_words(words);
    size_t single_bits = 0;
    for (size_t i = 0; i < list.count; i++) {
        struct problem problem;
        single_bits += list.words[i].length == 1;
        if (!answer(session, &list.words[i], &problem)) {
            report_numbered("word", i + 1, &problem);
            session->status = EXIT_TROUBLE;
        }
    }
    if (single_bits > 0 && list.count > 1)
        warn_user("each argument is a word of its own; put quotes around a word that has spaces");
    word_list_free(&list);
}

static enum exit_status answer_grid(bool decoding, struct operands rows)
{
    const struct codec_grid code = {.odd_rows = odd.given,
                                    .odd_columns =
                                        odd_columns.given || (odd.given && !even_columns.given)};
    if (decoding)
        return decode_grid(code, rows) ? EXIT_GOOD : EXIT_CHECK_FAILED;
    encode_grid(code, rows);
    return EXIT_GOOD;
}

int main(int argc, char **argv)
{
    const struct operands operands = parse_arguments(&command, argc, argv);
    forbid_together(&even, &odd);
    forbid_together(&even_columns, &odd_columns);
    forbid_together(&grid, &parity_first);
    if ((odd_columns.given || even_columns.given) && !grid.given)
        fail("--%s needs --grid", odd_columns.given ? odd_columns.name : even_columns.name);
    const char *verb = operands.count > 0 ? operands.values[0] : "";
    struct session session = {.decoding = strcmp(verb, "decode") == 0};
    if (!session.decoding && strcmp(verb, "encode") != 0)
        fail_usage("expected encode or decode, and then the words, as in 'parity encode 1011'");

    const struct operands words = {operands.count - 1, operands.values + 1};
    if (grid.given)
        session.status = answer_grid(session.decoding, words);
    else if (words_are_on_stdin(words))
        answer_lines(&session);
    else
        answer_arguments(&session, words);
    return finish(session.status);
}
