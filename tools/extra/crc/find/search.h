/* One search of crc find, and what it found. */
#ifndef FIND_SEARCH_H
#define FIND_SEARCH_H

#include <codec/recover.h>

struct search {
    struct codec_capture capture;
    const size_t *positions; /* of its frames among all that were given; NULL if it has them all */
    struct codec_identification found;

    /* The fits that have enough evidence, in the order in which they are printed. */
    size_t count;
    struct codec_match results[CODEC_MAX_FITS];
    bool has_two_checks; /* a CRC and a checksum, in different places */
};

/* Searches the capture, as one of this many searches. All of those together give a false result as
 * seldom as one alone. Fails the tool if there is too much to try. */
void run_search(struct search *search, size_t searches);

static inline const char *unit_name(const struct search *search)
{
    return search->capture.unit == 8 ? "byte" : "bit";
}

static inline const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

#endif
