#include "lines.h"

#include "output.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { END = -1, REPLACEMENT = 0xfffd, HOPELESS_LINE = 32 * MAX_LINE };

void lines_open(struct lines *lines, const char *path, enum line_style style, const char *prompt)
{
    *lines = (struct lines){.style = style, .prompt = prompt, .text = allocate(MAX_LINE + 1)};
    input_open(&lines->input, path);
    stdout_guard(&lines->input);
    lines->interactive = prompt != NULL && os_is_terminal(lines->input.fd);
}

static void catch_up(const struct lines *lines)
{
    if (lines->catch_up != NULL)
        lines->catch_up();
}

/* Looks `ahead` bytes forward. It waits for no more input than that, so that a typed line is
 * answered at once. */
static int32_t peek_byte(struct lines *lines, size_t ahead)
{
    while (lines->at + ahead >= lines->filled && !lines->input.ended) {
        lines->filled -= lines->at;
        memmove(lines->buffer, lines->buffer + lines->at, lines->filled);
        lines->at = 0;
        if (!lines->input.sized)
            catch_up(lines);
        flush_stdout();
        size_t count;
        if (!os_read(lines->input.fd, lines->buffer + lines->filled,
                     sizeof lines->buffer - lines->filled, &count)) {
            const int cause = errno;
            catch_up(lines);
            fail("%s: %s", lines->input.name, strerror(cause));
        }
        lines->input.ended = count == 0;
        lines->filled += count;
    }
    return lines->at + ahead < lines->filled ? lines->buffer[lines->at + ahead] : END;
}

static bool accept_mark(struct lines *lines, const char *mark)
{
    for (size_t i = 0; mark[i] != '\0'; i++)
        if (peek_byte(lines, i) != (uint8_t)mark[i])
            return false;
    lines->at += strlen(mark);
    return true;
}

static void detect_encoding(struct lines *lines)
{
    lines->encoding = BYTES;
    if (accept_mark(lines, "\xff\xfe"))
        lines->encoding = UTF16_LITTLE;
    else if (accept_mark(lines, "\xfe\xff"))
        lines->encoding = UTF16_BIG;
    else
        accept_mark(lines, "\xef\xbb\xbf");
}

static int32_t peek_utf16(struct lines *lines)
{
    const int32_t first = peek_byte(lines, 0);
    const int32_t second = peek_byte(lines, 1);
    if (first == END)
        return END;
    if (second == END)
        return REPLACEMENT;
    return lines->encoding == UTF16_BIG ? first << 8 | second : second << 8 | first;
}

static int32_t take_utf16(struct lines *lines)
{
    const int32_t unit = peek_utf16(lines);
    lines->at = smaller(lines->at + 2, lines->filled);
    return unit;
}

/* A byte, or in UTF-16 a character. */
static int32_t take(struct lines *lines)
{
    if (lines->encoding == BYTES)
        return peek_byte(lines, 0) == END ? END : lines->buffer[lines->at++];
    const int32_t unit = take_utf16(lines);
    if (unit < 0xd800 || unit > 0xdfff)
        return unit;
    if (unit >= 0xdc00 || peek_utf16(lines) < 0xdc00 || peek_utf16(lines) > 0xdfff)
        return REPLACEMENT;
    return 0x10000 + (unit - 0xd800) * 0x400 + (take_utf16(lines) - 0xdc00);
}

/* Bytes past the limit are only counted. */
static void put_byte(struct lines *lines, int32_t byte)
{
    if (lines->length < MAX_LINE)
        lines->text[lines->length] = (char)byte;
    if (++lines->length > HOPELESS_LINE) {
        catch_up(lines);
        fail("%s: line %" PRIu64 " is far over the limit of 1 MiB; giving up", lines->input.name,
             lines->number);
    }
}

static void put(struct lines *lines, int32_t c)
{
    const int more = lines->encoding == BYTES ? 0 : (c >= 0x80) + (c >= 0x800) + (c >= 0x10000);
    put_byte(lines, more == 0 ? c : (0xff80 >> more & 0xff) | c >> 6 * more);
    for (int i = more - 1; i >= 0; i--)
        put_byte(lines, 0x80 | (c >> 6 * i & 0x3f));
}

static bool read_line(struct lines *lines)
{
    if (lines->encoding == UNKNOWN)
        detect_encoding(lines);
    int32_t c = take(lines);
    if (c == '\n' && lines->after_cr)
        c = take(lines);
    if (c == END)
        return false;

    lines->number++;
    for (lines->length = 0; c != END && c != '\n' && c != '\r'; c = take(lines))
        put(lines, c);
    lines->after_cr = c == '\r';
    lines->text[smaller(lines->length, MAX_LINE)] = '\0';
    return true;
}

bool lines_require_text(struct lines *lines)
{
    struct problem problem;
    if (strlen(lines->text) == lines->length)
        return true;
    refuse(&problem, strlen(lines->text) + 1,
           "a zero byte: this is not text, or is UTF-16 without a byte-order mark");
    lines_refuse(lines, &problem);
    return false;
}

static bool is_filler(const struct lines *lines)
{
    struct scanner scanner = scan(lines->text);
    skip_any(&scanner, " ");
    return lines->style == LINES_TYPED ? peek(&scanner) == 0 || peek(&scanner) == '#'
                                       : lines->length == 0;
}

static bool is_farewell(const char *text)
{
    struct scanner scanner = scan(text);
    skip_any(&scanner, " ");
    const bool said = accept_word(&scanner, "q");
    skip_any(&scanner, " ");
    return said && peek(&scanner) == 0;
}

bool lines_next(struct lines *lines)
{
    for (;;) {
        if (lines->interactive) {
            fflush(stdout);
            fputs(lines->prompt, stderr);
        }
        if (!read_line(lines)) {
            if (lines->interactive)
                fputc('\n', stderr);
            return false;
        }
        struct problem problem;
        if (lines->length > MAX_LINE) {
            refuse(&problem, 0, "the line is longer than the limit of 1 MiB");
            lines_refuse(lines, &problem);
        } else if ((lines->style == LINES_BINARY || lines_require_text(lines)) &&
                   !is_filler(lines)) {
            return !(lines->interactive && is_farewell(lines->text));
        }
    }
}

void lines_refuse(struct lines *lines, const struct problem *problem)
{
    lines_refuse_earlier(lines, lines->number, problem);
}

void lines_refuse_earlier(struct lines *lines, uint64_t number, const struct problem *problem)
{
    catch_up(lines);
    lines->refused++;
    char place[300];
    const bool named = lines->input.fd != OS_STDIN;
    snprintf(place, sizeof place, "%.256s%sline %" PRIu64, named ? lines->input.name : "",
             named ? ": " : "", number);
    report_problem(lines->interactive ? NULL : place, problem);
    if (!lines->interactive)
        lines->status = EXIT_TROUBLE;
}

enum exit_status lines_close(struct lines *lines)
{
    free(lines->text);
    input_close(&lines->input);
    return lines->status;
}
