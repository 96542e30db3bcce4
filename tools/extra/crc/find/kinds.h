/* What find says of a fit that depends on its kind of check. */
#ifndef FIND_KINDS_H
#define FIND_KINDS_H

#include <codec/recover.h>

struct match_traits {
    const char *name; /* NULL unless it is in a catalogue */

    /* For a fit to bit strings: the same check on bytes that have their highest bit first. */
    bool suits_bytes;
    struct codec_check_model for_bytes;
    bool takes_lowest_first; /* the fit's own model is for bytes with their lowest bit first */

    /* Where any term of a frame follows from the others, the bits of a term. Otherwise 0. */
    unsigned interchangeable_bits;
};

struct match_traits traits_of_match(const struct codec_match *match);
void print_kind_in_words(const struct codec_match *match);

static inline const char *name_of_match(const struct codec_match *match)
{
    return traits_of_match(match).name;
}

#endif
