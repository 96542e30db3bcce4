/* A zip ends with a record that points to its directory. The directory has an entry for each
 * member, which points to a header in front of the member's data. Numbers too large for their
 * fields are in the records of Zip64, which some sites write for small files too. */
#include "formats.h"
#include "inflate.h"

#include <stdlib.h>
#include <string.h>

enum { END_SIZE = 22, LOCATOR_SIZE = 20, END64_SIZE = 56, ENTRY_SIZE = 46, HEADER_SIZE = 30 };
enum { STORED = 0, DEFLATED = 8, DEFLATED_64 = 9 };

struct entry {
    char *name;
    unsigned method;
    bool encrypted, is_link;
    uint32_t crc;
    uint64_t size, packed_size, header_at;
};

/* The record at this offset, or NULL unless it is all there and starts with its signature. */
static const uint8_t *record_at(const struct buffer *file, uint64_t offset, uint64_t size,
                                const char *signature)
{
    if (offset > file->size || size > file->size - offset)
        return NULL;
    const uint8_t *record = file->bytes + offset;
    return memcmp(record, signature, strlen(signature)) == 0 ? record : NULL;
}

/* A comment may follow the last record. */
static bool find_directory(const struct buffer *file, uint64_t *offset, uint64_t *count)
{
    for (size_t at = file->size; at-- > 0 && file->size - at <= END_SIZE + UINT16_MAX;) {
        const uint8_t *end = record_at(file, at, END_SIZE, "PK\5\6");
        if (end == NULL)
            continue;
        const uint8_t *locator =
            record_at(file, (uint64_t)at - LOCATOR_SIZE, LOCATOR_SIZE, "PK\6\7");
        const uint8_t *end64 =
            locator != NULL ? record_at(file, little_endian(locator + 8, 8), END64_SIZE, "PK\6\6")
                            : NULL;
        *count = end64 != NULL ? little_endian(end64 + 32, 8) : little_endian(end + 10, 2);
        *offset = end64 != NULL ? little_endian(end64 + 48, 8) : little_endian(end + 16, 4);
        return true;
    }
    return false;
}

static void read_zip64_field(struct entry *entry, const uint8_t *field, size_t size)
{
    uint64_t *const numbers[] = {&entry->size, &entry->packed_size, &entry->header_at};
    for (size_t i = 0, at = 0; i < COUNT_OF(numbers) && at + 8 <= size; i++) {
        if (*numbers[i] == UINT32_MAX) {
            *numbers[i] = little_endian(field + at, 8);
            at += 8;
        }
    }
}

/* It holds the name again in UTF-8, after a version and the CRC of the name that it stands for. */
static void read_unicode_field(struct entry *entry, const uint8_t *field, size_t size)
{
    if (size > 5 && little_endian(field + 1, 4) == crc32_of(entry->name, strlen(entry->name))) {
        free(entry->name);
        entry->name = text_of("%.*s", (int)size - 5, (const char *)field + 5);
    }
}

static void read_extra_fields(struct entry *entry, const uint8_t *fields, size_t size)
{
    enum { ZIP64 = 1, UNICODE_PATH = 0x7075 };
    for (size_t at = 0; at + 4 <= size;) {
        const uint64_t kind = little_endian(fields + at, 2);
        const size_t length = smaller((size_t)little_endian(fields + at + 2, 2), size - at - 4);
        if (kind == ZIP64)
            read_zip64_field(entry, fields + at + 4, length);
        if (kind == UNICODE_PATH)
            read_unicode_field(entry, fields + at + 4, length);
        at += 4 + length;
    }
}

/* Moves the offset to the next entry. */
static bool read_entry(const struct buffer *file, uint64_t *offset, struct entry *entry)
{
    enum { UNIX_KIND = 0170000, UNIX_LINK = 0120000 };
    const uint8_t *record = record_at(file, *offset, ENTRY_SIZE, "PK\1\2");
    if (record == NULL)
        return false;
    const size_t name_size = (size_t)little_endian(record + 28, 2);
    const size_t extra_size = (size_t)little_endian(record + 30, 2);
    if (record_at(file, *offset, ENTRY_SIZE + name_size + extra_size, "") == NULL)
        return false;
    *entry = (struct entry){
        .name = text_of("%.*s", (int)name_size, (const char *)record + ENTRY_SIZE),
        .encrypted = (record[8] & 1) != 0,
        .method = (unsigned)little_endian(record + 10, 2),
        .crc = (uint32_t)little_endian(record + 16, 4),
        .packed_size = little_endian(record + 20, 4),
        .size = little_endian(record + 24, 4),
        .is_link = (little_endian(record + 40, 2) & UNIX_KIND) == UNIX_LINK,
        .header_at = little_endian(record + 42, 4),
    };
    read_extra_fields(entry, record + ENTRY_SIZE + name_size, extra_size);
    *offset += ENTRY_SIZE + name_size + extra_size + little_endian(record + 32, 2);
    return true;
}

static bool read_data(const struct buffer *file, const struct entry *entry, struct buffer *data)
{
    const uint8_t *header = record_at(file, entry->header_at, HEADER_SIZE, "PK\3\4");
    if (header == NULL)
        return false;
    const uint64_t start = entry->header_at + HEADER_SIZE + little_endian(header + 26, 2) +
                           little_endian(header + 28, 2);
    struct compressed packed = {record_at(file, start, entry->packed_size, ""),
                                (size_t)entry->packed_size, entry->method == DEFLATED_64};
    if (packed.bytes == NULL)
        return false;
    if (entry->method == STORED || packed.size == 0)
        buffer_add(data, packed.bytes, packed.size);
    else if (inflate(&packed, data, (size_t)entry->size) != INFLATED)
        return false;
    return data->size == entry->size && crc32_of(buffer_text(data), data->size) == entry->crc;
}

static bool add_entry(struct archive *archive, const struct buffer *file, const struct entry *entry)
{
    if (entry->encrypted)
        return archive_refuse(archive, "it is locked with a password");
    if (entry->method != STORED && entry->method != DEFLATED && entry->method != DEFLATED_64)
        return archive_refuse(archive, "it uses an unusual compression, so unpack it first");
    if (entry->size > archive->limit - archive->size)
        return archive_refuse_size(archive);
    struct buffer data = {0};
    const bool added =
        read_data(file, entry, &data)
            ? archive_add(archive, entry->name, entry->is_link ? MEMBER_LINK : MEMBER_FILE,
                          data.bytes, data.size)
            : archive_refuse_damage(archive);
    buffer_free(&data);
    return added;
}

bool read_zip(struct archive *archive, const struct buffer *file)
{
    uint64_t offset;
    uint64_t count;
    if (!find_directory(file, &offset, &count))
        return archive_refuse_damage(archive);
    for (bool good = true; good && count > 0; count--) {
        struct entry entry;
        if (!read_entry(file, &offset, &entry))
            return archive_refuse_damage(archive);
        good = add_entry(archive, file, &entry);
        free(entry.name);
    }
    return archive->trouble == NULL;
}
