#include "left_out.h"

#include <inttypes.h>
#include <string.h>

enum { SAMPLE_CHARACTERS = 32 };

void take_sample(char sample[SAMPLE_SIZE], const struct line *line, const char *first,
                 const char *stop)
{
    const size_t characters = (size_t)(stop - first);
    struct scanner scanner = scan(text_at(line, first));
    for (size_t i = 0; i < smaller(characters, SAMPLE_CHARACTERS); i++) {
        const char *start = scanner.at;
        const uint32_t c = peek(&scanner);
        advance(&scanner);
        const size_t size = (size_t)(scanner.at - start);
        if (c > 0xa0 && size > 1) {
            memcpy(sample, start, size);
            sample += size;
        } else {
            *sample++ = c >= ' ' && c < 0x7f ? (char)c : '?';
        }
    }
    snprintf(sample, sizeof "...", "%s", characters > SAMPLE_CHARACTERS ? "..." : "");
}

void leave_out(struct left_out *left_out, enum omission kind, const struct line *line,
               const char *start, const char *stop)
{
    const ptrdiff_t to_plain = line->plain - line->code;
    start += to_plain;
    stop += to_plain;
    const char *substance = start;
    while (substance < stop && is_in(*substance, " \t,;()[]{}\"'"))
        substance++;
    struct omitted *omitted = &left_out->kinds[kind];
    if (substance >= stop || omitted->count++ > 0)
        return;
    start += strspn(start, " \t,");
    while (is_in(stop[-1], " \t"))
        stop--;
    omitted->line = line->number;
    take_sample(omitted->sample, line, start - to_plain, stop - to_plain);
}

bool nothing_left_out(const struct left_out *left_out)
{
    for (size_t i = 0; i < OMISSIONS; i++)
        if (left_out->kinds[i].count > 0)
            return false;
    return true;
}

void report_left_out(const struct left_out *left_out, const char *unit)
{
    static const char *const nouns[OMISSIONS][2] = {
        [TEXT_LINE] = {"line with no frame", "lines with no frame"},
        [OFFSET] = {"offset", "offsets"},
        [PREFIX] = {"prefix", "prefixes"},
        [TEXT_COLUMN] = {"text column", "text columns"},
        [NOTE] = {"note", "notes"},
    };
    char list[OMISSIONS * 256] = "";
    size_t length = 0;
    for (size_t i = 0; i < OMISSIONS; i++) {
        const struct omitted *omitted = &left_out->kinds[i];
        if (omitted->count == 0)
            continue;
        char place[40] = "";
        if (unit != NULL)
            snprintf(place, sizeof place, "%.10s %" PRIu64 ": ", unit, omitted->line);
        length += (size_t)snprintf(list + length, sizeof list - length, "%s%" PRIu64 " %s (%s'%s')",
                                   length > 0 ? ", " : "", omitted->count,
                                   nouns[i][omitted->count > 1], place, omitted->sample);
    }
    if (left_out->joined > 1)
        warn_user("took %" PRIu64 " frames as one message%s%s", left_out->joined,
                  length > 0 ? ", and left out " : "", list);
    else if (length > 0)
        warn_user("left out %s", list);
    if (*left_out->doubtful != '\0')
        warn_user("took '%s' as data, though it is not written like the other bytes; delete it if "
                  "it is an address, a counter or a note",
                  left_out->doubtful);
    if (left_out->assumed_order)
        warn_user("read each pair of bytes in the order written; if the dump is from xxd -e, which "
                  "swaps them, dump the file again without -e");
}
