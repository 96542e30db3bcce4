/* Unpacking zip, tar and tar.gz files. Each member goes to a numbered file, and its name stays in
 * memory. So no name can lead elsewhere, and no two names can fall on one file. */
#ifndef GRADE_ARCHIVE_H
#define GRADE_ARCHIVE_H

#include "extra/crc_grade/base/buffer.h"

enum member_kind { MEMBER_FILE, MEMBER_FOLDER, MEMBER_LINK };

struct member {
    char *name; /* its path in the archive */
    enum member_kind kind;
    char *path; /* the file that holds its bytes, if it is a file */
    uint64_t size;
};

struct archive {
    const char *directory; /* for the members' files; it must exist */
    size_t limit;          /* on the bytes of all members together */

    /* These start as zeros. */
    struct member *members;
    size_t count, size;
    char *trouble; /* why the archive is refused, or NULL */
};

void archive_free(struct archive *archive);

/* For the readers of the formats. All return false once the archive is refused. */
bool archive_add(struct archive *archive, const char *name, enum member_kind kind,
                 const uint8_t *bytes, size_t size);
PRINTF_LIKE(2) bool archive_refuse(struct archive *archive, const char *format, ...);
bool archive_refuse_damage(struct archive *archive);
bool archive_refuse_size(struct archive *archive);

/* The number in so many bytes, low byte first. */
uint64_t little_endian(const uint8_t *bytes, size_t size);

/* The CRC-32 that zip and gzip store. */
uint32_t crc32_of(const void *bytes, size_t size);

#endif
