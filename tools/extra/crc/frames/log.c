#include "log.h"

#include <string.h>

struct option id_option = {.name = "id",
                           .value_name = "HEX",
                           .help = "with --lines, only frames with this CAN identifier"};

static uint32_t chosen_id(void)
{
    struct scanner scanner = scan(id_option.value);
    accept_word(&scanner, "0x");
    uint64_t id = 0;
    const bool any = peek_digit(&scanner, 16) >= 0;
    for (; peek_digit(&scanner, 16) >= 0 && id <= UINT32_MAX; advance(&scanner))
        id = id << 4 | (uint64_t)peek_digit(&scanner, 16);
    if (!any || peek(&scanner) != 0 || id > UINT32_MAX)
        fail("--id is a number of up to 8 hex digits, such as 185");
    return (uint32_t)id;
}

const char *only_log(struct operands operands)
{
    chosen_notation();
    if (operands.count + hex_file_option.given > 1)
        fail_usage("expected one log");
    if (hex_file_option.given)
        return hex_file_option.value;
    return operands.count > 0 ? operands.values[0] : "-";
}

void log_open(struct log *log, const char *path, const struct codec_layout *layout)
{
    forbid_together(&text_option, &id_option);
    log->form_given = text_option.given || hex_option.given || hex_file_option.given ||
                      bits_option.given || decimal_option.given || id_option.given;
    log->is_text = log->form_given ? text_option.given : layout->writing != CODEC_BINARY;
    log->wanted_id = id_option.given ? chosen_id() : 0;
    log->frames = log->other_ids = 0;
    if (log->is_text)
        lines_open(&log->source.lines, path, LINES_BINARY, NULL);
    else
        frame_log_open(&log->source, path, chosen_notation(), NULL);
    log->source.lines.catch_up = flush_stdout;
}

static bool next_text_frame(struct log *log)
{
    struct lines *lines = &log->source.lines;
    do {
        if (!lines_next(lines))
            return false;
    } while (strspn(lines->text, " \t") == lines->length);
    log->frame = (struct frame){8, (const uint8_t *)lines->text, lines->length, NULL};
    log->line = lines->number;
    log->id = NULL;
    return true;
}

static bool next_pasted_frame(struct log *log)
{
    const struct pasted_frame *row = &log->source.frame;
    for (; frame_log_next(&log->source); log->other_ids++) {
        if (id_option.given && (!row->has_id || row->id != log->wanted_id))
            continue;
        const unsigned unit = bits_option.given || row->bits.length % 8 != 0 ? 1 : 8;
        log->frame = (struct frame){unit, row->bits.bytes, row->bits.length / unit, NULL};
        log->line = row->line;
        log->id = row->has_id ? &row->id : NULL;
        return true;
    }
    return false;
}

bool log_next(struct log *log)
{
    const bool found = log->is_text ? next_text_frame(log) : next_pasted_frame(log);
    log->frames += found;
    return found;
}

void log_refuse(struct log *log, const struct problem *problem)
{
    if (log->is_text)
        lines_refuse(&log->source.lines, problem);
    else
        frame_log_refuse(&log->source, problem);
}

void log_doubt_bits(const struct log *log)
{
    flush_stdout();
    if (!log->is_text && log->frames > 0 && log->source.only_binary)
        warn_user("the frames hold only 0 and 1; if they are bits, add --bits");
}

void log_doubt_text(const struct log *log)
{
    if (log->is_text && !log->form_given && log->frames > 0)
        warn_user(
            "the lines were taken as text, as the model has hex=; if they list bytes, add --hex");
}

enum exit_status log_close(struct log *log)
{
    flush_stdout();
    const enum exit_status status =
        log->is_text ? lines_close(&log->source.lines) : frame_log_close(&log->source);
    if (log->frames > 0)
        return status;
    const bool may_be_text = status == EXIT_TROUBLE && !log->form_given && !log->is_text;
    warn_user("there was no frame%s",
              may_be_text ? "; if each line is a frame of text, add --text" : "");
    return EXIT_TROUBLE;
}
