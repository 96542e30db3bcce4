#include "frame_log.h"

#include <stdlib.h>
#include <string.h>

static const char *next_file_line(void *source, uint64_t *number)
{
    struct lines *lines = source;
    const bool found = lines_next(lines);
    *number = lines->number;
    return found ? lines->text : NULL;
}

void frame_log_open(struct frame_log *log, const char *path, enum notation notation,
                    const char *prompt)
{
    *log = (struct frame_log){0};
    lines_open(&log->lines, path, LINES_TYPED, prompt);
    pasted_start(&log->reading, notation, next_file_line, &log->lines);
}

void frame_log_open_arguments(struct frame_log *log, char *const *arguments, size_t count,
                              enum notation notation)
{
    *log = (struct frame_log){.arguments = arguments, .argument_count = count, .argument.rest = ""};
    pasted_start(&log->reading, notation, next_text_line, &log->argument);
}

/* Each argument is read on its own: as one frame if it is only bytes, else as a log. */
static enum verdict start_argument(struct frame_log *log)
{
    struct reading *reading = &log->reading;
    const struct left_out so_far = reading->left_out;
    const enum notation notation = reading->notation;
    pasted_free(&log->reading);
    pasted_start(&log->reading, notation, next_text_line, &log->argument);
    reading->left_out = so_far;

    const char *text = log->arguments[log->arguments_taken++];
    struct left_out left_out;
    if (!join_pasted(text, notation, &reading->frame.bits, &left_out, &reading->problem))
        return REFUSED;
    if (reading->frame.bits.length == 0) {
        refuse(&reading->problem, 0, "the frame is empty");
        return REFUSED;
    }
    if (nothing_left_out(&left_out))
        return A_FRAME;
    log->argument.rest = text;
    reading->input = strpbrk(text, "\r\n") != NULL ? A_LOG : ONE_LINE;
    return pasted_next(&log->reading);
}

static bool is_binary(const struct bitstring *bits)
{
    for (size_t i = 0; i < bits->length / 8; i++)
        if ((bits->bytes[i] & 0xee) != 0)
            return false;
    return true;
}

bool frame_log_next(struct frame_log *log)
{
    const struct reading *reading = &log->reading;
    for (;;) {
        enum verdict verdict = pasted_next(&log->reading);
        if (verdict == NO_FRAME && log->arguments_taken < log->argument_count)
            verdict = start_argument(log);
        if (verdict == NO_FRAME)
            return false;
        log->frame = reading->frame;
        if (log->arguments != NULL)
            log->frame.line = log->arguments_taken;
        if (verdict == A_FRAME)
            break;
        frame_log_refuse(log, &reading->problem);
    }
    log->only_binary = (log->frames++ == 0 || log->only_binary) && reading->notation == IN_HEX &&
                       is_binary(&log->frame.bits);
    return true;
}

void frame_log_refuse(struct frame_log *log, const struct problem *problem)
{
    if (log->arguments == NULL) {
        lines_refuse_earlier(&log->lines, log->frame.line, problem);
    } else {
        report_numbered("frame", (size_t)log->frame.line, problem);
        log->status = EXIT_TROUBLE;
    }
}

enum exit_status frame_log_close(struct frame_log *log)
{
    const struct left_out *left_out = &log->reading.left_out;
    const bool from_file = log->arguments == NULL;
    report_left_out(left_out, from_file ? "line" : NULL);
    if (log->frames == 0 && !nothing_left_out(left_out) && !log->lines.interactive)
        log->status = EXIT_TROUBLE;
    pasted_free(&log->reading);
    free(log->argument.line);
    return from_file ? worse(log->status, lines_close(&log->lines)) : log->status;
}
