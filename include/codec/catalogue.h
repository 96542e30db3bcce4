/* The named CRC models of Greg Cook's Catalogue of parametrised CRC algorithms (CRC RevEng). */
#ifndef CODEC_CATALOGUE_H
#define CODEC_CATALOGUE_H

#include <codec/crc.h>

CODEC_BEGIN_DECLS

struct codec_catalogue_entry {
    const char *name;
    struct codec_crc_model model;
    const char *aliases; /* separated by commas; may be empty */
};

/* In order of width, then name. */
extern const struct codec_catalogue_entry codec_catalogue[];
extern const size_t codec_catalogue_size;

/* Names and aliases are compared by their letters and digits alone, in any case. NULL if there is
 * no such name. */
const struct codec_catalogue_entry *codec_catalogue_find(const char *name);

/* NULL if the model has no name. */
const struct codec_catalogue_entry *codec_catalogue_identify(const struct codec_crc_model *model);

/* The first entry with this generator, or NULL. */
const struct codec_catalogue_entry *codec_catalogue_with_poly(struct codec_generator generator);

/* How many characters of `word` must change to make it one of the entry's names or, if `partly`, a
 * part of one. Only the first 40 letters and digits count. */
size_t codec_catalogue_distance(const struct codec_catalogue_entry *entry, const char *word,
                                bool partly);

CODEC_END_DECLS
#endif
