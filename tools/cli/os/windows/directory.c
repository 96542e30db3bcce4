#include "win32.h"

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
