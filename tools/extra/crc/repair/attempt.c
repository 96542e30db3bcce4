#include "attempt.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <string.h>

PRINTF_LIKE(2) static void say(struct attempt *attempt, const char *format, ...)
{
    const size_t used = strlen(attempt->text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(attempt->text + used, sizeof attempt->text - used, format, arguments);
    va_end(arguments);
}

/* "bit 54 (byte 6, mask 0x02)", or "bits 7, 9 (byte 0, mask 0x01; byte 1, mask 0x40)". */
static void say_flips(struct attempt *attempt, const struct codec_flips *flips, unsigned unit)
{
    say(attempt, "bit%s", flips->count > 1 ? "s" : "");
    for (unsigned i = 0; i < flips->count; i++)
        say(attempt, "%s %" PRIu64, i > 0 ? "," : "", flips->bits[i]);
    for (unsigned i = 0; i < flips->count && unit == 8;) {
        const uint64_t byte = flips->bits[i] / 8;
        unsigned mask = 0;
        say(attempt, i == 0 ? " (" : "; ");
        for (; i < flips->count && flips->bits[i] / 8 == byte; i++)
            mask |= 0x80U >> flips->bits[i] % 8;
        say(attempt, "byte %" PRIu64 ", mask 0x%02x%s", byte, mask, i == flips->count ? ")" : "");
    }
}

static void say_ambiguous(struct attempt *attempt, const struct codec_repair *repair)
{
    say(attempt, "ambiguous: %s%zu patterns fit, such as ",
        repair->count == CODEC_MAX_FITS ? "at least " : "", repair->count);
    say_flips(attempt, &repair->fits[0], 1);
    say(attempt, " or ");
    say_flips(attempt, &repair->fits[1], 1);
    say(attempt, "; the check cannot tell which is right");
}

static void say_no_fit(struct attempt *attempt, const struct framing *framing, struct frame frame,
                       struct codec_damage damage)
{
    const struct codec_reading reading = read_frame(framing, frame);
    if (reading.verdict != CODEC_FRAME_WRONG) {
        say(attempt, "%s", explain_reading(framing, frame.unit, reading, "the frame").message);
        return;
    }
    say(attempt, "no error of %s", damage.errors == 2 ? "1 or 2 bits" : "1 bit");
    if (damage.burst > 1)
        say(attempt, " and no burst of up to %u bits", damage.burst);
    say(attempt, " fits");
}

static void say_too_long(struct attempt *attempt, const struct framing *framing,
                         struct codec_damage damage)
{
    if (!codec_repair_is_direct(&framing->layout, &framing->check.model))
        say(attempt, "with this model each pattern must be tried in turn, and that would take too "
                     "long; give a shorter frame, or ask for fewer bits");
    else
        say(attempt, "%s is for frames of up to %d KiB",
            damage.errors == 2 ? "--errors 2" : "with swap= or an even poly, --burst",
            CODEC_MAX_HELD_REPAIR_BYTES >> 10);
}

/* A line end after a check in hex is not part of the frame, unless the tail counts it. */
static size_t length_without_line_end(const struct codec_layout *layout, struct frame frame)
{
    const bool ends_in_text =
        layout->writing != CODEC_BINARY && !layout->inside && layout->tail == 0;
    while (ends_in_text && frame.unit == 8 && frame.length > 0 &&
           (frame.bytes[frame.length - 1] == '\n' || frame.bytes[frame.length - 1] == '\r'))
        frame.length--;
    return frame.length;
}

void attempt_repair(const struct framing *framing, struct frame frame, struct codec_damage damage,
                    struct attempt *attempt)
{
    attempt->outcome = WAS_GOOD;
    attempt->flips.count = 0;
    attempt->text[0] = '\0';
    if (read_frame(framing, frame).verdict == CODEC_FRAME_GOOD)
        return;

    const struct codec_received received = {&framing->layout,
                                            &framing->check,
                                            frame.unit,
                                            frame.bytes,
                                            length_without_line_end(&framing->layout, frame),
                                            frame.before};
    struct codec_repair repair;
    const enum codec_status status = codec_repair(&received, damage, &repair);
    if (status == CODEC_OUT_OF_REACH) {
        attempt->outcome = TOO_LONG;
        say_too_long(attempt, framing, damage);
        return;
    }
    require(status);
    attempt->outcome = repair.count == 1 ? REPAIRED : repair.count > 1 ? AMBIGUOUS : NO_FIT;
    attempt->chance = repair.chance;
    if (repair.count == 1) {
        attempt->flips = repair.fits[0];
        say_flips(attempt, &attempt->flips, frame.unit);
    } else if (repair.count > 1) {
        say_ambiguous(attempt, &repair);
    } else {
        say_no_fit(attempt, framing, frame, damage);
    }
}

enum exit_status report_failure(const struct attempt *attempt)
{
    warn_user("not repaired: %s", attempt->text);
    return attempt->outcome == TOO_LONG ? EXIT_TROUBLE : EXIT_CHECK_FAILED;
}

void note_chance(const struct writer *writer, const struct framing *framing, double chance)
{
    static const char words[] = "the chance of a wrong repair of a badly damaged frame";
    const double odds = floor(1 / chance);
    if (codec_check_kind(&framing->check.model) != CODEC_KIND_CRC)
        write_note(writer, "%s is known only for a CRC; do not rely on this repair", words);
    else if (odds < 2)
        write_note(writer, "%s may be high; do not rely on this repair", words);
    else
        write_note(writer, odds < 1e12 ? "%s is at most 1 in %.0f" : "%s is at most 1 in %.2g",
                   words, odds);
}
