/* For MinGW. Windows speaks UTF-16 and the tools UTF-8, so each name is converted here, as are the
 * arguments and all that passes to or from the console. */
#include "os.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>
#include <windows.h>

enum { SHARE_ALL = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, MAX_TRANSFER = 1 << 30 };

static bool fail_with(int cause)
{
    errno = cause;
    return false;
}

/* Passes on the result of a Windows call, and puts the cause of a failure in errno. */
static bool succeeded(BOOL result)
{
    if (result)
        return true;
    switch (GetLastError()) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_NAME:
    case ERROR_INVALID_DRIVE:
    case ERROR_BAD_PATHNAME:
    case ERROR_BAD_NETPATH:
    case ERROR_BAD_NET_NAME:
        return fail_with(ENOENT);
    case ERROR_ACCESS_DENIED:
        return fail_with(EACCES);
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION:
        return fail_with(EBUSY);
    case ERROR_FILE_EXISTS:
    case ERROR_ALREADY_EXISTS:
        return fail_with(EEXIST);
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL:
        return fail_with(ENOSPC);
    case ERROR_BROKEN_PIPE:
    case ERROR_NO_DATA:
        return fail_with(EPIPE);
    case ERROR_WRITE_PROTECT:
        return fail_with(EROFS);
    case ERROR_INVALID_HANDLE:
        return fail_with(EBADF);
    case ERROR_DIRECTORY:
        return fail_with(ENOTDIR);
    case ERROR_FILENAME_EXCED_RANGE:
    case ERROR_INSUFFICIENT_BUFFER:
        return fail_with(ENAMETOOLONG);
    case ERROR_NO_UNICODE_TRANSLATION:
        return fail_with(EILSEQ);
    default:
        return fail_with(EIO);
    }
}

static HANDLE handle_of(int fd)
{
    return (HANDLE)_get_osfhandle(fd); /* NOLINT(performance-no-int-to-ptr) */
}

static bool is_handle(HANDLE handle)
{
    return (intptr_t)handle != -1;
}

static bool narrow(const wchar_t *wide, char *utf8, size_t size)
{
    return succeeded(WideCharToMultiByte(CP_UTF8, 0, wide, -1, utf8, (int)size, NULL, NULL));
}

static bool widen(unsigned code_page, const char *text, wchar_t wide[OS_PATH_SIZE])
{
    return succeeded(
        MultiByteToWideChar(code_page, MB_ERR_INVALID_CHARS, text, -1, wide, OS_PATH_SIZE));
}

/* The console
 *
 * The C library would show UTF-8 as another code page, a byte at a time. So a standard stream that
 * is a console is given a pipe instead, which a thread empties onto the screen. */

static struct {
    HANDLE screen, pipe_out, pipe_in;
    WORD plain_colours;
    bool relays[OS_STDERR + 1];
} console;

static bool is_console(HANDLE handle)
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

/* A line as a Unix terminal gives it: in UTF-8, ending in LF, and empty for Ctrl-Z. */
static bool read_console(HANDLE keyboard, void *bytes, size_t size, size_t *count)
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

/* The arguments */

enum { MAX_COMMAND_LINE = 1 << 15 };
static char argument_text[3 * MAX_COMMAND_LINE];
static bool was_quoted[sizeof argument_text]; /* at the start of each argument */

/* Unquotes one argument in place, by Microsoft's rules, and returns where the next may start.
 * Backslashes count by pairs before a quote, and an odd one makes the quote a plain character. */
static char *take_argument(char *from)
{
    char *const start = from;
    char *to = from;
    bool inside = false;
    while (*from != '\0' && (inside || (*from != ' ' && *from != '\t'))) {
        const size_t slashes = strspn(from, "\\");
        if (from[slashes] != '"') {
            *to++ = *from++;
            continue;
        }
        const bool doubled = slashes % 2 == 0 && inside && from[slashes + 1] == '"';
        to += slashes / 2;
        memset(to - slashes / 2, '\\', slashes / 2);
        from += slashes + 1 + doubled;
        if (slashes % 2 != 0 || doubled)
            *to++ = '"';
        else
            inside = !inside;
        was_quoted[start - argument_text] = true;
    }
    from += *from != '\0';
    *to = '\0';
    return from;
}

int main(int argc, char **argv);
int wmain(void);

/* A program that is linked with -municode starts here. */
int wmain(void)
{
    static char *arguments[MAX_COMMAND_LINE / 2 + 1];
    int count = 0;
    narrow(GetCommandLineW(), argument_text, sizeof argument_text);
    for (char *at = argument_text; *(at += strspn(at, " \t")) != '\0'; at = take_argument(at))
        arguments[count++] = at;
    for (int fd = OS_STDIN; fd <= OS_STDERR; fd++)
        _setmode(fd, _O_BINARY);
    return main(count, arguments);
}

/* In any letter case. Windows' own matching would also try each file's short name. */
static bool matches(const wchar_t *pattern, const wchar_t *name)
{
    const wchar_t *after_star = NULL;
    const wchar_t *retry = NULL;
    while (*name != '\0') {
        if (*pattern == '*') {
            after_star = ++pattern;
            retry = name;
        } else if (*pattern == '?' ||
                   CompareStringOrdinal(pattern, 1, name, 1, TRUE) == CSTR_EQUAL) {
            pattern++;
            name++;
        } else if (after_star != NULL) {
            pattern = after_star;
            name = ++retry;
        } else {
            return false;
        }
    }
    return pattern[wcsspn(pattern, L"*")] == '\0';
}

struct expansion {
    const char *path;
    size_t start, end; /* of its first part that has a wildcard */
    wchar_t pattern[OS_PATH_SIZE];
    os_visitor *visit;
    void *context;
};

static void expand(const char *path, size_t done, os_visitor *visit, void *context);

static void expand_entry(void *context, const char *name, enum os_kind kind)
{
    const struct expansion *job = context;
    wchar_t wide[OS_PATH_SIZE];
    char path[OS_PATH_SIZE];
    if (!widen(CP_UTF8, name, wide) || !matches(job->pattern, wide) ||
        (name[0] == '.' && job->pattern[0] != '.') ||
        snprintf(path, sizeof path, "%.*s%s%s", (int)job->start, job->path, name,
                 job->path + job->end) >= OS_PATH_SIZE)
        return;
    if (strpbrk(job->path + job->end, "*?") != NULL)
        expand(path, job->start + strlen(name), job->visit, job->context);
    else if (os_exists(path))
        job->visit(job->context, path, kind);
}

/* The first `done` characters are taken as they are. */
static void expand(const char *path, size_t done, os_visitor *visit, void *context)
{
    struct expansion job = {.path = path, .visit = visit, .context = context};
    const size_t wildcard = done + strcspn(path + done, "*?");
    char head[OS_PATH_SIZE];
    job.end = wildcard + strcspn(path + wildcard, "/\\");
    snprintf(head, sizeof head, "%.*s", (int)job.end, path);
    job.start = os_directory_length(head);
    const char *pattern = strcmp(head + job.start, "*.*") == 0 ? "*" : head + job.start;
    if (path[wildcard] == '\0' || !widen(CP_UTF8, pattern, job.pattern))
        return;
    memcpy(head + job.start, ".", 2);
    os_list_directory(head, expand_entry, &job);
}

void os_expand(const char *argument, os_visitor *visit, void *context)
{
    const uintptr_t at = (uintptr_t)argument - (uintptr_t)argument_text;
    if (at < sizeof was_quoted && !was_quoted[at] && strpbrk(argument, "*?") != NULL)
        expand(argument, strncmp(argument, "\\\\?\\", 4) == 0 ? 4 : 0, visit, context);
}

/* The process */

void os_start(void)
{
    relay_if_console(OS_STDOUT, stdout);
    relay_if_console(OS_STDERR, stderr);
}

static void (*clean_ups[4])(void);
static atomic_size_t clean_up_count;
static atomic_bool catching_interrupt, interrupted;
static SRWLOCK signal_lock = SRWLOCK_INIT;

_Noreturn void os_die_of_interrupt(void)
{
    os_hold_signals(); /* for good, so that no output is committed from here on */
    for (size_t i = clean_up_count; i-- > 0;)
        clean_ups[i]();
    TerminateProcess(GetCurrentProcess(), STATUS_CONTROL_C_EXIT);
    abort();
}

/* Runs on a thread of its own, beside the program. */
static BOOL WINAPI on_control(DWORD event)
{
    if (event != CTRL_C_EVENT || !catching_interrupt || atomic_exchange(&interrupted, true))
        os_die_of_interrupt();
    return TRUE;
}

void os_at_any_exit(void (*clean_up)(void))
{
    clean_ups[clean_up_count] = clean_up;
    clean_up_count++;
    atexit(clean_up);
    SetConsoleCtrlHandler(on_control, TRUE);
}

void os_hold_signals(void)
{
    AcquireSRWLockExclusive(&signal_lock);
}

void os_release_signals(void)
{
    ReleaseSRWLockExclusive(&signal_lock);
}

void os_catch_interrupt(bool catching)
{
    catching_interrupt = catching;
    SetConsoleCtrlHandler(on_control, TRUE);
}

bool os_interrupted(void)
{
    return interrupted;
}

double os_seconds(void)
{
    LARGE_INTEGER ticks;
    LARGE_INTEGER a_second;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&a_second);
    return (double)ticks.QuadPart / (double)a_second.QuadPart;
}

uint64_t os_fresh_number(void)
{
    static atomic_uint calls;
    FILETIME now;
    GetSystemTimeAsFileTime(&now);
    return ((uint64_t)now.dwHighDateTime << 32 | now.dwLowDateTime) + calls++ +
           ((uint64_t)GetCurrentProcessId() << 40);
}

/* Here free() cannot release aligned memory. */
void *os_allocate_pages(size_t size)
{
    return malloc(size);
}

/* Threads */

struct os_thread {
    HANDLE handle;
    void (*work)(void *context);
    void *context;
};

size_t os_processor_count(void)
{
    SYSTEM_INFO system;
    GetSystemInfo(&system);
    return system.dwNumberOfProcessors;
}

static DWORD WINAPI run_thread(void *argument)
{
    const struct os_thread *thread = argument;
    thread->work(thread->context);
    return 0;
}

struct os_thread *os_thread_start(void (*work)(void *context), void *context)
{
    struct os_thread *thread = malloc(sizeof *thread);
    if (thread == NULL)
        return NULL;
    *thread = (struct os_thread){.work = work, .context = context};
    thread->handle = CreateThread(NULL, 0, run_thread, thread, 0, NULL);
    if (thread->handle != NULL)
        return thread;
    free(thread);
    return NULL;
}

void os_thread_join(struct os_thread *thread)
{
    WaitForSingleObject(thread->handle, INFINITE);
    CloseHandle(thread->handle);
    free(thread);
}

/* Names */

static bool has_drive(const char *path)
{
    return (path[0] | 0x20) >= 'a' && (path[0] | 0x20) <= 'z' && path[1] == ':';
}

size_t os_directory_length(const char *path)
{
    const size_t drive = has_drive(path) ? 2 : 0;
    size_t length = strlen(path);
    while (length > drive && path[length - 1] != '/' && path[length - 1] != '\\')
        length--;
    return length;
}

bool os_is_absolute(const char *path)
{
    return path[0] == '/' || path[0] == '\\' || has_drive(path);
}

const char *os_temporary_directory(void)
{
    static char directory[OS_PATH_SIZE];
    wchar_t wide[OS_PATH_SIZE] = L"";
    if (GetEnvironmentVariableW(L"TMPDIR", wide, OS_PATH_SIZE) == 0)
        GetTempPathW(OS_PATH_SIZE, wide);
    return narrow(wide, directory, sizeof directory) ? directory : ".";
}

/* The full path, in the \\?\ form if it is too long for the plain one. A device is \\.\NAME. */
static bool system_path(const char *path, wchar_t result[OS_PATH_SIZE])
{
    enum { PLAIN_LIMIT = 240, PREFIX = 8 };
    wchar_t given[OS_PATH_SIZE];
    if (*path == '\0')
        return fail_with(ENOENT);
    if (!widen(CP_UTF8, strcmp(path, "/dev/null") == 0 ? "NUL" : path, given))
        return errno == EILSEQ ? fail_with(ENOENT) : false;
    const DWORD length = GetFullPathNameW(given, OS_PATH_SIZE - PREFIX, result, NULL);
    if (length == 0 || length >= OS_PATH_SIZE - PREFIX)
        return fail_with(length == 0 ? ENOENT : ENAMETOOLONG);
    const bool on_network = result[0] == '\\';
    if (length < PLAIN_LIMIT || (on_network && wcschr(L"?.", result[2]) != NULL))
        return true;
    const wchar_t *prefix = on_network ? L"\\\\?\\UNC" : L"\\\\?\\";
    wmemmove(result + wcslen(prefix), result + on_network, length + 1);
    wmemcpy(result, prefix, wcslen(prefix));
    return true;
}

/* A descriptor for the file. Others may rename or remove it meanwhile, as on Unix. */
static int open_file(const char *path, DWORD access, DWORD creation, DWORD flags, void *security)
{
    wchar_t wide[OS_PATH_SIZE];
    SECURITY_ATTRIBUTES attributes = {sizeof attributes, security, FALSE};
    if (!system_path(path, wide))
        return -1;
    HANDLE handle = CreateFileW(wide, access, SHARE_ALL, &attributes, creation, flags, NULL);
    return succeeded(is_handle(handle)) ? _open_osfhandle((intptr_t)handle, _O_BINARY) : -1;
}

/* The flag allows a directory too. */
static int open_existing(const char *path, DWORD access)
{
    return open_file(path, access, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, NULL);
}

static DWORD attributes_of(const char *path)
{
    wchar_t wide[OS_PATH_SIZE];
    const DWORD attributes = system_path(path, wide) ? GetFileAttributesW(wide) : 0;
    return attributes != INVALID_FILE_ATTRIBUTES ? attributes : 0;
}

bool os_follow_links(char path[OS_PATH_SIZE])
{
    wchar_t wide[OS_PATH_SIZE];
    if ((attributes_of(path) & FILE_ATTRIBUTE_REPARSE_POINT) == 0)
        return true;
    const int fd = open_existing(path, 0);
    if (fd < 0)
        return false;
    const DWORD length = GetFinalPathNameByHandleW(handle_of(fd), wide, OS_PATH_SIZE, 0);
    _close(fd);
    return length > 0 && length < OS_PATH_SIZE ? narrow(wide, path, OS_PATH_SIZE) : true;
}

bool os_decode(unsigned code_page, const char *text, char *utf8, size_t size)
{
    wchar_t wide[OS_PATH_SIZE];
    return widen(code_page, text, wide) && narrow(wide, utf8, size);
}

/* Files */

bool os_describe(int fd, struct os_file *file)
{
    HANDLE handle = handle_of(fd);
    BY_HANDLE_FILE_INFORMATION about;
    if (!is_handle(handle))
        return fail_with(EBADF);
    if (GetFileType(handle) != FILE_TYPE_DISK || !GetFileInformationByHandle(handle, &about)) {
        *file = (struct os_file){.kind = OS_SPECIAL, .number = (uintptr_t)handle};
        return true;
    }
    const bool is_directory = (about.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0;
    *file = (struct os_file){.kind = is_directory ? OS_DIRECTORY : OS_REGULAR,
                             .sized = !is_directory,
                             .size = (uint64_t)about.nFileSizeHigh << 32 | about.nFileSizeLow,
                             .device = about.dwVolumeSerialNumber,
                             .number = (uint64_t)about.nFileIndexHigh << 32 | about.nFileIndexLow};
    return true;
}

bool os_describe_path(const char *path, struct os_file *file)
{
    const int fd = open_existing(path, FILE_READ_ATTRIBUTES);
    return fd >= 0 && os_describe(fd, file) && os_close(fd);
}

static enum os_kind kind_of(const WIN32_FIND_DATAW *entry)
{
    if (entry->dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT &&
        IsReparseTagNameSurrogate(entry->dwReserved0))
        return OS_LINK;
    return entry->dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? OS_DIRECTORY : OS_REGULAR;
}

bool os_list_directory(const char *path, os_visitor *visit, void *context)
{
    char name[OS_PATH_SIZE];
    wchar_t everything[OS_PATH_SIZE];
    WIN32_FIND_DATAW entry;
    snprintf(name, sizeof name, "%s%s*", path,
             os_directory_length(path) < strlen(path) ? "\\" : "");
    if (!system_path(name, everything))
        return false;
    HANDLE search = FindFirstFileW(everything, &entry);
    if (!is_handle(search)) /* an empty drive has not even a "." */
        return succeeded(GetLastError() == ERROR_FILE_NOT_FOUND && os_exists(path));
    do {
        if (narrow(entry.cFileName, name, sizeof name) && strcmp(name, ".") != 0 &&
            strcmp(name, "..") != 0)
            visit(context, name, kind_of(&entry));
    } while (FindNextFileW(search, &entry));
    const bool whole = succeeded(GetLastError() == ERROR_NO_MORE_FILES);
    FindClose(search);
    return whole;
}

int os_create_successor(const char *path, const char *target)
{
    const DWORD kept = FILE_ATTRIBUTE_HIDDEN | FILE_ATTRIBUTE_SYSTEM | FILE_ATTRIBUTE_ENCRYPTED;
    static uint64_t security[(1 << 16) / 8 + 8]; /* the longest ACL, and its header */
    wchar_t wide[OS_PATH_SIZE];
    DWORD size;
    const DWORD attributes = attributes_of(target);
    if (attributes & FILE_ATTRIBUTE_READONLY) {
        errno = EACCES;
        return -1;
    }
    const int old = open_existing(target, GENERIC_WRITE);
    if (old >= 0 ? !os_close(old) : errno != ENOENT)
        return -1;
    const bool secured =
        old >= 0 && system_path(target, wide) &&
        GetFileSecurityW(wide, DACL_SECURITY_INFORMATION, security, sizeof security, &size);
    return open_file(path, GENERIC_WRITE, CREATE_NEW, attributes & kept, secured ? security : NULL);
}

int os_create_scratch(const char *path)
{
    return open_file(path, GENERIC_READ | GENERIC_WRITE, CREATE_NEW,
                     FILE_ATTRIBUTE_TEMPORARY | FILE_FLAG_DELETE_ON_CLOSE, NULL);
}

bool os_rename(const char *from, const char *to)
{
    wchar_t source[OS_PATH_SIZE];
    wchar_t target[OS_PATH_SIZE];
    wchar_t aside[OS_PATH_SIZE + 1];
    if (!system_path(from, source) || !system_path(to, target))
        return false;
    if (succeeded(MoveFileExW(source, target, MOVEFILE_REPLACE_EXISTING)))
        return true;

    /* A file that is open, as our input is, cannot be replaced. But it can step aside. */
    wmemcpy(wmemcpy(aside, source, wcslen(source)) + wcslen(source), L"~", 2);
    if (errno == ENOENT || !MoveFileExW(target, aside, 0))
        return false;
    const bool moved = succeeded(MoveFileExW(source, target, MOVEFILE_WRITE_THROUGH));
    if (moved)
        DeleteFileW(aside);
    else
        MoveFileExW(aside, target, 0);
    return moved;
}

bool os_remove(const char *path)
{
    wchar_t wide[OS_PATH_SIZE];
    return system_path(path, wide) && succeeded(DeleteFileW(wide));
}

/* Open files */

int os_open(const char *path)
{
    return open_existing(path, GENERIC_READ);
}

bool os_is_written_in_place(const char *path)
{
    wchar_t wide[OS_PATH_SIZE];
    struct os_file file;
    return (system_path(path, wide) && wcsncmp(wide, L"\\\\.\\", 4) == 0) ||
           (os_describe_path(path, &file) && file.kind != OS_REGULAR);
}

int os_open_in_place(const char *path)
{
    if ((attributes_of(path) & FILE_ATTRIBUTE_DIRECTORY) == 0)
        return open_existing(path, GENERIC_WRITE);
    errno = EISDIR;
    return -1;
}

int os_duplicate(int fd)
{
    return _dup(fd);
}

static bool read_file(int fd, void *bytes, size_t size, size_t *count, OVERLAPPED *place)
{
    DWORD got = 0;
    const BOOL done = ReadFile(handle_of(fd), bytes, (DWORD)min(size, MAX_TRANSFER), &got, place);
    *count = got;
    return succeeded(done || GetLastError() == ERROR_HANDLE_EOF ||
                     GetLastError() == ERROR_BROKEN_PIPE);
}

bool os_read(int fd, void *bytes, size_t size, size_t *count)
{
    *count = 0;
    return is_console(handle_of(fd)) ? read_console(handle_of(fd), bytes, size, count)
                                     : read_file(fd, bytes, size, count, NULL);
}

bool os_read_at(int fd, uint64_t offset, void *bytes, size_t size, size_t *count)
{
    OVERLAPPED place = {.Offset = (DWORD)offset, .OffsetHigh = (DWORD)(offset >> 32)};
    return read_file(fd, bytes, size, count, &place);
}

bool os_write(int fd, const void *bytes, size_t size)
{
    DWORD count;
    for (size_t done = 0; done < size; done += count)
        if (!succeeded(WriteFile(handle_of(fd), (const uint8_t *)bytes + done,
                                 (DWORD)min(size - done, MAX_TRANSFER), &count, NULL)))
            return false;
    return true;
}

bool os_position(int fd, uint64_t *offset)
{
    const int64_t position = _telli64(fd);
    *offset = (uint64_t)position;
    return position >= 0;
}

bool os_seek(int fd, uint64_t offset)
{
    return _lseeki64(fd, (int64_t)offset, SEEK_SET) >= 0;
}

bool os_sync(int fd)
{
    return succeeded(FlushFileBuffers(handle_of(fd)));
}

bool os_close(int fd)
{
    return _close(fd) == 0;
}
