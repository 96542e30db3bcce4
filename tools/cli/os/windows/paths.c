/* File names, and opening a file by its name. */
#include "win32.h"

enum { SHARE_ALL = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE };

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

bool system_path(const char *path, wchar_t result[OS_PATH_SIZE])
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

int open_file(const char *path, DWORD access, DWORD creation, DWORD flags, void *security)
{
    wchar_t wide[OS_PATH_SIZE];
    SECURITY_ATTRIBUTES attributes = {sizeof attributes, security, FALSE};
    if (!system_path(path, wide))
        return -1;
    HANDLE handle = CreateFileW(wide, access, SHARE_ALL, &attributes, creation, flags, NULL);
    return succeeded(is_handle(handle)) ? _open_osfhandle((intptr_t)handle, _O_BINARY) : -1;
}

int open_existing(const char *path, DWORD access)
{
    return open_file(path, access, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, NULL);
}

DWORD attributes_of(const char *path)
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
