/* One search of crc find, and what it found. */
#ifndef FIND_SEARCH_H
#define FIND_SEARCH_H

#include "collection.h"

struct search {
    struct codec_capture capture;
    struct codec_search_options options;
    const struct origin *origins; /* of its frames */
    struct codec_identification found;

    /* The fits that have enough evidence, in the order in which they are printed. */
    size_t count;
    struct codec_match results[CODEC_MAX_FITS];
    bool has_two_checks; /* a CRC and a checksum, in different places */
};

/* Searches the capture, as one of this many searches. All of those together give a false result as
 * seldom as one alone. Fails the tool if there is too much to try. Threads may call it. */
void run_search(struct search *search, size_t searches);

/* The same on the main thread, with a progress bar on a terminal. */
void run_search_with_progress(struct search *search, size_t searches);

/* Tells which frames of a search one of its fits verifies. The caller frees the list. */
bool *verify_frames(const struct search *search, const struct codec_match *match);

static inline const char *unit_name(unsigned unit)
{
    return unit == 8 ? "byte" : "bit";
}

static inline const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

#endif
