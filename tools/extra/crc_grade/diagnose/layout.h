/* The ways in which a program may lay out codewords, the right one among them. The hypotheses about
 * both programs are put together from these. */
#ifndef GRADE_LAYOUT_H
#define GRADE_LAYOUT_H

#include "causes.h"
#include "extra/crc_grade/cases/trial.h"

enum packing { HIGH_BIT_FIRST, LOW_BIT_FIRST, BIT_A_BYTE, DIGIT_A_BYTE };

/* Bytes read as a row of codewords, with a gap for the padding. */
struct layout {
    const struct trial *trial;
    const uint8_t *bytes;
    size_t size;
    enum packing packing;
    size_t gap_at, gap; /* in bits */
    size_t code_bits;
    bool mirrored; /* whether each codeword runs backwards */
};

/* The bits of the bytes, gap and all. Those past the end read as 0. */
size_t layout_length(const struct layout *layout);
bool layout_raw_bit(const struct layout *layout, size_t at);

/* The mistakes in its packing and its codewords. Where the gap lies is for the caller to judge. */
unsigned layout_causes(const struct layout *layout);

/* The data byte with this index: one dataword, or two. */
uint8_t layout_byte(const struct layout *layout, size_t index);

/* Where a codeword's remainder differs from that of its dataword: how many bits, and the first and
 * the last of them. */
struct syndrome {
    size_t weight, first, last;
};

struct syndrome layout_syndrome(const struct layout *layout, size_t codeword);

/* Whether a codeword is too long for some integer in which a program may divide. Where that fails,
 * it spoils the data bits too, so only the layout can be tested. */
bool may_overflow(const struct trial *trial);

size_t datawords_in_byte(const struct trial *trial);

/* The orders in which a program may take the bits of a data byte. Each undoes itself. */
enum order { AS_IT_IS, REFLECTED, HALVES_SWAPPED, HALVES_REFLECTED, ORDER_COUNT };
uint8_t reorder(uint8_t byte, enum order order);

/* A careless loop stops at a kind of byte, such as a zero or a line end. These are the kinds at
 * which a program is known not to stop, with a bit for each. */
struct survived {
    unsigned reading, writing;
};

/* The kinds among the bytes. The first and the last byte prove nothing, and are left out. */
unsigned stop_kinds_in(const struct buffer *bytes);

/* Lists the sizes short of `size` at which a careless loop would stop: before or after the first
 * byte of some kind that is not `survived`, searching from `from` on. Returns their number. */
enum { MAX_STOPS = 8 };
size_t find_stops(const uint8_t *bytes, size_t from, size_t size, unsigned survived,
                  size_t stops[MAX_STOPS]);

/* Whether `stop` is one of them. */
bool stops_at(const uint8_t *bytes, size_t from, size_t size, unsigned survived, size_t stop);

#endif
