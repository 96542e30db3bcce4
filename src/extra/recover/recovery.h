/* What the parts of the search share.
 *
 * layouts.c goes through the views. A view cuts a frame into a message and a stored check, so the
 * solvers need not know where those lay. Each fit is then weighed by one measure, in evidence.c.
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

enum { INNER_PLACES = 16 };

struct sample {
    struct codec_frame frame;
    size_t bits;
    size_t index; /* in the capture */
};

/* The distinct frames, shortest first, with one kind of escape undone. */
struct samples {
    struct sample *items;
    size_t count; /* 0 if the frames cannot have been escaped so */
    enum codec_escape escape;
    uint8_t *unescaped;
    size_t constant_tail; /* the units at the end that never change, up to the longest tail */
    bool is_text;
};

struct view {
    const struct samples *samples;
    struct codec_layout layout; /* any hidden bytes are zeros */
    unsigned swap, width, unit;
    size_t slot;       /* the units of the mark and the check */
    unsigned oddities; /* in how many ways it differs from the plain layout */
    uint8_t *room[2];  /* for a message that must be pieced together, and then swapped */
};

/* The message is `bits` bits from bit `at` on, without the hidden bytes. */
struct cut {
    const uint8_t *bytes;
    size_t at, bits;
    codec_u128 stored;
};

struct recovery {
    const struct codec_capture *capture;
    bool plain_only;     /* for codec_recover: one layout, and only sums of bytes beside the CRCs */
    bool tolerant;       /* of one bad frame */
    size_t known_models; /* in the range of widths */
    struct codec_crc hash;
    struct known *known;
    struct algebra *algebra;
    double work; /* in steps of about a nanosecond */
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

static inline bool is_printable(uint8_t byte)
{
    return byte >= ' ' && byte <= '~';
}

static inline bool is_hex_digit(uint8_t byte)
{
    return codec_hex_digit(byte) >= 0;
}

/* Counts a sample that does not fit. False if that is one too many. */
static inline bool excuse(const struct recovery *recovery, size_t sample, size_t *bad)
{
    const bool excused = recovery->tolerant && *bad == CODEC_NO_FRAME;
    *bad = sample;
    return excused;
}

/* samples.c. The samples may be freed even if this fails. */
enum codec_status codec_samples_take(struct samples *samples, const struct codec_capture *capture,
                                     enum codec_escape escape);
void codec_samples_free(struct samples *samples);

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
double codec_cost_of_damage(const struct recovery *recovery, const struct view *view, size_t bad);
double codec_cost_of_generator(const struct recovery *recovery, const struct codec_match *match);
double codec_cost_of_checksum(const struct codec_sum_model *model);

/* evidence.c: completes and weighs a match that has its check and any hidden bytes, and keeps it if
 * it is among the best. `setting_bits` is what it takes to name a CRC's init and xorout, and the
 * hidden bytes. `bad` is a sample. */
void codec_recovery_offer(struct recovery *recovery, const struct view *view,
                          struct codec_match *match, double setting_bits, size_t bad);

/* Whether a fit in this view could still be among the best. */
bool codec_recovery_worth_trying(const struct recovery *recovery, const struct view *view);

/* solve.c: offers the fit that this generator gives, if any. `plain` has the generator and refin,
 * and nothing else. */
void codec_recovery_solve(struct recovery *recovery, const struct view *view,
                          const struct codec_crc *plain);

/* The same for a catalogue model that is known to fit all but sample `bad`. */
void codec_recovery_accept(struct recovery *recovery, const struct view *view,
                           const struct codec_crc *plain, const struct codec_catalogue_entry *entry,
                           size_t bad);

/* known.c: tries the catalogue's models. Here and below, a new state is NULL if memory is short. */
struct known *codec_known_new(void);
void codec_known_free(struct known *known);
void codec_known_try_models(struct recovery *recovery, const struct view *view);

/* Solves with each of the catalogue's generators, up to `widest`, that divides `multiple`. */
void codec_known_try_generators(struct recovery *recovery, const struct view *view, bool refin,
                                unsigned widest, const struct codec_poly *multiple);

/* generators.c: solves with every generator that fits. */
struct algebra *codec_algebra_new(size_t longest_bits);
void codec_algebra_free(struct algebra *algebra);
enum codec_status codec_algebra_try(struct recovery *recovery, const struct view *view);

/* What the first few messages of a view add up to, and their checks. */
enum { SIEVED = 6 };
struct sieve {
    size_t count;
    bool tolerant;
    uint32_t stored[SIEVED];
    struct totals {
        uint64_t columns[4]; /* of every fourth byte */
        uint64_t nibbles;
        uint32_t xored;  /* of the 32-bit words */
    } totals[SIEVED][2]; /* by refin */
};

/* sieve.c: false if no checksum can fit the view, or none with this recipe. */
bool codec_sieve_start(struct sieve *sieve, const struct recovery *recovery,
                       const struct view *view);
bool codec_sieve_passes(const struct sieve *sieve, const struct codec_sum_model *recipe);

/* sums.c: offers every checksum that fits. */
void codec_recovery_try_checksums(struct recovery *recovery, const struct view *view);

/* layouts.c: tries all of the above in each view that has this many oddities. */
enum codec_status codec_recovery_try_layouts(struct recovery *recovery, struct view view);

#endif
