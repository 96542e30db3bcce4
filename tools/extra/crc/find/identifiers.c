#include "identifiers.h"

#include "advice.h"
#include "reread.h"
#include "results.h"

#include <inttypes.h>
#include <stdlib.h>

enum { MAX_IDENTIFIERS = 2048 };

struct identifiers {
    size_t count;
    uint64_t values[MAX_IDENTIFIERS]; /* in the order of their first frames */
};

bool has_several_identifiers(const struct collection *all)
{
    for (size_t i = 1; i < all->count; i++)
        if (all->identifiers[i] != all->identifiers[0])
            return true;
    return false;
}

static void list_identifiers(struct identifiers *list, const struct collection *all)
{
    list->count = 0;
    for (size_t i = 0; i < all->count; i++) {
        size_t at = 0;
        while (at < list->count && list->values[at] != all->identifiers[i])
            at++;
        if (at == MAX_IDENTIFIERS)
            fail("over the limit of %d identifiers; pick some out with grep", MAX_IDENTIFIERS);
        list->values[at] = all->identifiers[i];
        list->count += at == list->count;
    }
}

static void print_heading(uint64_t identifier, size_t frames)
{
    if (identifier == NO_IDENTIFIER)
        printf("# No identifier");
    else
        printf("# Identifier %03" PRIx64, identifier);
    printf(", %zu frame%s:", frames, plural(frames));
}

static void print_failure(const struct search *search)
{
    const struct codec_match *weak = best_weak_fit(search);
    if (search->found.distinct == 1) {
        puts(" nothing changes, so no check is established.");
    } else if (weak == NULL) {
        puts(" no check is established.");
    } else {
        fputs(" weak, as chance could give it: ", stdout);
        print_match(weak);
    }
    print_fit_of_bits(search);
}

bool solve_each_identifier(const struct collection *all, const struct codec_capture *ranges)
{
    struct identifiers list;
    list_identifiers(&list, all);
    struct codec_frame *frames = allocate(all->count * sizeof *frames);
    size_t *positions = allocate(all->count * sizeof *positions);
    struct search search = {.capture = *ranges, .positions = positions};
    search.capture.frames = frames;
    unsigned said = 0;
    bool found = false;
    for (const uint64_t *identifier = list.values; identifier < list.values + list.count;
         identifier++) {
        search.capture.count = 0;
        for (size_t i = 0; i < all->count; i++) {
            if (all->identifiers[i] == *identifier) {
                positions[search.capture.count] = i;
                frames[search.capture.count++] = all->frames[i];
            }
        }
        run_search(&search, list.count);
        print_heading(*identifier, search.capture.count);
        if (search.count > 0) {
            putchar('\n');
            print_results(&search, &said);
        } else {
            print_failure(&search);
        }
        found |= search.count > 0;
        flush_stdout();
    }
    if (!found)
        puts("# No CRC is established, and no checksum. Capture eight or more frames of one "
             "identifier that differ.");
    free(frames);
    free(positions);
    return found;
}
