/* A tar file is a row of 512-byte blocks: a header for each member, and then its data. A long name
 * comes in a member of its own, in front of the one that it names. */
#include "formats.h"
#include "inflate.h"

#include <stdlib.h>
#include <string.h>

enum { BLOCK = 512, NAME_SIZE = 100, SIZE_AT = 124, SUM_AT = 148, SUM_SIZE = 8, TYPE_AT = 156 };
enum { MAGIC_AT = 257, PREFIX_AT = 345, PREFIX_SIZE = 155 };

static uint64_t octal_at(const uint8_t *field, int size)
{
    char *digits = text_of("%.*s", size, (const char *)field);
    const uint64_t number = strtoull(digits, NULL, 8);
    free(digits);
    return number;
}

/* The sum counts its own field as spaces. */
static bool is_header(const uint8_t *block)
{
    uint64_t sum = 0;
    for (size_t i = 0; i < BLOCK; i++)
        sum += i >= SUM_AT && i < SUM_AT + SUM_SIZE ? ' ' : block[i];
    return sum == octal_at(block + SUM_AT, SUM_SIZE);
}

static char *name_in_header(const uint8_t *header)
{
    const char *text = (const char *)header;
    if (memcmp(text + MAGIC_AT, "ustar", sizeof "ustar") == 0 && text[PREFIX_AT] != '\0')
        return text_of("%.*s/%.*s", PREFIX_SIZE, text + PREFIX_AT, NAME_SIZE, text);
    return text_of("%.*s", NAME_SIZE, text);
}

/* The records of POSIX are lines such as "18 path=hw/main.c". NULL if none gives a path. */
static char *name_in_records(const uint8_t *records, size_t size)
{
    static const char key[] = " path=";
    for (size_t at = 0; at + strlen(key) < size; at++) {
        const uint8_t *value = records + at + strlen(key);
        if (memcmp(records + at, key, strlen(key)) != 0)
            continue;
        const uint8_t *end = memchr(value, '\n', size - at - strlen(key));
        return end != NULL ? text_of("%.*s", (int)(end - value), (const char *)value) : NULL;
    }
    return NULL;
}

static enum member_kind kind_of(uint8_t type)
{
    if (type == '5')
        return MEMBER_FOLDER;
    return type == '0' || type == '\0' || type == '7' ? MEMBER_FILE : MEMBER_LINK;
}

bool read_tar(struct archive *archive, const struct buffer *file)
{
    static const uint8_t end[BLOCK];
    char *name = NULL;
    for (size_t at = 0; archive->trouble == NULL && (at == 0 || at < file->size);) {
        const uint8_t *header = file->size - at >= BLOCK ? file->bytes + at : NULL;
        if (header != NULL && memcmp(header, end, BLOCK) == 0)
            break;
        if (header == NULL || !is_header(header) ||
            octal_at(header + SIZE_AT, 12) > file->size - at - BLOCK) {
            archive_refuse_damage(archive);
            break;
        }
        const size_t size = (size_t)octal_at(header + SIZE_AT, 12);
        const uint8_t *data = header + BLOCK;
        const uint8_t type = header[TYPE_AT];
        if (type == 'L' || type == 'x') { /* the long names of GNU and of POSIX */
            free(name);
            name = type == 'L' ? text_of("%.*s", (int)size, (const char *)data)
                               : name_in_records(data, size);
        } else if (type != 'g' && type != 'K') { /* these describe no member */
            name = name != NULL ? name : name_in_header(header);
            archive_add(archive, name, kind_of(type), data, size);
            free(name);
            name = NULL;
        }
        at += BLOCK + (size + BLOCK - 1) / BLOCK * BLOCK;
    }
    free(name);
    return archive->trouble == NULL;
}

/* The size of a gzip header (RFC 1952) with its optional fields. The file has at least 12 bytes. */
static size_t gzip_header_size(const struct buffer *file)
{
    enum { HAS_CRC = 2, HAS_EXTRA = 4, HAS_NAME = 8, HAS_COMMENT = 16 };
    const uint8_t flags = file->bytes[3];
    size_t size = 10;
    if (flags & HAS_EXTRA)
        size += 2 + (size_t)little_endian(file->bytes + size, 2);
    for (unsigned flag = HAS_NAME; flag <= HAS_COMMENT; flag *= 2)
        if ((flags & flag) && size < file->size)
            size += strlen(buffer_text(file) + size) + 1;
    return size + (flags & HAS_CRC ? 2 : 0);
}

bool read_tar_gz(struct archive *archive, const struct buffer *file)
{
    enum { SMALLEST = 18, TRAILER_SIZE = 8 };
    if (file->size < SMALLEST || gzip_header_size(file) > file->size)
        return archive_refuse_damage(archive);
    const size_t start = gzip_header_size(file);
    struct compressed packed = {file->bytes + start, file->size - start, false};
    struct buffer tar = {0};
    const enum inflation inflation = inflate(&packed, &tar, archive->limit);
    if (inflation == INFLATE_TOO_LARGE)
        archive_refuse_size(archive);
    else if (inflation != INFLATED || packed.size < TRAILER_SIZE ||
             little_endian(packed.bytes, 4) != crc32_of(buffer_text(&tar), tar.size))
        archive_refuse_damage(archive);
    else
        read_tar(archive, &tar);
    buffer_free(&tar);
    return archive->trouble == NULL;
}
