/* The C library would show UTF-8 as another code page, a byte at a time. So a standard stream that
 * is a console is given a pipe instead, which a thread empties onto the screen. */
#include "win32.h"

static struct {
    HANDLE screen, pipe_out, pipe_in;
    WORD plain_colours;
    bool relays[OS_STDERR + 1];
} console;

bool is_console(HANDLE handle)
{
    DWORD mode;
    return GetConsoleMode(handle, &mode);
}

/* How many of the bytes are whole characters and whole escape sequences. */
static DWORD whole_part(const char *bytes, DWORD count)
{
    enum { LONGEST_ESCAPE = 8 };
    static const uint8_t least_lead[] = {0xc0, 0xe0, 0xf0};
    for (DWORD back = 0; back < LONGEST_ESCAPE && back < count; back++) {
        const uint8_t byte = (uint8_t)bytes[count - 1 - back];
        if (byte == 'm')
            break;
        if (byte == '\033' || (back < 3 && byte >= least_lead[back]))
            return count - 1 - back;
    }
    return count;
}

static size_t length_if_starts(const wchar_t *text, size_t length, const wchar_t *start)
{
    return wcslen(start) <= length && wmemcmp(text, start, wcslen(start)) == 0 ? wcslen(start) : 0;
}

/* Not every console knows escape sequences, so the two that the tools use are carried out here. */
static void show(const wchar_t *text, size_t length)
{
    const WORD red_colours = (console.plain_colours & 0xf0) | FOREGROUND_RED | FOREGROUND_INTENSITY;
    for (size_t step; length > 0; text += step, length -= step) {
        if ((step = length_if_starts(text, length, L"\033[1;31m")) > 0) {
            SetConsoleTextAttribute(console.screen, red_colours);
        } else if ((step = length_if_starts(text, length, L"\033[0m")) > 0) {
            SetConsoleTextAttribute(console.screen, console.plain_colours);
        } else {
            const wchar_t *escape = wmemchr(text + 1, L'\033', length - 1);
            DWORD written;
            step = escape != NULL ? (size_t)(escape - text) : length;
            WriteConsoleW(console.screen, text, (DWORD)step, &written, NULL);
        }
    }
}

static DWORD WINAPI relay(void *unused)
{
    enum { SIZE = 4096 };
    static char bytes[SIZE];
    static wchar_t wide[SIZE];
    DWORD held = 0;
    (void)unused;
    for (DWORD count; ReadFile(console.pipe_out, bytes + held, SIZE - held, &count, NULL);) {
        held += count - (count == 1 && bytes[held] == '\0'); /* see drain_console */
        const DWORD whole = whole_part(bytes, held);
        show(wide, (size_t)MultiByteToWideChar(CP_UTF8, 0, bytes, (int)whole, wide, SIZE));
        held -= whole;
        memmove(bytes, bytes + whole, held);
    }
    return 0;
}

/* A flush waits until the pipe was read. Once one more byte is read too, all before it is shown. */
static void drain_console(void)
{
    DWORD count;
    FlushFileBuffers(console.pipe_in);
    WriteFile(console.pipe_in, "", 1, &count, NULL);
    FlushFileBuffers(console.pipe_in);
}

static bool start_relay(int fd)
{
    CONSOLE_SCREEN_BUFFER_INFO screen;
    console.screen = handle_of(_dup(fd));
    if (!GetConsoleScreenBufferInfo(console.screen, &screen))
        return false;
    console.plain_colours = screen.wAttributes;
    if (!CreatePipe(&console.pipe_out, &console.pipe_in, NULL, 0) ||
        CreateThread(NULL, 0, relay, NULL, 0, NULL) == NULL)
        return false;
    os_at_any_exit(drain_console);
    return true;
}

static void relay_if_console(int fd, FILE *stream)
{
    static int pipe = -1;
    if (!is_console(handle_of(fd)))
        return;
    if (pipe < 0 && start_relay(fd))
        pipe = _open_osfhandle((intptr_t)console.pipe_in, _O_WRONLY | _O_BINARY);
    console.relays[fd] = pipe >= 0 && _dup2(pipe, fd) == 0;
    setvbuf(stream, NULL, _IONBF, 0);
}

bool read_console(HANDLE keyboard, void *bytes, size_t size, size_t *count)
{
    enum { CTRL_Z = 0x1a, LONGEST = 1 << 14 };
    static wchar_t wide[LONGEST];
    static char line[3 * LONGEST];
    static const char *rest = "";
    if (*rest == '\0') {
        DWORD length = 0;
        drain_console();    /* so that the prompt comes first */
        while (length == 0) /* Ctrl-C ends a read with nothing, which is not the end */
            if (!succeeded(ReadConsoleW(keyboard, wide, LONGEST - 1, &length, NULL)))
                return false;
        if (length >= 2 && wide[length - 2] == '\r')
            wide[--length - 1] = '\n';
        wide[length] = '\0';
        wide[wcscspn(wide, (const wchar_t[]){CTRL_Z, '\0'})] = '\0';
        narrow(wide, line, sizeof line);
        rest = line;
    }
    *count = strnlen(rest, size);
    memcpy(bytes, rest, *count);
    rest += *count;
    return true;
}

bool os_has_colour(int fd)
{
    return fd >= 0 && fd <= OS_STDERR && console.relays[fd];
}

bool os_is_terminal(int fd)
{
    return os_has_colour(fd) || is_console(handle_of(fd));
}

void os_start(void)
{
    relay_if_console(OS_STDOUT, stdout);
    relay_if_console(OS_STDERR, stderr);
}
