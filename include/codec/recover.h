/* Which check made these frames? The catalogue is tried, and other models are solved for.
 *
 * codec_recover looks for a CRC in the plain layout: `skip` uncovered units, the message, its CRC,
 * and `tail` uncovered units. A unit is a byte or a bit. codec_identify looks for checksums too,
 * and in the other layouts of <codec/layout.h>.
 *
 * A fit's evidence is the bits that it predicts, less the bits that it takes to single it out from
 * everything tried. So random frames give a plain CRC with evidence E at most once in 2^E. All that
 * codec_identify adds is charged so as to add about as much again. */
#ifndef CODEC_RECOVER_H
#define CODEC_RECOVER_H

#include <codec/catalogue.h>
#include <codec/layout.h>

CODEC_BEGIN_DECLS

/* Chance gives this once in twenty. */
#define CODEC_ENOUGH_EVIDENCE 4.33

#define CODEC_RECOVER_MAX_WIDTH 64  /* but for the catalogue's own */
#define CODEC_TOLERANT_FROM 5       /* frames, of which one may then be damaged */
#define CODEC_VERY_TOLERANT_FROM 10 /* distinct frames; for codec_identify, one in five may be */
#define CODEC_MAX_FITS 8
#define CODEC_NO_FRAME SIZE_MAX

struct codec_frame {
    const uint8_t *bytes;
    size_t length; /* in units */
};

/* Without any preamble and padding that the layout has, and so without any bytes at its ends that
 * look the same. */
struct codec_frame codec_frame_trimmed(struct codec_frame frame, const struct codec_layout *layout);

struct codec_range {
    size_t least, most;
};

struct codec_capture {
    const struct codec_frame *frames;
    size_t count;
    unsigned unit; /* 8 or 1 */
    struct codec_range width, skip, tail;
};

struct codec_fit {
    struct codec_crc_model model;
    const struct codec_catalogue_entry *entry; /* NULL if the model has no name */
    bool known_poly;
    bool low_first;
    size_t skip, tail;
    size_t bad_frame; /* the first copy of the one that does not fit, or CODEC_NO_FRAME */
    double evidence;

    /* 2^equal_bits pairs of init and xorout give the same CRC for every message. A few of the
     * others are listed. 2^open_bits times as many fit frames of just these lengths. */
    unsigned equal_bits, open_bits;
    size_t other_count;
    struct codec_crc_model others[3];
};

/* One-byte checks that are often mistaken for a CRC. */
enum codec_checksum_kind { CODEC_NO_CHECKSUM, CODEC_XOR, CODEC_SUM, CODEC_NEGATED_SUM };

struct codec_checksum {
    enum codec_checksum_kind kind;
    uint8_t constant; /* then added or, for CODEC_XOR, XORed */
    size_t skip, tail;
    size_t bad_frame;
};

struct codec_findings {
    size_t count;
    struct codec_fit fits[CODEC_MAX_FITS]; /* best first, and none much worse; weak ones too */
    size_t distinct;                       /* frames */
    struct codec_checksum checksum;        /* none that chance would explain */

    /* If either is set, only the catalogue's polynomials were tried in some layouts. */
    bool too_long;  /* for the algebra */
    bool too_alike; /* to give the algebra anything to work on */
};

/* Fails with CODEC_BAD_WIDTH, CODEC_BAD_PARAMETER, CODEC_NO_MEMORY, or CODEC_BAD_LENGTH if there
 * are over 4096 pairs of skip and tail, or their number times the longest frame is over 2^25 units.
 */
enum codec_status codec_recover(const struct codec_capture *capture,
                                struct codec_findings *findings);

/* A fit of any family in any layout. The fields mean what they do in struct codec_fit. */
struct codec_match {
    struct codec_frame_scheme scheme;
    size_t bad_frame;
    double evidence;

    /* Only for a CRC. */
    const struct codec_catalogue_entry *entry;
    bool known_poly;
    unsigned equal_bits, open_bits;
    size_t other_count;
    struct codec_crc_model others[3];

    /* The distinct frames that do not fit. `bad_frame` is the first of them. */
    size_t misfits;

    /* Of the independent frames that fit, it takes `needed` to find the fit. The `held_out` others
     * only confirm it. */
    unsigned needed, held_out;

    /* The probability that another fit is the true one, and that this one fails on further frames.
     * Set only in the ranking of all fits. */
    double risk;
};

enum codec_grade {
    CODEC_WEAK,      /* chance could give it */
    CODEC_UNDECIDED, /* it is no accident, but it may well fail on further frames */
    CODEC_FAIR,      /* meant to fail on further frames in under 10% of cases */
    CODEC_STRONG,    /* and in under 1% */
};

enum codec_grade codec_match_grade(const struct codec_match *match);

/* Best first, and none much worse; weak ones too. */
struct codec_ranking {
    size_t count;
    struct codec_match matches[CODEC_MAX_FITS];
};

struct codec_identification {
    struct codec_ranking all;

    /* Each family alone, since a frame may have two checks. If any checksum fits, however weakly,
     * the best is here. */
    struct codec_ranking crcs, checksums;

    size_t distinct;
    bool too_long, too_alike; /* in the plain layout, as in struct codec_findings */
    bool cut_short;           /* the frames are too long for a full search of the other layouts */

    /* If the best fit has any risk: the likeliest fit that differs from it on further frames. */
    struct codec_match rival;
};

/* Up to one frame in five may be damaged or of another kind. Fails as codec_recover. */
enum codec_status codec_identify(const struct codec_capture *capture,
                                 struct codec_identification *found);

/* The common layouts have a binary check of 4, 8, 16 or 32 bits, which covers all that follows it
 * or all the rest of the frame, and perhaps hidden bytes. */
enum codec_effort {
    CODEC_FULL_EFFORT,

    /* No padding, preamble or custom escape is tried. Several damaged frames, and a check that
     * shares its byte, are allowed only in the common layouts. */
    CODEC_LESS_EFFORT,

    CODEC_LEAST_EFFORT, /* besides the plain layout, only the common ones are tried */
};

/* With all zeros, the search is that of codec_identify. */
struct codec_search_options {
    enum codec_effort effort;
    bool digests; /* also try LFSR digests; they appear only in the ranking of all fits */

    /* The frames are files: also look for a catalogue CRC or a sum that covers any range that
     * starts and ends within CODEC_FILE_MARGIN bytes of their two ends. */
    bool in_files;

    /* Called from time to time with the part of the search that is done, from 0 to 1. */
    void (*progress)(void *context, double done);
    void *context;
};

#define CODEC_FILE_MARGIN 32768

enum codec_status codec_identify_with(const struct codec_capture *capture,
                                      const struct codec_search_options *options,
                                      struct codec_identification *found);

CODEC_END_DECLS
#endif
