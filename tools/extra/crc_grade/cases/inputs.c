#include "inputs.h"

#include <ctype.h>
#include <string.h>

#define LITERAL(text) .start = (text), .size = sizeof(text) - 1

/* Under the generator 11, with every bit flipped, these make no byte at which a decoder might stop
 * early. So that mistake cannot hide a count that wraps. */
static const char harmless_letters[] = "CDEFSTUVcdef";

static const struct {
    const char *name;
    const char *start; /* or NULL, if the bytes are drawn */
    size_t size;
} inputs[] = {
    [EMPTY] = {"empty", LITERAL("")},
    [ONE_BYTE] = {"one-byte", LITERAL("A")},
    [WORD] = {"word", LITERAL("Bit")},
    [NO_PADDING] = {"no-padding", LITERAL("Hamming\n")},
    [STOP_BYTES] = {"stop-bytes", LITERAL("up\0to\377it\nis")},
    [TEXT] = {"text", LITERAL("Every bit counts,\r\nand some of them flip.\n")},
    [ALL_BYTES] = {"all-bytes", .size = 256},
    [BINARY] = {"binary", .size = 1001},
    [LONG_TEXT] = {"long-text", .size = 1503},
    /* Its six bits of padding are longer than a codeword, which shows who ignores the count. */
    [PAST_255] = {"past-255", .size = 141},
    [PAST_65535] = {"past-65535", .size = 33000},
};

const char *input_name(enum input_kind kind)
{
    return inputs[kind].name;
}

static size_t draw(struct codec_random *random, size_t count)
{
    return (size_t)(codec_random_next(random) % count);
}

static void add_prose(struct buffer *input, size_t size, struct codec_random *random)
{
    static const char *const words[] = {
        "frame ",       "parity ",   "The link ",
        "noise, ",      "divides\t", "1101 ",
        "remainder.\n", "\n",        "\354\230\244\353\245\230 ", /* "error" in Korean */
    };
    while (input->size < size - 1) {
        const char *word = words[draw(random, COUNT_OF(words))];
        const bool fits = input->size + strlen(word) < size;
        buffer_printf(input, "%s", fits ? word : ".");
    }
    buffer_add_byte(input, '.'); /* and no line end */
}

static void shuffle(struct buffer *input, struct codec_random *random)
{
    for (size_t left = input->size; left > 1; left--) {
        uint8_t *other = &input->bytes[draw(random, left)];
        const uint8_t last = input->bytes[left - 1];
        input->bytes[left - 1] = *other;
        *other = last;
    }
}

static unsigned next_byte(enum input_kind kind, size_t at, bool fresh, struct codec_random *random)
{
    if (inputs[kind].start != NULL) {
        const uint8_t byte = (uint8_t)inputs[kind].start[at];
        return fresh && isalpha(byte) ? 'a' + (unsigned)draw(random, 26) : byte;
    }
    if (kind == ALL_BYTES)
        return (unsigned)at;
    if (kind == BINARY)
        return (unsigned)draw(random, 256);
    return (uint8_t)harmless_letters[draw(random, sizeof harmless_letters - 1)];
}

struct buffer input_make(enum input_kind kind, bool fresh, struct codec_random *random)
{
    struct buffer input = {0};
    buffer_add(&input, "", 0);
    if (kind == LONG_TEXT)
        add_prose(&input, inputs[kind].size, random);
    while (input.size < inputs[kind].size)
        buffer_add_byte(&input, next_byte(kind, input.size, fresh, random));
    if (kind == ALL_BYTES && fresh)
        shuffle(&input, random);
    return input;
}
