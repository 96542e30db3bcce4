#include "unpack.h"

#include "extra/crc_grade/base/legible.h"
#include "formats.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* A zip with no word on its encoding is in page 437 by the format's own rule. */
enum { NO_CODE_PAGE, ZIP_CODE_PAGE = 437, JAPANESE_CODE_PAGE = 932 };

static bool fits_names(const struct archive *archive, unsigned code_page)
{
    bool fits = true;
    for (size_t i = 0; fits && i < archive->count; i++) {
        if (is_utf8(archive->members[i].name))
            continue;
        char *decoded = from_code_page(code_page, archive->members[i].name);
        fits = decoded != NULL;
        free(decoded);
    }
    return fits;
}

/* In Japanese and Chinese, the byte of a backslash may be the second half of a character. Read as
 * Western, it would cut a name in two. */
static bool may_hide_backslash(const struct archive *archive)
{
    bool follows_high = false;
    bool has_slash = false;
    for (size_t i = 0; i < archive->count; i++) {
        const char *name = archive->members[i].name;
        has_slash |= strchr(name, '/') != NULL;
        for (const char *at = is_utf8(name) ? "" : name; *at != '\0'; at++)
            follows_high |= (uint8_t)at[0] >= 0x80 && at[1] == '\\';
    }
    return follows_high && (has_slash || fits_names(archive, JAPANESE_CODE_PAGE));
}

/* In Western names, a byte outside ASCII mostly stands alone between plain letters. */
static unsigned choose_code_page(const struct archive *archive)
{
    size_t high = 0;
    size_t pairs = 0;
    for (size_t i = 0; i < archive->count; i++) {
        const char *name = archive->members[i].name;
        for (const uint8_t *at = (const uint8_t *)(is_utf8(name) ? "" : name); *at != 0; at++) {
            high += at[0] >= 0x80;
            pairs += at[0] >= 0x80 && at[1] >= 0x80;
        }
    }
    const unsigned likely = 3 * pairs >= high ? KOREAN_CODE_PAGE : ZIP_CODE_PAGE;
    if (likely == ZIP_CODE_PAGE && may_hide_backslash(archive))
        return NO_CODE_PAGE;
    return fits_names(archive, likely) ? likely : NO_CODE_PAGE;
}

/* Each message is given once in a run, as a class may have a hundred such zips. */
static void tell_code_page(const char *shown, unsigned code_page)
{
    static bool told[KOREAN_CODE_PAGE + 1];
    if (!told[code_page] && code_page == NO_CODE_PAGE)
        warn_legibly("%s has names in an unknown encoding, which are shown as %%XX; give "
                     "--code-page to read them",
                     shown);
    else if (!told[code_page])
        warn_legibly("%s has names that are not UTF-8, so they are read in code page %u (%s); if "
                     "they look wrong, give --code-page",
                     shown, code_page, code_page == KOREAN_CODE_PAGE ? "Korean" : "Western");
    told[code_page] = true;
}

static void decode_names(struct archive *archive, const char *shown, unsigned given_page)
{
    const unsigned page = given_page != NO_CODE_PAGE ? given_page : choose_code_page(archive);
    for (size_t i = 0; i < archive->count; i++) {
        char *name = archive->members[i].name;
        if (is_utf8(name))
            continue;
        char *decoded = page != NO_CODE_PAGE ? from_code_page(page, name) : NULL;
        if (given_page == NO_CODE_PAGE || decoded == NULL)
            tell_code_page(shown, decoded != NULL ? page : NO_CODE_PAGE);
        archive->members[i].name = decoded != NULL ? decoded : with_bytes_spelled(name);
        free(name);
    }
}

/* Dropbox and others list the archive's own folder as "/". */
static bool leads_outside(const char *name)
{
    char *framed = text_of("/%s/", name);
    const bool has_drive = isalpha((unsigned char)name[0]) && strncmp(name + 1, ":/", 2) == 0;
    const bool outside =
        (name[0] == '/' && name[1] != '\0') || has_drive || strstr(framed, "/../") != NULL;
    free(framed);
    return outside;
}

/* Some tools on Windows separate folders with a backslash. */
static bool check_names(struct archive *archive)
{
    for (size_t i = 0; i < archive->count; i++) {
        struct member *member = &archive->members[i];
        for (char *at = member->name; (at = strchr(at, '\\')) != NULL;)
            *at = '/';
        if (leads_outside(member->name))
            return archive_refuse(archive, "it would unpack %.200s outside its folder",
                                  member->name);
        if (member->name[os_directory_length(member->name)] == '\0')
            member->kind = MEMBER_FOLDER;
    }
    return true;
}

static bool read_members(struct archive *archive, const struct buffer *file)
{
    if (strncmp(buffer_text(file), "PK\3\4", 4) == 0 ||
        strncmp(buffer_text(file), "PK\5\6", 4) == 0)
        return read_zip(archive, file);
    if (strncmp(buffer_text(file), "\37\213\10", 3) == 0)
        return read_tar_gz(archive, file);
    return read_tar(archive, file);
}

bool unpack(struct archive *archive, const char *path, const char *shown, unsigned code_page)
{
    struct buffer file = {0};
    if (!buffer_add_file(&file, path, archive->limit + 1))
        archive_refuse(archive, "%s", strerror(errno));
    else if (file.size > archive->limit)
        archive_refuse_size(archive);
    else if (read_members(archive, &file))
        decode_names(archive, shown, code_page);
    buffer_free(&file);
    return archive->trouble == NULL && check_names(archive);
}
