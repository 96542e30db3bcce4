/* What the parts of codec_recover share.
 *
 * Undo a frame's reflections, and it is a polynomial C: the message times x^width, plus the CRC.
 * If the message has L bits, then modulo the generator
 *
 *     C = init * x^L + xorout.
 *
 * generators.c eliminates init and xorout to find the generator, solve.c then finds those two, and
 * evidence.c ranks the results. */
#ifndef RECOVER_RECOVERY_H
#define RECOVER_RECOVERY_H

#include <codec/field.h>
#include <codec/recover.h>

struct sample {
    struct codec_frame frame;
    size_t bits;
    size_t index; /* in the capture */
};

struct layout {
    size_t skip, tail;
    bool only_placement; /* no other skip and tail are tried */
    bool refin, refout;
    struct codec_field field;
};

struct recovery {
    const struct codec_capture *capture;
    struct sample *samples; /* the distinct frames, shortest first */
    size_t count;
    bool tolerant;       /* of one bad frame */
    size_t likely_tail;  /* the units at the end that never change */
    size_t known_models; /* in the range of widths */
    struct codec_crc hash;
    struct codec_findings *findings;
};

/* The bits of the message, or 0 if the frame is too short for this layout. */
static inline size_t message_bits(const struct layout *layout, const struct codec_frame *frame)
{
    const size_t overhead =
        (layout->skip + layout->tail) * layout->field.unit + codec_field_bits(layout->field);
    const size_t bits = frame->length * layout->field.unit;
    return bits > overhead ? bits - overhead : 0;
}

static inline codec_u128 stored_crc(const struct layout *layout, const struct codec_frame *frame)
{
    return codec_field_read(layout->field, frame->bytes,
                            (frame->length - layout->tail) * layout->field.unit -
                                codec_field_bits(layout->field));
}

/* The same with its reflection undone. False if the frame has no message, or no such CRC. */
static inline bool plain_stored_crc(const struct layout *layout, const struct codec_frame *frame,
                                    codec_u128 *plain)
{
    if (message_bits(layout, frame) == 0)
        return false;
    const codec_u128 stored = stored_crc(layout, frame);
    *plain = layout->refout ? codec_u128_reflect(stored, layout->field.width) : stored;
    return codec_u128_fits(stored, layout->field.width);
}

/* Of `bits` bits after the skipped ones. */
static inline codec_u128 computed_crc(const struct codec_crc *crc, const struct layout *layout,
                                      const struct codec_frame *frame, size_t bits)
{
    if (layout->field.unit == 8)
        return codec_crc_update(crc, crc->empty, frame->bytes + layout->skip, bits / 8);
    return codec_crc_update_bits(crc, crc->empty, frame->bytes, layout->skip, bits);
}

static inline bool in_range(struct codec_range range, size_t value)
{
    return value >= range.least && value <= range.most;
}

static inline size_t size_of(struct codec_range range)
{
    return range.most - range.least + 1;
}

/* placement.c: the pairs of skip and tail, numbered from 0. */
size_t codec_recovery_placements(const struct codec_capture *capture);
struct layout codec_recovery_placement(const struct codec_capture *capture, size_t number);

/* Whether to try the CRC's units in the order that its reflection does not suggest. */
bool codec_recovery_tries_reversed(const struct layout *layout);

/* checksum.c: looks for a checksum in frames of bytes; and says if a fit only mimics it. */
void codec_recovery_find_checksum(struct recovery *recovery);
bool codec_recovery_is_checksum(const struct recovery *recovery, const struct codec_fit *fit);

/* generators.c: finds every generator that fits, and passes each to codec_recovery_solve. */
enum codec_status codec_recovery_find_generators(struct recovery *recovery);

/* solve.c: offers the fit that this generator gives, if any. `plain` has the generator and the
 * layout's refin, and nothing else. */
void codec_recovery_solve(struct recovery *recovery, const struct layout *layout,
                          const struct codec_crc *plain);

/* The same for a catalogue model that is known to fit all but sample `bad`. */
void codec_recovery_accept(struct recovery *recovery, const struct layout *layout,
                           const struct codec_catalogue_entry *entry, size_t bad);

/* evidence.c: weighs the fit, and keeps it if it is among the best. `setting_bits` is what it takes
 * to name its init and xorout, and `bad` is a sample. */
void codec_recovery_offer(struct recovery *recovery, const struct layout *layout,
                          struct codec_fit *fit, double setting_bits, size_t bad);

/* Whether a generator of this width could still be among the best. */
bool codec_recovery_worth_trying(const struct recovery *recovery, unsigned width);

#endif
