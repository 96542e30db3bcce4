/* What the parts of the search share.
 *
 * layouts.c and any_bit.c go through the views. A view cuts a frame into a message and a stored
 * check, so the solvers need not know where those lay. A solver allows for one bad frame, and only
 * proposes fits. evidence.c verifies each proposal on all frames as they were sent, and weighs it.
 * To allow for more bad frames, passes.c runs the solvers on small groups, one of which has at most
 * one.
 *
 * For a CRC, undo the reflections, and the cut is a polynomial C: the message times x^width, plus
 * the CRC. If the message has L bits, then modulo the generator
 *
 *     C = init * x^L + xorout.
 *
 * generators.c eliminates init and xorout to find the generator, and solve.c then finds those two.
 * Hidden bytes count as zeros, since their values only add to xorout. */
#ifndef RECOVER_RECOVERY_H
#define RECOVER_RECOVERY_H

#include <codec/recover.h>

#include <string.h>

enum {
    INNER_PLACES = 16,
    BITS_NEAR_END = 128, /* of a frame, at either end, where a check may start at any bit */
    MAX_RANK = 64,       /* no more frames than this count as independent */
    STRONG_BITS = 20,    /* of evidence */
    DECISIVE_BITS = 40   /* after which the slowest searches are left out */
};

struct sample {
    struct codec_frame frame;
    size_t bits;
    size_t index;  /* of its first copy in the capture */
    size_t copies; /* in the capture */
};

/* The distinct frames, shortest first, with their framing removed; or a group of those. */
struct samples {
    struct sample *items;
    size_t count;
    const struct samples *whole; /* itself, unless it is a group */
    struct codec_layout framing; /* only the keys that tell how the frames were sent */
    unsigned oddities;           /* of the framing */
    uint8_t *rewritten;          /* the frames, unless they lie in the capture */
    size_t constant_head,
        constant_tail; /* units that never change, up to the longest skip or tail */
    bool is_text;
};

struct view {
    const struct samples *samples;
    struct codec_layout layout; /* any hidden bytes are zeros */
    unsigned swap, width, unit;
    size_t slot;       /* the units of the mark and the check */
    unsigned oddities; /* in how many ways it differs from the plain layout */
    enum { USUAL_PLACE, RANGE_OF_FILE, ANY_BIT } place; /* which tells what it costs */
    uint8_t *buffers[2]; /* for a message that must be pieced together, and then swapped */
};

/* The message is `bits` bits from bit `at` on, without the hidden bytes. */
struct cut {
    const uint8_t *bytes;
    size_t at, bits;
    codec_u128 stored;
};

/* What the first few messages of a view add up to, and their checks. */
enum { SIEVED = 6 };
struct sieve {
    size_t count;
    bool tolerant;
    uint32_t stored[SIEVED];
    struct totals {
        uint64_t columns[4]; /* of every fourth byte */
        uint64_t nibbles;
        uint32_t xored;          /* of the 32-bit words */
    } totals[SIEVED][2];         /* by refin */
    struct cut added[SIEVED][2]; /* what those are of, since the next view often has the same */
};

struct recovery {
    const struct codec_capture *capture;
    const struct codec_search_options *options;
    const struct framings *framings;
    const struct samples *sent; /* with no framing removed */
    bool common_only;           /* this pass tries only the common layouts */
    bool plain_only;     /* for codec_recover: one layout, and only sums of bytes beside the CRCs */
    bool tolerant;       /* of one bad frame */
    size_t known_models; /* in the range of widths */
    struct codec_crc hash;
    struct sieve sieve;
    struct known *known;
    struct algebra *algebra;
    struct digests *digests;
    struct contenders *contenders;
    bool *is_misfit;       /* by index in the capture, for the fit that is being weighed */
    uint8_t *buffers[2];   /* for the views */
    double work, max_work; /* in steps of about a nanosecond */
    struct codec_identification *found;
};

static inline bool in_range(struct codec_range range, size_t value)
{
    return value >= range.least && value <= range.most;
}

static inline size_t size_of(struct codec_range range)
{
    return range.most - range.least + 1;
}

/* The pairs of skip and tail. */
static inline size_t placements(const struct codec_capture *capture)
{
    return size_of(capture->skip) * size_of(capture->tail);
}

static inline bool is_crc(const struct codec_match *match)
{
    return codec_check_kind(&match->scheme.check) == CODEC_KIND_CRC;
}

static inline bool is_unnamed_crc(const struct codec_match *match)
{
    return is_crc(match) && match->entry == NULL;
}

/* Whether the match verifies a frame of the capture. */
static inline bool accepts(const struct codec_match *match, const struct codec_check *check,
                           unsigned unit, struct codec_frame frame)
{
    return codec_layout_verify(&match->scheme.layout, check, unit, frame.bytes, frame.length)
               .verdict == CODEC_FRAME_GOOD;
}

/* CODEC_DATA_IDS if the frame is too short to have one. */
static inline unsigned counter_of(const struct codec_frame *frame,
                                  const struct codec_data_ids *list)
{
    if (frame->length <= list->counter_at)
        return CODEC_DATA_IDS;
    const unsigned byte = frame->bytes[list->counter_at];
    return list->high_nibble ? byte / 16 : byte % 16;
}

static inline bool is_printable(uint8_t byte)
{
    return byte >= ' ' && byte <= '~';
}

static inline bool is_hex_digit(uint8_t byte)
{
    return codec_hex_digit(byte) >= 0;
}

static inline bool is_automotive(const struct codec_catalogue_entry *entry)
{
    return strstr(entry->name, "AUTOSAR") != NULL || strstr(entry->aliases, "AUTOSAR") != NULL;
}

/* Counts a sample that does not fit. False if that is one too many. */
static inline bool excuse(const struct recovery *recovery, size_t sample, size_t *bad)
{
    const bool excused = recovery->tolerant && *bad == CODEC_NO_FRAME;
    *bad = sample;
    return excused;
}

/* A view of the plain layout, with no width yet. */
static inline struct view first_view(const struct recovery *recovery, const struct samples *samples)
{
    return (struct view){.samples = samples,
                         .layout = samples->framing,
                         .unit = codec_layout_unit(&samples->framing, recovery->capture->unit),
                         .oddities = samples->oddities,
                         .buffers = {recovery->buffers[0], recovery->buffers[1]}};
}

static inline double best_evidence(const struct recovery *recovery)
{
    const struct codec_ranking *all = &recovery->found->all;
    return all->count > 0 ? all->matches[0].evidence : 0;
}

static inline void report_progress(const struct recovery *recovery, double done)
{
    if (recovery->options->progress != NULL)
        recovery->options->progress(recovery->options->context, done);
}

/* samples.c. The samples may be freed even if this fails. */
enum codec_status codec_samples_take(struct samples *samples, const struct codec_capture *capture);
void codec_samples_free(struct samples *samples);

/* Sorts and describes the samples after their frames have changed. */
void codec_samples_settle(struct samples *samples, const struct codec_capture *capture);

/* Whether this many distinct frames, with this many copies in all, may fail to fit. */
bool codec_damage_is_allowed(const struct recovery *recovery, size_t misfits, size_t copies);

/* framing.c: the frames as they were sent, and then with each framing removed that they may have.
 * The list may be freed even if this fails. */
enum { MAX_FRAMINGS = 24 };
struct framings {
    size_t count;
    struct samples items[MAX_FRAMINGS];
};
enum codec_status codec_framings_take(struct framings *framings, const struct recovery *recovery);
void codec_framings_free(struct framings *framings);

/* The samples with just these removed, of which at least one is true. NULL if there are none. */
static inline const struct samples *trimmed_samples(const struct framings *framings, bool preamble,
                                                    bool padding)
{
    for (const struct samples *item = framings->items; item < framings->items + framings->count;
         item++)
        if (item->framing.has_preamble == preamble && item->framing.padded == padding)
            return item;
    return NULL;
}

/* view.c. The length is 0, and the others give false, if the frame does not suit the view. A cut
 * lasts until the next one. The stored check includes any spare bits above it. */
size_t codec_view_message_bits(const struct view *view, size_t sample);
bool codec_view_stored(const struct view *view, size_t sample, codec_u128 *stored);
bool codec_view_cut(const struct view *view, size_t sample, struct cut *cut);

/* The unit at which the mark or check starts, in a frame that has a message. */
size_t codec_view_slot_start(const struct view *view, size_t sample);

/* The same view of a check that is this wide. */
struct view codec_view_with_width(const struct view *view, unsigned width);

/* Goes on from `value` over the message, and then over zeros for the hidden bytes. */
codec_u128 codec_view_crc(const struct view *view, const struct cut *cut,
                          const struct codec_crc *crc, codec_u128 value);

/* Whether the check's units come in the usual order for a model with this refout, or else in one
 * that is worth trying. */
bool codec_view_has_usual_order(const struct view *view, bool refout);
bool codec_view_tries_reversed(const struct view *view, const struct codec_capture *capture);

/* cost.c: the bits that it takes to name each part of a fit. */
double codec_cost_of_layout(const struct codec_capture *capture, const struct view *view);
double codec_cost_of_order(const struct codec_capture *capture, const struct view *view,
                           bool usual_low_first);
double codec_cost_of_damage(const struct recovery *recovery, const struct codec_match *match,
                            size_t misfits, unsigned independent);
double codec_cost_of_generator(const struct recovery *recovery, const struct view *view,
                               const struct codec_match *match);
double codec_cost_of_digest(const struct codec_digest_model *model);
double codec_cost_of_data_ids(const struct codec_data_ids *list);
double codec_cost_of_framing(const struct codec_layout *layout);
double codec_cost_of_checksum(const struct codec_sum_model *model);

/* kinds.c: one entry for each kind of check. */
struct fit_kind {
    bool (*is_usually_low_first)(const struct codec_check_model *check);
    double (*cost)(const struct recovery *recovery, const struct view *view,
                   const struct codec_match *match);
    bool (*are_equivalent)(const struct codec_match *a, const struct codec_match *b, unsigned unit);
    enum { AMONG_CRCS, AMONG_CHECKSUMS, AMONG_ALL } ranking;
    bool keeps_weak_fits; /* in that ranking, however little evidence they have */
    bool mimics_crcs;     /* that are padded or share a byte, so it never ends the search */
};
const struct fit_kind *codec_fit_kind(const struct codec_match *match);

/* evidence.c: completes and weighs a match that has its check and any hidden bytes, and keeps it if
 * it is among the best. `setting_bits` is what it takes to name a CRC's init and xorout, and the
 * hidden bytes. */
void codec_recovery_offer(struct recovery *recovery, const struct view *view,
                          struct codec_match *match, double setting_bits);

/* The same for a match whose scheme is complete, and which takes `cost` bits to name. */
void codec_recovery_weigh(struct recovery *recovery, const struct view *view,
                          struct codec_match *match, double cost);

/* Whether a fit in this view could still be among the best. */
bool codec_recovery_worth_trying(const struct recovery *recovery, const struct view *view);

/* predicted.c: what a fit earns, without the frames that are marked as misfits. */
struct prediction {
    unsigned independent; /* frames */
    double bits;
};
struct prediction codec_prediction(const struct recovery *recovery, const struct view *view,
                                   const struct codec_match *match);

/* ranking.c: the least evidence that a fit needs to enter the ranking, and its entry. */
double codec_ranking_threshold(const struct codec_ranking *ranking, double least);
void codec_ranking_keep(struct codec_ranking *ranking, const struct codec_match *match,
                        unsigned unit, double least);

struct contender {
    struct codec_match match;
    struct view view;
    double cost;
};

/* rivals.c: notes every fit that is nearly as good as the best, and in the end sets the risk of
 * those in the ranking. A new state is NULL if memory is short, and is released by free. */
#define RIVAL_MARGIN 10.0
struct contenders *codec_contenders_new(void);
void codec_contenders_add(struct contenders *contenders, const struct view *view,
                          const struct codec_match *match, double cost);
const struct contender *codec_contenders_best(const struct contenders *contenders); /* or NULL */
enum codec_status codec_contenders_set_risks(const struct recovery *recovery);

/* solve.c: offers the fit that this generator gives, if any. `plain` has the generator and refin,
 * and nothing else. */
void codec_recovery_solve(struct recovery *recovery, const struct view *view,
                          const struct codec_crc *plain);

/* The same for a catalogue model that is known to fit all but sample `bad`. */
void codec_recovery_accept(struct recovery *recovery, const struct view *view,
                           const struct codec_crc *plain, const struct codec_catalogue_entry *entry,
                           size_t bad);

/* known.c: tries the catalogue's models. A new state is NULL if memory is short. */
struct known *codec_known_new(void);
void codec_known_free(struct known *known);
void codec_known_try_models(struct recovery *recovery, const struct view *view);

/* The plain division by the generator of this entry. */
const struct codec_crc *codec_known_division(struct known *known, size_t entry, bool refin);

/* Solves with each of the catalogue's generators, up to `widest`, that divides `multiple`. */
void codec_known_try_generators(struct recovery *recovery, const struct view *view, bool refin,
                                unsigned widest, const struct codec_poly *multiple);

/* generators.c: solves with every generator that fits. */
struct algebra *codec_algebra_new(size_t longest_bits);
void codec_algebra_free(struct algebra *algebra);
enum codec_status codec_algebra_try(struct recovery *recovery, const struct view *view);

/* sieve.c: false if no checksum can fit the view, or none with this recipe. */
bool codec_sieve_start(struct sieve *sieve, const struct recovery *recovery,
                       const struct view *view);
bool codec_sieve_passes(const struct sieve *sieve, const struct codec_sum_model *recipe);

/* sums.c: offers every checksum that fits. */
void codec_recovery_try_checksums(struct recovery *recovery, const struct view *view);

/* digests.c: offers every LFSR digest that fits. A new state is as in known.c. */
struct digests *codec_digests_new(void);
void codec_digests_free(struct digests *digests);
enum codec_status codec_digests_try(struct recovery *recovery, const struct view *view);

/* data_ids.c: offers each CRC that fits with a hidden byte for each value of a counter. */
void codec_recovery_try_data_ids(struct recovery *recovery, const struct view *view);

/* any_bit.c: tries narrow checks and parity bits at any bit of samples whose unit is 1. */
enum codec_status codec_recovery_try_any_bit(struct recovery *recovery,
                                             const struct samples *samples);

/* escapes.c: lists the likeliest escape bytes and masks, and returns their number. */
enum { MAX_GUESSED_ESCAPES = 12 };
size_t codec_guess_escapes(const struct samples *sent,
                           struct codec_stuffing guesses[MAX_GUESSED_ESCAPES]);

/* Tries whether an escape explains the frames that the best fit calls damaged. */
void codec_recovery_try_rare_escapes(struct recovery *recovery);

/* layouts.c: tries all of the above in each view that has this many oddities. */
enum codec_status codec_recovery_try_layouts(struct recovery *recovery, struct view view);

/* ranges.c: tries the ranges of files that a catalogue CRC or a sum may cover. */
enum codec_status codec_recovery_try_ranges(struct recovery *recovery);

/* passes.c: the whole search. */
enum codec_status codec_recovery_run(struct recovery *recovery);

#endif
