#include "typed_codec.h"

#include "cli/parse/polynomial.h"

#include <codec/bits.h>

#include <stdlib.h>
#include <string.h>

struct option plain_option = {.name = "plain", .help = "print bits with no spaces or notes"};
struct option explain_option = {.name = "explain", .help = "show the working"};

struct session {
    const struct typed_codec *codec;
    bool may_encode, may_decode;
    char lengths[32]; /* "4 or 7 ", or empty for any */
    bool from_arguments;
    struct bitstring word;
    bool answered;
    enum exit_status status;
};

uint64_t value_of(const struct bitstring *word)
{
    return codec_read_bits(word->bytes, 0, (unsigned)word->length);
}

void print_gap(void)
{
    if (!plain_option.given)
        putchar(' ');
}

/* A polynomial does not show its leading zeros, so it gets those of the next length up. */
static void widen(struct session *session)
{
    const struct typed_codec *codec = session->codec;
    const bool is_data = session->may_encode && session->word.length <= codec->data_bits;
    if (!is_data && !(session->may_decode && session->word.length <= codec->code_bits))
        return;
    const uint64_t value = value_of(&session->word);
    bitstring_free(&session->word);
    bitstring_append(&session->word, value, is_data ? codec->data_bits : codec->code_bits);
}

static bool parse_word(struct session *session, const char *text, struct problem *problem)
{
    const struct typed_codec *codec = session->codec;
    if (!parse_bits_or_polynomial(text, &session->word, problem))
        return false;
    if (codec->takes_length != NULL)
        return codec->takes_length(session->word.length, session->may_decode, problem);
    if (is_algebraic(text))
        widen(session);

    const size_t length = session->word.length;
    if ((session->may_encode && length == codec->data_bits) ||
        (session->may_decode && length == codec->code_bits))
        return true;
    /* A short line in a file of words has more likely lost a bit, so only a person is told more. */
    const bool may_be_other_code =
        session->from_arguments || length > codec->code_bits || os_is_terminal(OS_STDERR);
    if (codec->general_tool != NULL && may_be_other_code)
        return refuse(problem, 0, "expected %sbits, got %zu; for other lengths, see '%s --help'",
                      session->lengths, length, codec->general_tool);
    return refuse(problem, 0, "expected %sbits, got %zu", session->lengths, length);
}

static bool is_dataword(const struct session *session)
{
    return !session->may_decode ||
           (session->may_encode && session->word.length == session->codec->data_bits);
}

static void answer(struct session *session)
{
    if (explain_option.given && session->answered)
        putchar('\n');
    session->answered = true;
    if (is_dataword(session))
        session->codec->encode(&session->word);
    else if (!session->codec->decode(&session->word))
        session->status = worse(session->status, EXIT_CHECK_FAILED);
}

static void run_each_argument(struct session *session, struct operands words)
{
    size_t datawords = 0;
    for (size_t i = 0; i < words.count; i++) {
        struct problem problem;
        if (parse_word(session, words.values[i], &problem)) {
            answer(session);
            datawords += is_dataword(session);
        } else {
            report_numbered("word", i + 1, &problem);
            session->status = EXIT_TROUBLE;
        }
    }
    if (session->codec->general_tool != NULL && datawords > 1 && datawords == words.count)
        hint("these were taken as %zu words; if they are one word of %zu bits, see '%s --help'",
             datawords, datawords * session->codec->data_bits, session->codec->general_tool);
}

static struct operands separate(const struct session *session, struct operands typed)
{
    const struct typed_codec *codec = session->codec;
    return codec->separate != NULL ? codec->separate(typed, session->may_decode)
                                   : (struct operands){0};
}

static void run_arguments(struct session *session, struct operands words)
{
    session->from_arguments = true;
    const struct operands separated = separate(session, words);
    if (separated.count > 0) {
        run_each_argument(session, separated);
        return;
    }
    struct problem problem;
    char *joined = join_operands(words);
    const bool one_word = parse_word(session, joined, &problem);
    free(joined);
    if (one_word) {
        answer(session);
    } else if (session->codec->takes_length == NULL) {
        run_each_argument(session, words);
    } else {
        report_problem(NULL, &problem);
        session->status = EXIT_TROUBLE;
    }
}

void refuse_word_of_line(struct lines *lines, size_t count, struct problem *problem)
{
    if (count > 1)
        problem->column = 0; /* it counts from the start of the word, not of the line */
    lines_refuse(lines, problem);
}

static void run_lines(struct session *session)
{
    char prompt[64];
    snprintf(prompt, sizeof prompt, "%sbits (q to quit)> ", session->lengths);
    struct lines lines;
    lines_open(&lines, "-", LINES_TYPED, prompt);
    while (lines_next(&lines)) {
        const struct operands line = {1, &lines.text};
        const struct operands separated = separate(session, line);
        const struct operands words = separated.count > 0 ? separated : line;
        for (size_t i = 0; i < words.count; i++) {
            struct problem problem;
            if (parse_word(session, words.values[i], &problem))
                answer(session);
            else
                refuse_word_of_line(&lines, words.count, &problem);
        }
    }
    session->status = worse(session->status, lines_close(&lines));
}

static enum exit_status run_files(const struct typed_codec *codec, bool decoding,
                                  struct operands files)
{
    if (files.count != 2 && !(decoding && files.count == 3))
        fail_usage(decoding ? "decode-file takes IN OUT [RESULT]" : "encode-file takes IN OUT");
    if (plain_option.given || explain_option.given)
        fail("--plain and --explain are for typed words, not for files");
    struct input input;
    struct output output;
    struct output result;
    input_open(&input, files.values[0]);
    output_open(&output, files.values[1]);
    output_guard(&output, &input);
    if (!decoding) {
        codec->encode_file(&input, &output);
        output_commit(&output);
        return EXIT_GOOD;
    }
    if (files.count == 3) {
        output_open(&result, files.values[2]);
        check_result_file(&result, &input, &output);
    }

    const struct file_summary summary = codec->decode_file(&input, &output);
    if (files.count == 3) {
        commit_with_result(&output, &result, summary.counts, summary.count);
    } else {
        output_commit(&output);
        warn_user("%s", summary.sentence);
    }
    return summary.failed ? EXIT_CHECK_FAILED : EXIT_GOOD;
}

static bool take_word(struct operands *operands, const char *word)
{
    if (operands->count == 0 || strcmp(operands->values[0], word) != 0)
        return false;
    *operands = (struct operands){operands->count - 1, operands->values + 1};
    return true;
}

enum exit_status run_typed_codec(const struct typed_codec *codec, struct operands operands)
{
    if (codec->decode_file != NULL && take_word(&operands, "decode-file"))
        return run_files(codec, true, operands);
    if (pad_option.given)
        fail("--pad is for decode-file");
    if (codec->encode_file != NULL && take_word(&operands, "encode-file"))
        return run_files(codec, false, operands);

    struct session session = {.codec = codec};
    session.may_decode = !take_word(&operands, "encode");
    session.may_encode = !session.may_decode || !take_word(&operands, "decode");
    const bool undirected = session.may_encode && session.may_decode;
    if (undirected && codec->takes_length != NULL)
        fail_usage("expected encode or decode, and then the bits");
    if (undirected)
        snprintf(session.lengths, sizeof session.lengths, "%u or %u ", codec->data_bits,
                 codec->code_bits);
    else if (codec->takes_length == NULL)
        snprintf(session.lengths, sizeof session.lengths, "%u ",
                 session.may_encode ? codec->data_bits : codec->code_bits);

    if (operands.count == 0 || (operands.count == 1 && take_word(&operands, "-")))
        run_lines(&session);
    else
        run_arguments(&session, operands);
    bitstring_free(&session.word);
    return session.status;
}
