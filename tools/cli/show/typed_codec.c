#include "typed_codec.h"

#include "cli/files/lines.h"

#include <codec/bits.h>

#include <stdlib.h>
#include <string.h>

struct option plain_option = {.name = "plain", .help = "print bits with no spaces or notes"};
struct option explain_option = {.name = "explain", .help = "show the working"};

struct session {
    const struct typed_codec *codec;
    bool may_encode, may_decode;
    char lengths[32]; /* "4 or 7" */
    struct bitstring word;
    bool answered;
    enum exit_status status;
};

void print_gap(void)
{
    if (!plain_option.given)
        putchar(' ');
}

static bool parse_word(struct session *session, const char *text, struct problem *problem)
{
    if (!parse_bits(text, &session->word, problem))
        return false;
    const size_t length = session->word.length;
    return (session->may_encode && length == session->codec->data_bits) ||
           (session->may_decode && length == session->codec->code_bits) ||
           refuse(problem, 0, "expected %s bits, got %zu", session->lengths, length);
}

static void answer(struct session *session)
{
    const unsigned length = (unsigned)session->word.length;
    const uint64_t word = codec_read_bits(session->word.bytes, 0, length);
    if (explain_option.given && session->answered)
        putchar('\n');
    session->answered = true;
    if (length == session->codec->data_bits)
        session->codec->encode(word);
    else if (!session->codec->decode(word))
        session->status = worse(session->status, EXIT_CHECK_FAILED);
}

static void run_arguments(struct session *session, struct operands words)
{
    struct problem problem;
    char *joined = join_operands(words);
    const bool one_word = parse_word(session, joined, &problem);
    free(joined);
    if (one_word)
        answer(session);

    for (size_t i = 0; i < words.count && !one_word; i++) {
        if (parse_word(session, words.values[i], &problem)) {
            answer(session);
        } else {
            report_numbered("word", i + 1, &problem);
            session->status = EXIT_TROUBLE;
        }
    }
}

static void run_lines(struct session *session)
{
    char prompt[64];
    snprintf(prompt, sizeof prompt, "%s bits (q to quit)> ", session->lengths);
    struct lines lines;
    lines_open(&lines, "-", LINES_TYPED, prompt);
    while (lines_next(&lines)) {
        struct problem problem;
        if (parse_word(session, lines.text, &problem))
            answer(session);
        else
            lines_refuse(&lines, &problem);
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
    if (session.may_encode && session.may_decode)
        snprintf(session.lengths, sizeof session.lengths, "%u or %u", codec->data_bits,
                 codec->code_bits);
    else
        snprintf(session.lengths, sizeof session.lengths, "%u",
                 session.may_encode ? codec->data_bits : codec->code_bits);

    if (operands.count == 0 || (operands.count == 1 && take_word(&operands, "-")))
        run_lines(&session);
    else
        run_arguments(&session, operands);
    bitstring_free(&session.word);
    return session.status;
}
