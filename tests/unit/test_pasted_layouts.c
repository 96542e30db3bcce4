/* The cases in tests/vectors/layouts. Each is a line "== title", perhaps with --bits or --decimal
 * at its end, then a text, then "=> frames" or "=> refused: a part of the message". */
#include "check.h"

#include "paste/reader.h"

#include <codec/bits.h>

#include <inttypes.h>

enum { ROOM = 1 << 13 };

/* As hex, or as bits if it is not a whole number of bytes; after its identifier and a #. */
static int print_frame(char *text, const struct pasted_frame *frame)
{
    const unsigned step = frame->bits.length % 8 == 0 ? 4 : 1;
    int length = frame->has_id ? sprintf(text, "%" PRIx32 "#", frame->id) : 0;
    for (size_t at = 0; at < frame->bits.length; at += step)
        length += sprintf(text + length, "%" PRIx64, codec_read_bits(frame->bits.bytes, at, step));
    return length;
}

static void read_case(const char *text, enum notation notation, char result[ROOM])
{
    struct text_lines lines = {.rest = text};
    struct reading reading;
    pasted_start(&reading, notation, next_text_line, &lines);
    int length = 0;
    enum verdict verdict;
    for (*result = '\0'; (verdict = pasted_next(&reading)) == A_FRAME;) {
        length += sprintf(result + length, "%s", length > 0 ? " " : "");
        length += print_frame(result + length, &reading.frame);
    }
    if (verdict == REFUSED)
        sprintf(result, "refused: line %" PRIu64 ": %s", reading.frame.line,
                reading.problem.message);
    pasted_free(&reading);
    free(lines.line);
}

static void check_case(const char *title, const char *text, const char *wanted)
{
    static const char refusal[] = "refused: ";
    const enum notation notation = strstr(title, "--bits") != NULL      ? IN_BITS
                                   : strstr(title, "--decimal") != NULL ? IN_DECIMAL
                                                                        : IN_HEX;
    char result[ROOM];
    read_case(text, notation, result);
    describe_case("%s gives %s", title, result);
    if (strncmp(wanted, refusal, strlen(refusal)) == 0)
        CHECK(*result == *refusal && strstr(result, wanted + strlen(refusal)) != NULL);
    else
        CHECK(strcmp(result, wanted) == 0);
}

static void check_cases(const char *name)
{
    char line[ROOM];
    const char *root = getenv("ROOT");
    snprintf(line, sizeof line, "%s/tests/vectors/layouts/%s.txt", root != NULL ? root : ".", name);
    FILE *file = fopen(line, "rb");
    if (!CHECK(file != NULL))
        return;
    char title[ROOM] = "";
    char text[ROOM] = "";
    size_t length = 0;
    while (fgets(line, sizeof line, file) != NULL && CHECK(length + strlen(line) + 1 < ROOM)) {
        line[strcspn(line, "\r\n")] = '\0';
        if (strncmp(line, "== ", 3) == 0) {
            memcpy(title, line, sizeof title);
            length = 0;
        } else if (strncmp(line, "=> ", 3) == 0) {
            check_case(title, text, line + 3);
        } else {
            length += (size_t)snprintf(text + length, sizeof text - length, "%s\n", line);
        }
    }
    fclose(file);
}

static void dumps(void)
{
    check_cases("dumps");
}

static void can_logs(void)
{
    check_cases("can");
}

static void other_logs(void)
{
    check_cases("logs");
}

static void literals(void)
{
    check_cases("literals");
}

int main(void)
{
    RUN(dumps);
    RUN(can_logs);
    RUN(other_logs);
    RUN(literals);
    return 0;
}
