/* Every model that has a name: the catalogue's CRCs, then the checksums, then STM32. */
#ifndef CRC_NAMES_H
#define CRC_NAMES_H

#include "cli/parse/text.h"

#include <codec/layout.h>

struct named_model {
    const char *name;
    const char *aliases; /* parted by commas; may be empty */
    struct codec_frame_scheme scheme;
};

size_t named_model_count(void);
struct named_model named_model(size_t index);

/* As codec_catalogue_distance. */
size_t name_distance(const struct named_model *named, const char *word, bool partly);

/* By a name or an alias, in any case and with any punctuation. */
bool find_scheme(const char *name, struct codec_frame_scheme *scheme);

/* False if the check has no name. */
bool identify_check(const struct codec_check_model *check, struct named_model *named);

/* Says why the text is no name, and what may have been meant. Returns false. */
bool refuse_name(const char *name, struct problem *problem);

/* Tells a terminal if people use the name for several models. */
void note_if_ambiguous(const char *name);

#endif
