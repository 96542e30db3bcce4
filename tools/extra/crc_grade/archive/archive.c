#include "archive.h"

#include "cli/os/extra/process.h"

#include <codec/crc.h>

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_MEMBERS = 50000 };

bool archive_refuse(struct archive *archive, const char *format, ...)
{
    struct buffer trouble = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&trouble, format, arguments);
    va_end(arguments);
    free(archive->trouble);
    archive->trouble = (char *)trouble.bytes;
    return false;
}

bool archive_refuse_damage(struct archive *archive)
{
    return archive_refuse(archive, "it is damaged, or it is not a zip or tar file");
}

bool archive_refuse_size(struct archive *archive)
{
    return archive_refuse(archive, "it unpacks to more than %zu MiB", archive->limit >> 20);
}

bool archive_add(struct archive *archive, const char *name, enum member_kind kind,
                 const uint8_t *bytes, size_t size)
{
    if (archive->count == MAX_MEMBERS)
        return archive_refuse(archive, "it holds more than %d files", MAX_MEMBERS);
    if (strlen(name) >= OS_PATH_SIZE)
        return archive_refuse(archive, "a name in it has %d bytes or more", OS_PATH_SIZE);
    if (size > archive->limit - archive->size)
        return archive_refuse_size(archive);
    struct member member = {.name = text_of("%s", name), .kind = kind, .size = size};
    if (kind == MEMBER_FILE) {
        member.path = text_of("%s/%zu", archive->directory, archive->count);
        if (!os_put_file(member.path, bytes, size))
            fail("cannot write %s: %s", member.path, strerror(errno));
    }
    archive->size += size;
    archive->members = reallocate(archive->members, (archive->count + 1) * sizeof member);
    archive->members[archive->count++] = member;
    return true;
}

void archive_free(struct archive *archive)
{
    for (size_t i = 0; i < archive->count; i++) {
        free(archive->members[i].name);
        free(archive->members[i].path);
    }
    free(archive->members);
    free(archive->trouble);
}

uint64_t little_endian(const uint8_t *bytes, size_t size)
{
    uint64_t number = 0;
    while (size > 0)
        number = number << 8 | bytes[--size];
    return number;
}

/* For the main thread alone. */
uint32_t crc32_of(const void *bytes, size_t size)
{
    static const struct codec_crc_model model = {.width = 32,
                                                 .poly = {.low = 0x04c11db7},
                                                 .init = {.low = 0xffffffff},
                                                 .refin = true,
                                                 .refout = true,
                                                 .xorout = {.low = 0xffffffff}};
    static struct codec_crc crc;
    if (crc.model.width == 0)
        require(codec_crc_init(&crc, &model));
    return (uint32_t)codec_crc_update(&crc, crc.empty, bytes, size).low;
}
