/* Describing, reading and writing files. */
#include "win32.h"

enum { MAX_TRANSFER = 1 << 30 };

/* FNV-1a of the file's full name. Without a name, a number that no other file has. */
static uint64_t hash_of_name(HANDLE handle)
{
    wchar_t name[OS_PATH_SIZE];
    const DWORD length = GetFinalPathNameByHandleW(handle, name, OS_PATH_SIZE, VOLUME_NAME_NT);
    if (length == 0 || length >= OS_PATH_SIZE)
        return os_fresh_number();
    uint64_t hash = 0xcbf29ce484222325;
    for (DWORD i = 0; i < length; i++)
        hash = (hash ^ name[i]) * 0x100000001b3;
    return hash;
}

/* ReFS numbers its files with 128 bits. A file system that has no numbers, as on some network
 * drives, gives every file all zeros or all ones, and there only the name tells two files apart. */
static void identify(HANDLE handle, struct os_file *file)
{
    enum { FILE_ID_INFO_CLASS = 18 };
    struct { /* FILE_ID_INFO, which MinGW's headers may lack */
        uint64_t volume, low, high;
    } id;
    if (GetFileInformationByHandleEx(handle, (FILE_INFO_BY_HANDLE_CLASS)FILE_ID_INFO_CLASS, &id,
                                     sizeof id) &&
        (id.low != 0 || id.high != 0)) {
        file->number = id.low;
        file->number_high = id.high;
    }
    const bool all_zeros = file->number == 0 && file->number_high == 0;
    const bool all_ones =
        file->number == UINT64_MAX && (file->number_high == 0 || file->number_high == UINT64_MAX);
    if (all_zeros || all_ones)
        file->number = hash_of_name(handle);
}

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
    identify(handle, file);
    return true;
}

bool os_describe_path(const char *path, struct os_file *file)
{
    const int fd = open_existing(path, FILE_READ_ATTRIBUTES);
    return fd >= 0 && os_describe(fd, file) && os_close(fd);
}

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
