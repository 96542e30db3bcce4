/* What find says of a fit that depends on its kind of check. */
#ifndef FIND_KINDS_H
#define FIND_KINDS_H

#include <codec/recover.h>

struct match_traits {
    const char *name; /* NULL unless it is in a catalogue */

    /* For a fit to bit strings: which bit of each byte comes first, "lowest" or "highest". NULL if
     * the model does not serve for bytes. */
    const char *first_bit;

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
