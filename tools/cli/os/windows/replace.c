/* Making a new file, and putting it in the place of an old one. */
#include "win32.h"

/* Creates the file with these parts of the target's security descriptor. */
static int create_like(const char *path, const char *target, SECURITY_INFORMATION parts)
{
    const DWORD kept = FILE_ATTRIBUTE_HIDDEN | FILE_ATTRIBUTE_SYSTEM | FILE_ATTRIBUTE_ENCRYPTED;
    static uint64_t security[(1 << 16) / 8 + 32]; /* the longest ACL, two names and a header */
    wchar_t wide[OS_PATH_SIZE];
    DWORD size;
    const bool secured = system_path(target, wide) &&
                         GetFileSecurityW(wide, parts, security, sizeof security, &size);
    return open_file(path, GENERIC_WRITE, CREATE_NEW, attributes_of(target) & kept,
                     secured ? security : NULL);
}

/* An administrator may give a file to another owner, but only after asking for the privilege. */
static bool allow_any_owner(bool allow)
{
    TOKEN_PRIVILEGES change = {.PrivilegeCount = 1};
    HANDLE token;
    change.Privileges[0].Attributes = allow ? SE_PRIVILEGE_ENABLED : 0;
    if (!LookupPrivilegeValueW(NULL, L"SeRestorePrivilege", &change.Privileges[0].Luid) ||
        !OpenProcessToken(GetCurrentProcess(), TOKEN_ADJUST_PRIVILEGES, &token))
        return false;
    const bool changed = AdjustTokenPrivileges(token, FALSE, &change, 0, NULL, NULL) &&
                         GetLastError() == ERROR_SUCCESS;
    CloseHandle(token);
    return changed;
}

int os_create_successor(const char *path, const char *target)
{
    if (attributes_of(target) & FILE_ATTRIBUTE_READONLY) {
        errno = EACCES;
        return -1;
    }
    const int old = open_existing(target, GENERIC_WRITE);
    if (old < 0)
        return errno == ENOENT ? open_file(path, GENERIC_WRITE, CREATE_NEW, 0, NULL) : -1;
    os_close(old);

    /* As on Unix, someone who may not give files away becomes the owner, and the access list stays.
     */
    const bool privileged = allow_any_owner(true);
    const int fd = create_like(path, target,
                               OWNER_SECURITY_INFORMATION | GROUP_SECURITY_INFORMATION |
                                   DACL_SECURITY_INFORMATION);
    if (privileged)
        allow_any_owner(false);
    return fd >= 0 ? fd : create_like(path, target, DACL_SECURITY_INFORMATION);
}

int os_create_scratch(const char *path)
{
    return open_file(path, GENERIC_READ | GENERIC_WRITE, CREATE_NEW,
                     FILE_ATTRIBUTE_TEMPORARY | FILE_FLAG_DELETE_ON_CLOSE, NULL);
}

/* Replaces even a file that is open, in one step. It needs NTFS, and Windows 10 of 2017 or later.
 */
static bool rename_as_posix(const char *from, const wchar_t *target)
{
    enum { RENAME_INFO_EX = 22, REPLACE_IF_EXISTS = 1, POSIX_SEMANTICS = 2 };
    struct { /* FILE_RENAME_INFO with flags, which MinGW's headers may lack */
        DWORD flags;
        HANDLE directory;
        DWORD name_size;
        wchar_t name[OS_PATH_SIZE];
    } request = {.flags = REPLACE_IF_EXISTS | POSIX_SEMANTICS,
                 .name_size = (DWORD)(wcslen(target) * sizeof *target)};
    wmemcpy(request.name, target, wcslen(target));
    const int fd = open_existing(from, DELETE | SYNCHRONIZE);
    if (fd < 0)
        return false;
    const bool renamed = SetFileInformationByHandle(
        handle_of(fd), (FILE_INFO_BY_HANDLE_CLASS)RENAME_INFO_EX, &request, sizeof request);
    os_close(fd);
    return renamed;
}

/* Elsewhere an open file can only be renamed first, so for a moment the target has another name. */
static bool rename_in_two_steps(const wchar_t *source, const wchar_t *target)
{
    wchar_t aside[OS_PATH_SIZE + 1];
    wmemcpy(wmemcpy(aside, source, wcslen(source)) + wcslen(source), L"~", 2);
    if (!succeeded(MoveFileExW(target, aside, 0)))
        return false;
    const bool moved = succeeded(MoveFileExW(source, target, MOVEFILE_WRITE_THROUGH));
    if (moved)
        DeleteFileW(aside);
    else
        MoveFileExW(aside, target, 0);
    return moved;
}

bool os_rename(const char *from, const char *to)
{
    wchar_t source[OS_PATH_SIZE];
    wchar_t target[OS_PATH_SIZE];
    if (!system_path(from, source) || !system_path(to, target))
        return false;
    if (succeeded(MoveFileExW(source, target, MOVEFILE_REPLACE_EXISTING)))
        return true;
    /* That fails if the target is open, as our input is. */
    return errno != ENOENT &&
           (rename_as_posix(from, target) || rename_in_two_steps(source, target));
}

bool os_remove(const char *path)
{
    wchar_t wide[OS_PATH_SIZE];
    return system_path(path, wide) && succeeded(DeleteFileW(wide));
}
