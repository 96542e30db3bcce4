#include "log.h"

#include "paste/frame_log.h"
#include "remedy.h"

#include <inttypes.h>
#include <string.h>

struct option id_option = {.name = "id",
                           .value_name = "HEX",
                           .help = "with --lines, only frames with this CAN identifier"};

/* Looking for a remedy costs far more than a frame does, so only the first failures get that. */
enum { SEARCHED_FAILURES = 8 };

struct tally {
    const struct framing *framing;
    uint64_t good, failed, passed_over;
    unsigned unit;
    struct remedy remedy;
    uint64_t remedied; /* of the failed; 0 while there is no remedy */
};

static void count_remedy(struct tally *tally, struct frame frame)
{
    if (tally->remedied > 0 && remedy_fits(&tally->remedy, frame))
        tally->remedied++;
    else if (tally->remedied <= 1 && tally->failed <= SEARCHED_FAILURES)
        tally->remedied = find_remedy(tally->framing, frame, &tally->remedy);
}

/* `id` is NULL unless the log has identifiers. */
static void check_frame(struct tally *tally, struct frame frame, uint64_t line, const uint32_t *id)
{
    const struct codec_reading reading = read_frame(tally->framing, frame);
    if (reading.verdict == CODEC_FRAME_GOOD) {
        tally->good++;
        return;
    }
    tally->failed++;
    tally->unit = frame.unit;
    printf("line %" PRIu64 ": FAILED", line);
    if (id != NULL)
        printf(" (identifier %" PRIx32 ")", *id);
    printf(": %s\n", explain_reading(tally->framing, frame.unit, reading, "the frame").message);
    check_stdout();
    count_remedy(tally, frame);
}

static enum exit_status check_text(struct tally *tally, const char *path)
{
    struct lines lines;
    lines_open(&lines, path, LINES_BINARY, NULL);
    lines.catch_up = flush_stdout;
    while (lines_next(&lines))
        if (strspn(lines.text, " \t") < lines.length)
            check_frame(tally, (struct frame){8, (const uint8_t *)lines.text, lines.length, NULL},
                        lines.number, NULL);
    flush_stdout();
    return lines_close(&lines);
}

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

static enum exit_status check_pasted(struct tally *tally, const char *path)
{
    const uint32_t id = id_option.given ? chosen_id() : 0;
    struct frame_log log;
    frame_log_open(&log, path, chosen_notation(), NULL);
    log.lines.catch_up = flush_stdout;
    while (frame_log_next(&log)) {
        const struct pasted_frame *row = &log.frame;
        const unsigned unit = bits_option.given || row->bits.length % 8 != 0 ? 1 : 8;
        if (id_option.given && (!row->has_id || row->id != id))
            tally->passed_over++;
        else
            check_frame(tally, (struct frame){unit, row->bits.bytes, row->bits.length / unit, NULL},
                        row->line, row->has_id ? &row->id : NULL);
    }
    flush_stdout();
    if (log.only_binary && tally->failed > 0)
        warn_user("the frames hold only 0 and 1; if they are bits, add --bits");
    return frame_log_close(&log);
}

static void advise(const struct tally *tally, bool guessed_text)
{
    char subject[80] = "it";
    if (tally->failed > 1)
        sprintf(subject, "%" PRIu64 " of the %" PRIu64 " that failed", tally->remedied,
                tally->failed);
    if (2 * tally->remedied > tally->failed)
        report_remedy(subject, tally->framing, tally->unit, &tally->remedy);
    else if (guessed_text && tally->good == 0 && tally->failed > 0)
        warn_user(
            "the lines were taken as text, as the model has hex=; if they list bytes, add --hex");
}

enum exit_status verify_log(const struct framing *framing, const char *path)
{
    struct tally tally = {.framing = framing};
    const bool told = text_option.given || hex_option.given || hex_file_option.given ||
                      bits_option.given || decimal_option.given || id_option.given;
    const bool guessed_text = !told && framing->layout.writing != CODEC_BINARY;
    forbid_together(&text_option, &id_option);
    const enum exit_status status =
        text_option.given || guessed_text ? check_text(&tally, path) : check_pasted(&tally, path);
    advise(&tally, guessed_text);

    const uint64_t frames = tally.good + tally.failed;
    printf("%" PRIu64 " frame%s: %" PRIu64 " OK, %" PRIu64 " failed", frames,
           frames == 1 ? "" : "s", tally.good, tally.failed);
    if (tally.passed_over > 0)
        printf("; %" PRIu64 " without that identifier", tally.passed_over);
    putchar('\n');
    if (frames == 0) {
        warn_user("there was no frame to check%s",
                  status == EXIT_TROUBLE && !told && !guessed_text
                      ? "; if each line is a frame of text, add --text"
                      : "");
        return EXIT_TROUBLE;
    }
    return worse(status, tally.failed > 0 ? EXIT_CHECK_FAILED : EXIT_GOOD);
}
