#include <codec/catalogue.h>

#include "core/base/words.h"

enum { MAX_KEY = 40 };

/* The letters and digits of a name, in upper case whatever the locale. Returns their number. */
static size_t make_key(const char *name, size_t length, char key[MAX_KEY])
{
    size_t size = 0;
    for (size_t i = 0; i < length && size < MAX_KEY; i++) {
        const int c = name[i] >= 'a' && name[i] <= 'z' ? name[i] - 'a' + 'A' : name[i];
        if ((c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9'))
            key[size++] = (char)c;
    }
    return size;
}

/* Levenshtein's distance. row[i] is that of the first i characters of the word. */
static size_t edit_distance(const char *word, size_t word_size, const char *name, size_t name_size,
                            bool partly)
{
    size_t row[MAX_KEY + 1];
    for (size_t i = 0; i <= word_size; i++)
        row[i] = i;
    size_t best = word_size;
    for (size_t j = 0; j < name_size; j++) {
        size_t diagonal = row[0];
        row[0] += !partly;
        for (size_t i = 1; i <= word_size; i++) {
            const size_t replaced = diagonal + (word[i - 1] != name[j]);
            diagonal = row[i];
            row[i] = smaller(replaced, smaller(row[i], row[i - 1]) + 1);
        }
        best = partly ? smaller(best, row[word_size]) : row[word_size];
    }
    return best;
}

/* The entry's name, then each alias, then NULL. A name ends at a comma or with its string. */
static const char *next_name(const struct codec_catalogue_entry *entry, const char *name)
{
    if (name == entry->name)
        return *entry->aliases != '\0' ? entry->aliases : NULL;
    const char *comma = strchr(name, ',');
    return comma != NULL ? comma + 1 : NULL;
}

size_t codec_catalogue_distance(const struct codec_catalogue_entry *entry, const char *word,
                                bool partly)
{
    char wanted[MAX_KEY];
    char key[MAX_KEY];
    const size_t size = make_key(word, strlen(word), wanted);
    size_t best = SIZE_MAX;
    for (const char *name = entry->name; name != NULL; name = next_name(entry, name))
        best = smaller(best, edit_distance(wanted, size, key,
                                           make_key(name, strcspn(name, ","), key), partly));
    return best;
}

const struct codec_catalogue_entry *codec_catalogue_find(const char *name)
{
    char wanted[MAX_KEY];
    char key[MAX_KEY];
    const size_t size = make_key(name, strlen(name), wanted);
    for (size_t i = 0; i < codec_catalogue_size; i++) {
        const struct codec_catalogue_entry *entry = &codec_catalogue[i];
        for (const char *known = entry->name; known != NULL; known = next_name(entry, known))
            if (make_key(known, strcspn(known, ","), key) == size && memcmp(key, wanted, size) == 0)
                return entry;
    }
    return NULL;
}

const struct codec_catalogue_entry *codec_catalogue_identify(const struct codec_crc_model *model)
{
    for (size_t i = 0; i < codec_catalogue_size; i++) {
        const struct codec_crc_model *known = &codec_catalogue[i].model;
        if (known->width == model->width && codec_u128_equal(known->poly, model->poly) &&
            codec_u128_equal(known->init, model->init) && known->refin == model->refin &&
            known->refout == model->refout && codec_u128_equal(known->xorout, model->xorout))
            return &codec_catalogue[i];
    }
    return NULL;
}

const struct codec_catalogue_entry *codec_catalogue_with_poly(struct codec_generator generator)
{
    for (size_t i = 0; i < codec_catalogue_size; i++)
        if (codec_catalogue[i].model.width == generator.width &&
            codec_u128_equal(codec_catalogue[i].model.poly, generator.poly))
            return &codec_catalogue[i];
    return NULL;
}
