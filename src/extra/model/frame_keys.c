#include "frame_keys.h"

#include <codec/model_line.h>

#include <string.h>

enum {
    ORDER,
    SKIP,
    TAIL,
    GAP,
    AT,
    ZEROED,
    BIT_ORDER,
    BELOW,
    HEX,
    MARK,
    HIDDEN,
    IDS,
    COUNTER,
    NIBBLE,
    ESCAPE,
    MASK,
    ESCAPED,
    PREAMBLE,
    PAD,
    SIZE,
    KEYS
};

static const struct key keys[KEYS] = {
    [ORDER] = {"order", CHOICE,
               "whether the highest or the lowest byte of the check comes first; by default little "
               "with refout, unless the check is hex text",
               .choices = WORDS("big", "little")},
    [SKIP] = {"skip", COUNT, .help = "the first N bytes are not covered"},
    [TAIL] = {"tail", COUNT, .help = "the last N bytes are not covered; they follow the check"},
    [GAP] = {"gap", COUNT, .help = "N bytes between the message and the check are not covered"},
    [AT] = {"at", COUNT, .help = "the check starts N bytes into the frame, not at its end"},
    [ZEROED] = {"zeroed", FLAG,
                .help = "with at=: the check's own place is covered as zeros, not left out"},
    [BIT_ORDER] = {"bitorder", CHOICE,
                   "read each byte as bits, the highest (msb) or the lowest (lsb) first; order, "
                   "skip, tail, gap and at then count bits, and a CRC's refin is not used",
                   .choices = WORDS("none", "msb", "lsb")},
    [BELOW] =
        {"below", REGISTER,
         .help =
             "a check that does not fill its bytes stands at their top, with these bits below it"},
    [HEX] = {"hex", CHOICE, "the check is written as hex text; either case is read",
             .choices = WORDS("none", "upper", "lower")},
    [MARK] = {"mark", BYTES_OR_TEXT,
              "1 to 4 bytes just before the check, not covered, as in mark=* or mark=0x2a",
              .most_bytes = CODEC_MAX_CONSTANT},
    [HIDDEN] = {"hidden", BYTES, "1 to 4 bytes that are covered after the message, but not sent",
                .most_bytes = CODEC_MAX_CONSTANT},
    [IDS] = {"ids", BYTE_LIST,
             "16 data IDs in hex, with commas; the counter chooses one, which is covered last but "
             "not sent; write ?? for one that is not known",
             .most_bytes = CODEC_DATA_IDS},
    [COUNTER] = {"counter", COUNT,
                 .help = "with ids=: the byte that holds the 4-bit counter, from 0"},
    [NIBBLE] = {"nibble", CHOICE, "with ids=: which half of that byte; by default low",
                .choices = WORDS("low", "high")},
    [ESCAPE] = {"escape", CHOICE_OR_BYTE,
                "the frame is byte-stuffed by this rule, or with this escape byte",
                .choices = WORDS("none", "hdlc", "ppp", "slip"), .most_bytes = 1},
    [MASK] = {"mask", BYTES, "with an escape byte: the byte after it is XORed with this",
              .most_bytes = 1},
    [ESCAPED] = {"escaped", BYTES,
                 "with an escape byte: up to 16 other bytes that the sender escapes",
                 .most_bytes = CODEC_MAX_ESCAPED},
    [PREAMBLE] = {"preamble", BYTES,
                  "any number of this byte come first; skip and at count from after them",
                  .most_bytes = 1},
    [PAD] = {"pad", BYTES, "any number of this byte come last, after the check and the tail",
             .most_bytes = 1},
    [SIZE] = {"size", COUNT, .help = "with pad=: every frame is padded to N bytes"},
};

const struct key_group codec_frame_keys = {"the frame", keys, KEYS};

static size_t size_or(const struct settings *given, size_t key, size_t otherwise)
{
    return (size_t)number_or(given, &keys[key], otherwise);
}

/* These two leave the place as it is if the key is absent. The first tells whether it was there. */
static bool read_byte(const struct settings *given, size_t key, uint8_t *byte)
{
    const struct setting *setting = codec_setting(given, &keys[key]);
    if (setting->size > 0)
        *byte = setting->bytes[0];
    return setting->size > 0;
}

static void read_constant(const struct settings *given, size_t key, struct codec_constant *constant)
{
    const struct setting *setting = codec_setting(given, &keys[key]);
    if (setting->size > 0) {
        constant->size = setting->size;
        memcpy(constant->bytes, setting->bytes, sizeof constant->bytes);
    }
}

static bool read_places(struct settings *given, struct codec_layout *layout)
{
    layout->bit_order = (enum codec_bit_order)size_or(given, BIT_ORDER, layout->bit_order);
    for (size_t key = SKIP; key <= AT; key++)
        if (!codec_require_range(given, &keys[key], 0,
                                 CODEC_MAX_UNCOVERED * 8 / codec_layout_unit(layout, 8)))
            return false;
    layout->skip = size_or(given, SKIP, layout->skip);
    layout->tail = size_or(given, TAIL, layout->tail);
    layout->gap = size_or(given, GAP, layout->gap);
    layout->inside |= has(given, &keys[AT]);
    layout->at = size_or(given, AT, layout->at);
    layout->zeroed = size_or(given, ZEROED, layout->zeroed);
    read_constant(given, MARK, &layout->mark);
    if (!layout->inside)
        return codec_require_absent(given, &keys[ZEROED], "needs at=");
    const struct key *at_end = &keys[layout->gap > 0 ? GAP : MARK];
    return (layout->gap == 0 && layout->mark.size == 0) ||
           codec_refuse(given, at_end, "%s= is for a check at the end", at_end->name);
}

static bool read_writing(struct settings *given, unsigned width, struct codec_layout *layout)
{
    const unsigned spare = (8 - width % 8) % 8;
    if (!codec_u128_fits(wide_or(given, &keys[BELOW], codec_u128_of(layout->below, 0)), spare))
        return codec_refuse(given, &keys[BELOW],
                            "below has more bits than the %u that the check leaves in its bytes",
                            spare);
    layout->at_top = (layout->at_top || has(given, &keys[BELOW])) && spare > 0;
    layout->below = (uint8_t)size_or(given, BELOW, layout->below);
    layout->writing = (enum codec_writing)size_or(given, HEX, layout->writing);

    /* Text shows a number with its highest digit first, whatever refout says. */
    const bool usual_order = number_or(given, SHARED(REFOUT), layout->low_first) &&
                             size_or(given, HEX, CODEC_BINARY) == CODEC_BINARY;
    layout->low_first = size_or(given, ORDER, usual_order);
    return true;
}

static bool read_data_ids(struct settings *given, struct codec_data_ids *list)
{
    const struct setting *ids = codec_setting(given, &keys[IDS]);
    if (has(given, &keys[IDS])) {
        if (list->known == 0 && !has(given, &keys[COUNTER]))
            return codec_refuse(given, &keys[IDS],
                                "ids= needs counter=, the byte that holds the counter");
        if (ids->value.low == 0)
            return codec_refuse(given, &keys[IDS], "ids= needs at least one ID that is known");
        list->known = (uint16_t)ids->value.low;
        memcpy(list->ids, ids->bytes, sizeof list->ids);
    }
    if (list->known == 0)
        return codec_require_absent(given, &keys[COUNTER], "needs ids=") &&
               codec_require_absent(given, &keys[NIBBLE], "needs ids=");
    list->counter_at = size_or(given, COUNTER, list->counter_at);
    list->high_nibble = size_or(given, NIBBLE, list->high_nibble);
    return codec_require_range(given, &keys[COUNTER], 0, CODEC_MAX_UNCOVERED);
}

static bool read_escape(struct settings *given, struct codec_layout *layout)
{
    static const char reason[] = "needs an escape byte, as in escape=0x7d";
    struct codec_stuffing *stuffing = &layout->stuffing;
    const bool has_byte = read_byte(given, ESCAPE, &stuffing->escape);
    layout->escape =
        has_byte ? CODEC_ESCAPE_CUSTOM : (enum codec_escape)size_or(given, ESCAPE, layout->escape);
    if (layout->escape != CODEC_ESCAPE_CUSTOM)
        return codec_require_absent(given, &keys[MASK], reason) &&
               codec_require_absent(given, &keys[ESCAPED], reason);
    const struct setting *escaped = codec_setting(given, &keys[ESCAPED]);
    if (escaped->size > 0) {
        stuffing->count = (uint8_t)escaped->size;
        memcpy(stuffing->escaped, escaped->bytes, sizeof stuffing->escaped);
    }
    return read_byte(given, MASK, &stuffing->mask) || !has_byte ||
           codec_refuse(given, &keys[ESCAPE], "an escape byte needs a mask, as in mask=0x20");
}

static bool read_padding(struct settings *given, struct codec_layout *layout)
{
    layout->has_preamble |= read_byte(given, PREAMBLE, &layout->preamble);
    layout->padded |= read_byte(given, PAD, &layout->pad);
    layout->size = size_or(given, SIZE, layout->size);
    return layout->padded ? codec_require_range(given, &keys[SIZE], 1, CODEC_MAX_PADDED_SIZE)
                          : codec_require_absent(given, &keys[SIZE], "needs pad=");
}

bool codec_read_layout(struct settings *given, struct codec_frame_scheme *scheme)
{
    struct codec_layout *layout = &scheme->layout;
    read_constant(given, HIDDEN, &layout->hidden);
    if (!read_places(given, layout) ||
        !read_writing(given, codec_check_width(&scheme->check), layout) ||
        !read_data_ids(given, &layout->data_ids) || !read_escape(given, layout) ||
        !read_padding(given, layout))
        return false;
    if (layout->bit_order == CODEC_WHOLE_BYTES)
        return true;
    return (codec_layout_suits(layout, &scheme->check, 8) && !layout->at_top) ||
           codec_refuse(given, &keys[BIT_ORDER],
                        "bitorder= does not go with swap=, escape=, hex=, mark= or below=");
}

static void put_bytes(struct text line, size_t key, const uint8_t *bytes, size_t size)
{
    if (size == 0)
        return;
    codec_put_key(line, &keys[key]);
    for (size_t i = 0; i < size; i++)
        codec_put(line, "%s%02x", i == 0 ? "0x" : "", bytes[i]);
}

static void put_unless_zero(struct text line, size_t key, size_t number)
{
    if (number != 0)
        codec_put_number(line, &keys[key], number);
}

static void put_data_ids(struct text line, const struct codec_data_ids *list)
{
    codec_put_number(line, &keys[COUNTER], list->counter_at);
    put_unless_zero(line, NIBBLE, list->high_nibble);
    codec_put_key(line, &keys[IDS]);
    for (unsigned i = 0; i < CODEC_DATA_IDS; i++) {
        const char *before = i > 0 ? "," : "";
        if (list->known >> i & 1)
            codec_put(line, "%s%02x", before, list->ids[i]);
        else
            codec_put(line, "%s??", before);
    }
}

static void put_escape(struct text line, const struct codec_layout *layout)
{
    if (layout->escape != CODEC_ESCAPE_CUSTOM) {
        put_unless_zero(line, ESCAPE, layout->escape);
        return;
    }
    put_bytes(line, ESCAPE, &layout->stuffing.escape, 1);
    put_bytes(line, MASK, &layout->stuffing.mask, 1);
    put_bytes(line, ESCAPED, layout->stuffing.escaped, layout->stuffing.count);
}

/* A mark shows as itself only if it is one sign that is safe within either kind of quotes. */
static void put_mark(struct text line, const struct codec_constant *mark)
{
    if (mark->size == 1 && mark->bytes[0] != 0 && strchr("*#%&+-/:@^|~", mark->bytes[0]) != NULL) {
        codec_put_key(line, &keys[MARK]);
        codec_put(line, "%c", mark->bytes[0]);
    } else {
        put_bytes(line, MARK, mark->bytes, mark->size);
    }
}

void codec_write_layout(const struct codec_layout *layout, struct text line)
{
    put_unless_zero(line, BIT_ORDER, layout->bit_order);
    codec_put_number(line, &keys[ORDER], layout->low_first);
    codec_put_number(line, &keys[SKIP], layout->skip);
    codec_put_number(line, &keys[TAIL], layout->tail);
    put_unless_zero(line, GAP, layout->gap);
    if (layout->inside) {
        codec_put_number(line, &keys[AT], layout->at);
        put_unless_zero(line, ZEROED, layout->zeroed);
    }
    put_bytes(line, HIDDEN, layout->hidden.bytes, layout->hidden.size);
    if (layout->data_ids.known != 0)
        put_data_ids(line, &layout->data_ids);
    if (layout->at_top && layout->bit_order == CODEC_WHOLE_BYTES) {
        codec_put_key(line, &keys[BELOW]);
        codec_put(line, "0x%x", layout->below);
    }
    put_escape(line, layout);
    put_unless_zero(line, HEX, layout->writing);
    put_mark(line, &layout->mark);
    put_bytes(line, PREAMBLE, &layout->preamble, layout->has_preamble);
    put_bytes(line, PAD, &layout->pad, layout->padded);
    put_unless_zero(line, SIZE, layout->size);
}
