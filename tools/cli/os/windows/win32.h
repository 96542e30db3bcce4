/* What the Windows files share; they are for MinGW. Windows speaks UTF-16 and the tools UTF-8, so
 * each name is converted, as are the arguments and all that passes to or from the console. */
#ifndef OS_WIN32_H
#define OS_WIN32_H

#include "cli/os/os.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>
#include <windows.h>

/* Sets errno, and returns false. */
static inline bool fail_with(int cause)
{
    errno = cause;
    return false;
}

/* Passes on the result of a Windows call, and puts the cause of a failure in errno. */
bool succeeded(BOOL result);

HANDLE handle_of(int fd);
bool is_handle(HANDLE handle);

bool narrow(const wchar_t *wide, char *utf8, size_t size);
bool widen(unsigned code_page, const char *text, wchar_t wide[OS_PATH_SIZE]);

/* The full path, in the \\?\ form if it is too long for the plain one. A device is \\.\NAME. */
bool system_path(const char *path, wchar_t result[OS_PATH_SIZE]);

/* A descriptor for the file. Others may rename or remove it meanwhile, as on Unix. */
int open_file(const char *path, DWORD access, DWORD creation, DWORD flags, void *security);

/* The same for a file or directory that exists. */
int open_existing(const char *path, DWORD access);

/* 0 if there is no such file. */
DWORD attributes_of(const char *path);

bool is_console(HANDLE handle);

/* A line as a Unix terminal gives it: in UTF-8, ending in LF, and empty for Ctrl-Z. */
bool read_console(HANDLE keyboard, void *bytes, size_t size, size_t *count);

#endif
