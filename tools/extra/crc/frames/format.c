#include "format.h"

#include <string.h>

struct style style_as_typed(void)
{
    if (decimal_option.given)
        return (struct style){LINE_OF_DECIMALS, strchr(typed_list(), ',') != NULL ? ", " : " "};
    if (hex_option.given || hex_file_option.given || bits_option.given)
        return (struct style){LINE_OF_HEX, strchr(typed_list(), ' ') != NULL ? " " : ""};
    return (struct style){RAW_BYTES, ""};
}

static void append_text(struct bitstring *line, const char *text)
{
    bitstring_append_bytes(line, text, strlen(text));
}

void format_frame(struct bitstring *line, struct frame frame, struct style style)
{
    if (frame.unit == 1) {
        for (size_t i = 0; i < frame.length; i++)
            append_text(line, codec_bit(frame.bytes, i) ? "1" : "0");
    } else if (style.form == RAW_BYTES || style.form == LINE_OF_TEXT) {
        bitstring_append_bytes(line, frame.bytes, frame.length);
    } else {
        for (size_t i = 0; i < frame.length; i++) {
            const codec_u128 byte = {frame.bytes[i], 0};
            append_text(line, i > 0 ? style.gap : "");
            append_text(
                line,
                (style.form == LINE_OF_HEX ? hex_digits(byte, 8) : decimal_digits(byte)).text);
        }
    }
    if (style.form != RAW_BYTES)
        append_text(line, "\n");
}
