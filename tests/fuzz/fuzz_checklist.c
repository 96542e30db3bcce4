#include "extra/crc/lists/base64.h"
#include "extra/crc/lists/entry.h"
#include "extra/crc/lists/lookalike.h"
#include "extra/crc/lists/models.h"
#include "extra/crc/lists/names.h"
#include "fuzz.h"

static void read_as_line(const char *text, const struct codec_check *check, bool prefer_sfv)
{
    struct list_line line;
    read_list_line(text, check, prefer_sfv, &line);
    expect(line.count <= MAX_READINGS);
    for (size_t i = 0; i < line.count; i++) {
        const struct list_entry *entry = &line.readings[i];
        expect(*entry->name != '\0' && strlen(entry->name) < strlen(text));
        expect(entry->form != FORM_UNKNOWN && entry->check != NULL);
    }
    /* Only a comment may be passed over in silence. */
    const char first = text[strspn(text, " \t\xef\xbb\xbf")];
    expect(line.count > 0 || line.problem.message[0] != '\0' || strchr(";#\x1a", first) != NULL);
}

static void read_as_name(const char *text, unsigned width)
{
    codec_u128 value;
    for (const char *at = text, *next; (next = find_crc_in_name(text, at, width, &value));
         at = next)
        expect(next > at && next <= text + strlen(text));
}

/* Among this target's own inputs, and nowhere else. */
static void seek_as_name(const char *text)
{
    char path[OS_PATH_SIZE] = "tests/fuzz/inputs/checklist/";
    if (strchr(text, '/') == NULL && find_lookalike(path, text) == ONE_MATCH)
        expect(os_exists(path));
}

static void write_and_read_base64(const uint8_t *data, size_t size, unsigned width)
{
    codec_u128 value = {0};
    memcpy(&value, data, smaller(size, sizeof value));
    value = codec_u128_truncate(value, width);
    const struct digits digits = base64_digits(value, width);
    codec_u128 read;
    expect(parse_base64(digits.text, strlen(digits.text), width, &read));
    expect(codec_u128_equal(read, value));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const models[] = {"CRC-3/GSM", "CRC-24/BLE", "CRC-32", "CRC-82/DARC"};
    char *text = text_of(data, size);
    for (size_t i = 0; i < 2 * COUNT_OF(models); i++)
        read_as_line(text, model_named(models[i / 2]), i % 2 == 1);
    read_as_name(text, 16);
    read_as_name(text, 32);
    seek_as_name(text);
    write_and_read_base64(data, size, 1 + size % 128);
    free(text);
    return 0;
}
