/* Lines of typed or saved text, ended by LF, CRLF or CR, in UTF-8 or in UTF-16 with a BOM. */
#ifndef CLI_LINES_H
#define CLI_LINES_H

#include "cli/parse/text.h"
#include "input.h"

enum { MAX_LINE = 1 << 20 };

enum line_style {
    LINES_TYPED,    /* blank lines and # comments are skipped */
    LINES_VERBATIM, /* only empty lines are */
    LINES_BINARY,   /* and a line may hold zero bytes */
};

struct lines {
    char *text; /* the current line in UTF-8, without its end, and terminated */
    size_t length;
    uint64_t number;
    const char *prompt; /* shown on a terminal */
    bool interactive;
    enum exit_status status; /* EXIT_TROUBLE once a line was refused, except at a prompt */
    uint64_t refused;        /* lines, so far */
    void (*catch_up)(void); /* may be set: called before any message, and before a wait for input */

    /* Private. */
    struct input input;
    enum line_style style;
    enum { UNKNOWN, BYTES, UTF16_LITTLE, UTF16_BIG } encoding;
    bool after_cr;
    size_t at, filled;
    uint8_t buffer[1 << 14];
};

void lines_open(struct lines *lines, const char *path, enum line_style style, const char *prompt);

/* False at the end, or after "q" at a prompt. A line that is not text, or is too long, is refused
 * and skipped. */
bool lines_next(struct lines *lines);

/* For LINES_BINARY: refuses the current line and returns false if it holds a zero byte. */
bool lines_require_text(struct lines *lines);

/* Reports a problem with the current line, or with an earlier one. */
void lines_refuse(struct lines *lines, const struct problem *problem);
void lines_refuse_earlier(struct lines *lines, uint64_t number, const struct problem *problem);

/* Returns the status. */
enum exit_status lines_close(struct lines *lines);

#endif
