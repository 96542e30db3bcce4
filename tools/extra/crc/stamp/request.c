#include "request.h"

#include "cli/parse/numbers.h"
#include "extra/crc/model.h"

#include <ctype.h>
#include <string.h>

struct option range_option = {
    .name = "range", .value_name = "RANGES", .help = "cover FIRST-LAST, FIRST+SIZE or FIRST-end"};
struct option at_option = {
    .name = "at", .value_name = "PLACE", .help = "the check's address, or ELF symbol or section"};
struct option fill_option = {
    .name = "fill", .value_name = "BYTE", .help = "what holes in the image hold (default 0xff)"};
struct option base_option = {
    .name = "base", .value_name = "ADDRESS", .help = "where a raw image starts (default 0)"};
struct option blank_option = {
    .name = "blank", .value_name = "BYTE", .help = "count a check inside its range as this"};
struct option target_option = {
    .name = "target", .value_name = "CRC", .help = "the range with the check in it has this CRC"};
struct option size_at_option = {
    .name = "size-at", .value_name = "PLACE", .help = "the header holds the range's length here"};
struct option size_as_option = {
    .name = "size-as", .value_name = "F", .help = "that length is le16, le32, be16 or be32"};
struct option image_format_option = {
    .name = "image-format", .value_name = "F", .help = "raw, ihex, srec, elf or auto"};

const struct option *image_option_given(void)
{
    for (struct option *const *option = OPTIONS(IMAGE_OPTIONS); *option != NULL; option++)
        if ((*option)->given)
            return *option;
    return NULL;
}

/* As in a linker script: 0x0800_0000, 4096, 64K or 2M. Unless it is known to be hex, whatever looks
 * like hex without its 0x is refused, since 08000000 read as decimal is a wrong address. */
static bool scan_number(struct scanner *scanner, bool hex, codec_u128 *value,
                        struct problem *problem)
{
    skip_any(scanner, " ");
    const size_t column = scanner->column;
    const int base = accept_word(scanner, "0x") || hex ? 16 : 10;
    const bool zero_first = peek(scanner) == '0';
    if (peek_digit(scanner, 16) < 0)
        return refuse_character(problem, scanner, "a digit");
    for (*value = codec_u128_of(0, 0); peek_digit(scanner, base) >= 0; skip_any(scanner, "_")) {
        if (!codec_u128_fits(*value, 124))
            return refuse(problem, column, "the number is too large");
        *value = codec_u128_add(codec_u128_times(*value, (uint64_t)base),
                                codec_u128_of((uint64_t)peek_digit(scanner, base), 0));
        advance(scanner);
    }
    if (base == 10 && (peek_digit(scanner, 16) >= 0 || (zero_first && !codec_u128_fits(*value, 3))))
        return refuse(problem, column,
                      "write hex with 0x in front, and decimal with no zero first");

    const unsigned shift = accept_word(scanner, "k") ? 10 : accept_word(scanner, "m") ? 20 : 0;
    if (shift > 0 && !accept_word(scanner, "ib"))
        accept_word(scanner, "b");
    if (!codec_u128_fits(*value, 128 - shift))
        return refuse(problem, column, "the number is too large");
    *value = codec_u128_left(*value, shift);
    skip_any(scanner, " ");
    return true;
}

static bool scan_address(struct scanner *scanner, uint64_t *address, struct problem *problem)
{
    const size_t column = scanner->column;
    codec_u128 value = {0, 0};
    if (!scan_number(scanner, false, &value, problem))
        return false;
    *address = value.low;
    return value.high == 0 || refuse(problem, column, "the number has more than 64 bits");
}

static bool scan_last(struct scanner *scanner, uint64_t *last, bool *open_ended,
                      struct problem *problem)
{
    if (!accept_word(scanner, "end"))
        return scan_address(scanner, last, problem);
    skip_any(scanner, " ");
    *last = OPEN_END;
    *open_ended = true;
    return true;
}

static bool scan_range(struct scanner *scanner, struct range *range, bool *open_ended,
                       struct problem *problem)
{
    const size_t column = scanner->column;
    if (!scan_address(scanner, &range->first, problem))
        return false;
    if (accept_sign(scanner, '-'))
        return scan_last(scanner, &range->last, open_ended, problem) &&
               (range->first <= range->last ||
                refuse(problem, column, "the range ends before it starts"));
    if (!accept_sign(scanner, '+'))
        return refuse(problem, scanner->column,
                      "a range is FIRST-LAST or FIRST+SIZE, or FIRST-end");
    uint64_t size;
    if (!scan_address(scanner, &size, problem))
        return false;
    if (size == 0)
        return refuse(problem, column, "the range is empty");
    range->last = range->first + (size - 1);
    return range->first <= range->last ||
           refuse(problem, column, "the range runs past the last address");
}

static bool parse_ranges(const char *text, struct request *request, struct problem *problem)
{
    struct ranges *ranges = &request->ranges;
    struct scanner scanner = scan(text);
    do {
        const size_t column = scanner.column;
        if (ranges->count == MAX_RANGES)
            return refuse(problem, column, "there are more than %d ranges", MAX_RANGES);
        struct range *range = &ranges->list[ranges->count++];
        if (!scan_range(&scanner, range, &request->open_ended, problem))
            return false;
        for (const struct range *earlier = ranges->list; earlier < range; earlier++)
            if (ranges_meet(*earlier, *range))
                return refuse(
                    problem, column,
                    "the range overlaps an earlier one; a range includes its LAST address");
    } while (accept_sign(&scanner, ','));
    return peek(&scanner) == 0 || refuse_character(problem, &scanner, "a digit");
}

/* Such as ff or 2144df1c, as we print bytes and CRCs. */
static bool can_only_be_hex(const char *text)
{
    return text[strspn(text, "0123456789abcdefABCDEF")] == '\0' &&
           text[strspn(text, "0123456789")] != '\0';
}

static codec_u128 option_number(const struct option *option, unsigned bits)
{
    struct problem problem;
    struct scanner scanner = scan(option->value);
    const bool is_address =
        option == &at_option || option == &size_at_option || option == &base_option;
    codec_u128 value = {0, 0};
    if (!scan_number(&scanner, !is_address && can_only_be_hex(option->value), &value, &problem) ||
        (peek(&scanner) != 0 && !refuse_character(&problem, &scanner, "a digit")))
        fail_option(option, &problem);
    if (!codec_u128_fits(value, bits))
        fail("--%s: %s has more than %u bits", option->name, option->value, bits);
    return value;
}

static uint8_t option_byte(const struct option *option, uint8_t fallback)
{
    return option->given ? (uint8_t)option_number(option, 8).low : fallback;
}

/* CRCs are printed in hex without 0x, so a bare 1234 could be hex or decimal. */
static codec_u128 option_target(void)
{
    const codec_u128 target = option_number(&target_option, 128);
    if (strpbrk(target_option.value, "xX") == NULL && !can_only_be_hex(target_option.value) &&
        (target.high != 0 || target.low > 9))
        fail("--target: write the CRC in hex, with 0x in front");
    return target;
}

static const struct image_format *option_format(void)
{
    static const struct image_format *const formats[] = {&raw_format, &intel_hex_format,
                                                         &s_record_format, &elf_format, NULL};
    return formats[option_choice(
        &image_format_option, (const char *const[]){"raw", "ihex", "srec", "elf", "auto", NULL})];
}

static struct place option_place(const struct option *option)
{
    if (option->given && (isdigit((unsigned char)option->value[0]) || *option->value == '\0'))
        return (struct place){.address = option_number(option, 64).low};
    return (struct place){.name = option->value};
}

/* By default it has four bytes, in the byte order of the check. */
static struct codec_field option_size_field(void)
{
    static const struct codec_field fields[] = {
        {16, 8, true}, {32, 8, true}, {16, 8, false}, {32, 8, false}};
    if (!size_as_option.given)
        return (struct codec_field){32, 8, chosen_scheme().layout.low_first};
    if (!size_at_option.given)
        fail("--size-as needs --size-at, to say where the length is");
    return fields[option_choice(&size_as_option,
                                (const char *const[]){"le16", "le32", "be16", "be32", NULL})];
}

struct request chosen_request(void)
{
    struct request request = {.fill = option_byte(&fill_option, 0xff),
                              .blank = option_byte(&blank_option, 0)};
    struct problem problem;
    forbid_together(&blank_option, &target_option);
    if (range_option.given && !parse_ranges(range_option.value, &request, &problem))
        fail_option(&range_option, &problem);
    request.at = option_place(&at_option);
    request.size_at = option_place(&size_at_option);
    request.size_field = option_size_field();
    if (base_option.given)
        request.base = option_number(&base_option, 64).low;
    if (target_option.given)
        request.target = option_target();
    if (image_format_option.given)
        request.format = option_format();
    return request;
}
