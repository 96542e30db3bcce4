/* The library reads the line. This adds what pasted text needs: the characters of word processors,
 * polynomials as books print them, and declarations. */
#include "parse.h"

#include "cli/parse/polynomial.h"
#include "declaration.h"
#include "names.h"

#include <stdlib.h>
#include <string.h>

/* A copy in which each character that has an ASCII twin is that twin, so the columns stay. */
static char *with_plain_characters(const char *text)
{
    char *plain = allocate(strlen(text) + 1);
    char *end = plain;
    for (struct scanner scanner = scan(text); *scanner.at != '\0';) {
        const char *start = scanner.at;
        uint32_t twin = peek(&scanner);
        advance(&scanner);
        if (twin >= 0x2018 && twin <= 0x201f) /* curly quotes */
            twin = twin < 0x201c ? '\'' : '"';
        if (twin < 0x80 && (uint8_t)*start >= 0x80)
            *end++ = (char)twin;
        else
            while (start < scanner.at)
                *end++ = *start++;
    }
    *end = '\0';
    return plain;
}

static size_t read_terms(const char *text, struct codec_generator *generator,
                         struct codec_model_report *report)
{
    if (!is_algebraic(text))
        return 0;
    struct scanner scanner = scan(text);
    struct problem problem;
    if (scan_short_generator(&scanner, CODEC_MAX_WIDTH, generator, &problem))
        return (size_t)(scanner.at - text);
    report->column = problem.column;
    snprintf(report->message, sizeof report->message, "%s", problem.message);
    return SIZE_MAX;
}

/* What crc find and crc choose print around a model line. */
static void blank_comment_lines(char *text)
{
    for (; *text != '\0'; text += strspn(text, "\r\n")) {
        const size_t length = strcspn(text, "\r\n");
        if (*text == '#')
            memset(text, ' ', length);
        text += length;
    }
}

static bool parse_line(const char *text, struct codec_frame_scheme *scheme,
                       struct codec_model_report *report)
{
    char *plain = with_plain_characters(text);
    blank_comment_lines(plain);
    const enum codec_status status = codec_model_parse_with(plain, read_terms, scheme, report);
    free(plain);
    return status == CODEC_OK;
}

bool parse_scheme(const char *text, struct codec_frame_scheme *scheme, struct problem *problem)
{
    struct codec_model_report report;
    if (parse_line(text, scheme, &report)) {
        note_if_ambiguous(report.name);
        return true;
    }
    char *code = with_plain_characters(text);
    struct codec_model_text line;
    const enum declaration found = read_declaration(code, &line, problem);
    free(code);
    if (found == NO_DECLARATION)
        return report.unknown_name ? refuse_name(report.name, problem)
                                   : refuse(problem, report.column, "%s", report.message);
    return found == GOOD_DECLARATION &&
           (parse_line(line.text, scheme, &report) || refuse(problem, 0, "%s", report.message));
}

const struct codec_protocol *protocol_of_line(const char *text)
{
    struct codec_frame_scheme scheme;
    struct codec_model_report report;
    return parse_line(text, &scheme, &report) ? report.protocol : NULL;
}
