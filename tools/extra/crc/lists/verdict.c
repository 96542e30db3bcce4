#include "verdict.h"

#include "names.h"

#include <inttypes.h>

void give_verdict(struct tally *tally, const char *name, enum verdict verdict)
{
    tally->files[verdict]++;
    if (tally->quiet && verdict == INTACT)
        return;
    /* As sha256sum does, escape only what would break the line. */
    const bool escaped = has_line_end(name);
    if (escaped)
        putchar('\\');
    print_name(name, escaped);
    puts(verdict == INTACT ? ": OK" : ": FAILED");
    check_stdout();
}

uint64_t verdict_count(const struct tally *tally)
{
    return tally->files[INTACT] + tally->files[DIFFERENT] + tally->files[UNCHECKED];
}

enum exit_status sum_up(const struct tally *tally)
{
    const uint64_t total = verdict_count(tally);
    const uint64_t unchecked = tally->files[UNCHECKED];
    const uint64_t failed = tally->files[DIFFERENT] + unchecked;
    char of_which[64] = "";
    if (unchecked > 0)
        snprintf(of_which, sizeof of_which, " (%" PRIu64 " could not be checked)", unchecked);

    if (tally->bad_lines > 0)
        warn_user("%" PRIu64 " %s not understood", tally->bad_lines,
                  tally->bad_lines == 1 ? "line was" : "lines were");
    if (failed > 0)
        warn_user("%" PRIu64 " of %" PRIu64 " %s failed%s", failed, total,
                  total == 1 ? "file" : "files", of_which);
    if (unchecked > 0 || tally->bad_lines > 0)
        return EXIT_TROUBLE;
    return failed > 0 ? EXIT_CHECK_FAILED : EXIT_GOOD;
}
