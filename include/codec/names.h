/* The names that a model line may start with. They are compared by their letters and digits alone,
 * in any case, and are looked for in this order:
 *
 *     the named models below: the catalogue's CRCs, then the checksums, then STM32
 *     ONES-N, the ones' complement checksum of the textbooks over words of N bits, 1 to 32
 *     the protocols of <codec/protocol.h> */
#ifndef CODEC_NAMES_H
#define CODEC_NAMES_H

#include <codec/layout.h>
#include <codec/protocol.h>

CODEC_BEGIN_DECLS

struct codec_named_model {
    const char *name;
    const char *aliases; /* separated by commas; may be empty */
    struct codec_frame_scheme scheme;
};

size_t codec_named_model_count(void);

/* `index` is below the count. */
struct codec_named_model codec_named_model_at(size_t index);

/* By a name or an alias, and by the parameters. False if there is no such named model. */
bool codec_named_model_find(const char *name, struct codec_named_model *named);
bool codec_named_model_identify(const struct codec_check_model *check,
                                struct codec_named_model *named);

/* The N of a name ONES-N, even if that is too large; 0 for any other word. */
unsigned codec_ones_width(const char *word);
struct codec_check_model codec_ones_checksum(unsigned width);

/* By its name or an alias; NULL if there is none. */
const struct codec_protocol *codec_protocol_named(const char *name);

/* As codec_catalogue_distance, for any name with its aliases. */
size_t codec_name_distance(const char *name, const char *aliases, const char *word, bool partly);

CODEC_END_DECLS
#endif
