#include "win32.h"

bool succeeded(BOOL result)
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

HANDLE handle_of(int fd)
{
    return (HANDLE)_get_osfhandle(fd); /* NOLINT(performance-no-int-to-ptr) */
}

bool is_handle(HANDLE handle)
{
    return (intptr_t)handle != -1;
}

bool narrow(const wchar_t *wide, char *utf8, size_t size)
{
    return succeeded(WideCharToMultiByte(CP_UTF8, 0, wide, -1, utf8, (int)size, NULL, NULL));
}

bool widen(unsigned code_page, const char *text, wchar_t wide[OS_PATH_SIZE])
{
    return succeeded(
        MultiByteToWideChar(code_page, MB_ERR_INVALID_CHARS, text, -1, wide, OS_PATH_SIZE));
}
