/* The keys of a model line, and the values that one line gives them. Each kind of check reads its
 * model from these, and writes it back as text. The syntax is in extra/model. */
#ifndef SETTINGS_H
#define SETTINGS_H

#include <codec/check.h>

#if defined(__clang__)
#define FORMAT_AT(index) __attribute__((format(printf, index, (index) + 1)))
#elif defined(__GNUC__)
#define FORMAT_AT(index) __attribute__((format(gnu_printf, index, (index) + 1)))
#else
#define FORMAT_AT(index)
#endif

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

enum form {
    COUNT,      /* decimal, or hex after 0x */
    BIT_COUNT,  /* the same, perhaps followed by "bits" */
    REGISTER,   /* hex, of up to 128 bits */
    POLYNOMIAL, /* the same, or terms */
    FLAG,
    CHOICE,
    CHOICE_OR_BYTE,
    BYTES,
    BYTES_OR_TEXT,
    BYTE_LIST, /* exactly `most_bytes`, of which some may be unknown */
    LABEL,
};

struct key {
    const char *name;
    enum form form;
    const char *help;
    const char *const *other_names; /* or NULL */
    const char *const *choices;     /* in the order of their enum */
    size_t most_bytes;
};

struct key_group {
    const char *title;
    const struct key *keys;
    size_t count;
};

/* The keys that several kinds have. */
enum { WIDTH, INIT, REFIN, REFOUT, XOROUT, SWAP, CHECK, NAME, ALIAS, SHARED_KEYS };
extern const struct key codec_shared_keys[SHARED_KEYS];
#define SHARED(index) (&codec_shared_keys[index])

enum { MAX_SETTING_BYTES = 16, MAX_SETTINGS = 64 };

struct setting {
    const struct key *key;
    size_t column;    /* 0 if the key was not given */
    codec_u128 value; /* for a choice, its index; for a list, a bit for each byte that is known */
    unsigned size;    /* of bytes, their number; of a polynomial in terms, its degree */
    uint8_t bytes[MAX_SETTING_BYTES];
};

struct settings {
    struct setting given[MAX_SETTINGS];
    size_t count;
    size_t error_column;
    char error[240];
};

/* All zeros if the key was not given. */
const struct setting *codec_setting(const struct settings *settings, const struct key *key);

static inline bool has(const struct settings *settings, const struct key *key)
{
    return codec_setting(settings, key)->column != 0;
}

static inline codec_u128 wide_or(const struct settings *settings, const struct key *key,
                                 codec_u128 otherwise)
{
    return has(settings, key) ? codec_setting(settings, key)->value : otherwise;
}

static inline uint64_t number_or(const struct settings *settings, const struct key *key,
                                 uint64_t otherwise)
{
    return wide_or(settings, key, codec_u128_of(otherwise, 0)).low;
}

/* Records an error at the key, which may be NULL, and returns false. */
FORMAT_AT(3)
bool codec_refuse(struct settings *settings, const struct key *key, const char *format, ...);

/* These refuse the key unless it is absent or has such a value. */
bool codec_require_range(struct settings *settings, const struct key *key, unsigned least,
                         unsigned most);
bool codec_require_width(struct settings *settings, const struct key *key, unsigned width);
bool codec_require_value(struct settings *settings, const struct key *key, codec_u128 actual,
                         unsigned width);

/* `reason` follows the key's name in the message. */
bool codec_require_absent(struct settings *settings, const struct key *key, const char *reason);

/* A string that grows within a buffer. What does not fit is dropped. */
struct text {
    char *start;
    size_t capacity;
};

FORMAT_AT(2) void codec_put(struct text text, const char *format, ...);

/* "0x", and as many digits as `width` bits need. */
void codec_put_hex(struct text text, codec_u128 value, unsigned width);

/* Each adds "key=value" to a line. A number is written as its key's form says. */
void codec_put_key(struct text line, const struct key *key);
void codec_put_number(struct text line, const struct key *key, size_t number);
void codec_put_register(struct text line, const struct key *key, codec_u128 value, unsigned width);

#endif
