#include "report.h"

#include "progress.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *tool_name = "crckit";

/* Why stdout could not be flushed. By the time that this is reported, errno may have changed. */
static int stdout_error;

static void try_flush_stdout(void)
{
    fflush(stdout);
    if (ferror(stdout) && stdout_error == 0)
        stdout_error = errno;
}

void report_start(const char *tool)
{
    tool_name = tool;
    os_start();
}

VPRINTF_LIKE(1) static void say(const char *format, va_list arguments)
{
    progress_end();
    try_flush_stdout(); /* keeps results and messages in order when both go to one file */
    fprintf(stderr, "%s: ", tool_name);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
}

void warn_user(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say(format, arguments);
    va_end(arguments);
}

void hint(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (os_is_terminal(OS_STDERR))
        say(format, arguments);
    va_end(arguments);
}

_Noreturn void fail(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say(format, arguments);
    va_end(arguments);
    exit(EXIT_TROUBLE);
}

_Noreturn void fail_as_handout(const char *message, const char *reason)
{
    fprintf(stderr, "%s\n", message);
    if (reason != NULL)
        hint("%s", reason);
    exit(EXIT_TROUBLE);
}

void require(enum codec_status status)
{
    if (status != CODEC_OK)
        fail("%s", codec_status_message(status));
}

void buffer_stderr(void)
{
    static char buffer[1 << 16];
    if (!os_is_terminal(OS_STDERR))
        setvbuf(stderr, buffer, _IOFBF, sizeof buffer);
}

void flush_log(FILE *log)
{
    if (fflush(log) != 0 || ferror(log))
        fail("cannot write the log: %s", strerror(errno));
}

void check_stdout(void)
{
    if (ferror(stdout))
        fail("cannot write to standard output: %s",
             strerror(stdout_error != 0 ? stdout_error : errno));
}

void flush_stdout(void)
{
    try_flush_stdout();
    check_stdout();
}

int finish(enum exit_status status)
{
    progress_end();
    flush_stdout();
    return (int)status;
}
