#include "cli/files/lines.h"
#include "fuzz.h"

#include <unistd.h>

static void put_on_stdin(const uint8_t *data, size_t size)
{
    int ends[2];
    expect(pipe(ends) == 0 && write(ends[1], data, size) == (ssize_t)size);
    expect(dup2(ends[0], STDIN_FILENO) == STDIN_FILENO);
    close(ends[0]);
    close(ends[1]);
}

/* Without a byte-order mark, binary lines are the input less its line ends. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    for (enum line_style style = LINES_TYPED; style <= LINES_BINARY; style++) {
        const bool exact = style == LINES_BINARY && size > 0 && data[0] < 0xef;
        struct lines lines;
        size_t at = 0;
        put_on_stdin(data, size);
        for (lines_open(&lines, "-", style, NULL); lines_next(&lines); at += lines.length) {
            expect(lines.length > 0 && lines.text[lines.length] == '\0');
            expect(lines.number <= size && strpbrk(lines.text, "\r\n") == NULL);
            while (exact && (data[at] == '\r' || data[at] == '\n'))
                at++;
            expect(!exact || memcmp(lines.text, data + at, lines.length) == 0);
        }
        for (; exact && at < size; at++)
            expect(data[at] == '\r' || data[at] == '\n');
        lines_close(&lines);
    }
    return 0;
}
