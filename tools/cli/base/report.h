/* Messages and exit statuses. */
#ifndef CLI_REPORT_H
#define CLI_REPORT_H

#include "cli/os/os.h"
#include "memory.h"

#include <codec/base.h>

#include <stdio.h>

/* To gcc, plain printf may mean Microsoft's, which knows no %zu. */
#if defined(__clang__)
#define CHECK_FORMAT(format_at, first) __attribute__((format(printf, format_at, first)))
#elif defined(__GNUC__)
#define CHECK_FORMAT(format_at, first) __attribute__((format(gnu_printf, format_at, first)))
#else
#define CHECK_FORMAT(format_at, first)
#endif
#define PRINTF_LIKE(format_at) CHECK_FORMAT(format_at, (format_at) + 1)
#define VPRINTF_LIKE(format_at) CHECK_FORMAT(format_at, 0)

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* From the best to the worst. */
enum exit_status { EXIT_GOOD, EXIT_CHECK_FAILED, EXIT_TROUBLE };

static inline enum exit_status worse(enum exit_status a, enum exit_status b)
{
    return a > b ? a : b;
}

/* Names the tool for its messages, and makes write errors reportable. */
void report_start(const char *tool);

/* "tool: message" on stderr. */
PRINTF_LIKE(1) void warn_user(const char *format, ...);

/* The same, but only on a terminal. */
PRINTF_LIKE(1) void hint(const char *format, ...);

PRINTF_LIKE(1) _Noreturn void fail(const char *format, ...);

/* A handout's message, exactly and alone. Only a terminal also gets the reason, if not NULL. */
_Noreturn void fail_as_handout(const char *message, const char *reason);

/* Fails with the library's message unless the status is CODEC_OK. */
void require(enum codec_status status);

/* For a log with a line for each error: saves a system call a line. Call it before any message. */
void buffer_stderr(void);

/* Flushes such a log, and fails if any of it was lost. */
void flush_log(FILE *log);

/* Fails if anything written to stdout so far was lost. */
void check_stdout(void);

/* The same, after flushing it. */
void flush_stdout(void);

/* Flushes stdout, then returns the status for main. */
int finish(enum exit_status status);

#endif
