/* Every form of typed input that the manual accepts or refuses. Lines are in the shell tests. */
#include "check.h"

#include "cli/parse/bitstring.h"
#include "cli/parse/numbers.h"
#include "cli/parse/polynomial.h"
#include "paste/reader.h"

#include <codec/bits.h>

#include <inttypes.h>

/* The result is the value as text, or "!column: " and the start of the message. */
struct form {
    const char *text, *result;
};

enum { RESULT_SIZE = 300 };
typedef bool parser(const char *text, char result[RESULT_SIZE], struct problem *problem);

static void check_forms(parser *parse, const struct form *forms, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        char result[RESULT_SIZE] = "";
        struct problem problem;
        const bool accepted = parse(forms[i].text, result, &problem);
        if (!accepted)
            snprintf(result, sizeof result, "!%zu: %s", problem.column, problem.message);
        describe_case("'%.60s' gave '%.100s'", forms[i].text, result);
        CHECK(accepted == (forms[i].result[0] != '!'));
        CHECK(strncmp(result, forms[i].result, strlen(forms[i].result) + accepted) == 0);
    }
}

static bool as_bits(const char *text, char result[RESULT_SIZE], struct problem *problem)
{
    struct bitstring bits = {0};
    const bool good = parse_bits_or_polynomial(text, &bits, problem);
    for (size_t i = 0; i < bits.length; i++)
        result[i] = codec_bit(bits.bytes, i) ? '1' : '0';
    bitstring_free(&bits);
    return good;
}

static void bits(void)
{
    static const struct form forms[] = {
        {"0001011", "0001011"},
        {" 0 0\t0_1-0,1\u00a01 ", "0001011"},
        {"0b0001 0B011", "0001011"},
        {"\uff11\uff10\u3000\uff11\uff11", "1011"},
        {"1011 (z=100) ", "1011"},
        {"1011(B)", "1011"},
        {"0xFb 2", "111110110010"},
        {"0x1 0x0b", "000100001011"},
        {"", ""},
        {"x^5+x^4+x", "110010"},
        {"M(X) = X + X4", "10010"},
        {"0x^3+0x^2+1x+1", "0011"},
        {"D = 0101", "0101"},
        {"(1, 0, 1, 1)", "1011"},
        {"m = [0 1 1]", "011"},
        {"1011 | 001.", "1011001"},
        {"Received word: \u201c0110\u201d", "0110"},
        {"(1011)\u2082", "1011"},
        {"$1011_2$", "1011"},
        {"1011b", "1011"},
        {"E4F\u2081\u2086", "111001001111"},
        {"0BH", "00001011"},
        {"0x1b.", "00011011"},
        {"Message:   0101 = x^2 + 1", "0101"},
        {"x^2+1 (0101)", "0101"},
        {"0000 = 0", "0000"},
        {"(just a note)", ""},
        {"1011 = x^3+1", "!8: this differs from the value before it"},
        {"1011 = x^3+x^2+1", "!8: this differs"},
        {"1021 = x^3+1", "!3: '2' is not a bit"},
        {"1011\u2083", "!5: '\u2083' (U+2083) is not a bit"},
        {"10.11", "!3: '.' is not a bit"},
        {"x^65536", "!0: the degree is over the limit of 65535"},
        {"10a1", "!3: 'a' is not a bit"},
        {"1 0 \u00e9", "!5: '\u00e9' (U+00E9) is not a bit"},
        {"10\xe9", "!3: byte 0xE9 is not a bit"},
        {"10\x1b", "!3: control character U+001B"},
        {"FB2D", "!1: 'F' is not a bit (hex needs 0x"},
        {"0B32 (x)", "!3: '3' is not a bit (hex needs 0x"},
        {"10b1", "!3: 'b' is not a bit"},
        {"0x", "!3: expected a hex digit"},
        {"0x1g", "!4: 'g' is not a hex digit"},
        {"1011 (note", "!6: the note has no closing"},
        {"1011 (note) 1", "!13: '1' is not allowed after the note"},
    };
    check_forms(as_bits, forms, COUNT_OF(forms));
}

static bool as_hex(const char *text, char result[RESULT_SIZE], struct problem *problem)
{
    struct bitstring bytes = {0};
    const bool good = parse_pasted(text, IN_HEX, &bytes, problem);
    for (size_t i = 0; i < bytes.length / 8; i++)
        sprintf(result + 2 * i, "%02x", bytes.bytes[i]);
    bitstring_free(&bytes);
    return good;
}

static void hex(void)
{
    static const struct form forms[] = {
        {"aBcD", "abcd"},
        {"01 02,03:04.05-06\n07", "01020304050607"},
        {"0x5 0x1", "0501"},
        {"0X5", "05"},
        {"5 a 10", "050a10"},
        {"\\x05\\xF0\\x1", "05f001"},
        {"{0x01, 0x02}", "0102"},
        {"0x1021", "1021"},
        {"", ""},
        {"abc", "!1: an odd number of hex digits (3)"},
        {"01 0x123", "!4: an odd number"},
        {"5", "!1: an odd number"},
        {"01 0g", "!5: 'g' is not a hex digit"},
        {"0x", "!3: expected a hex digit"},
        {"01\\02", "!3: '\\' is not a hex digit"},
    };
    check_forms(as_hex, forms, COUNT_OF(forms));
}

static bool as_generator(const char *text, char result[RESULT_SIZE], struct problem *problem)
{
    struct codec_poly poly;
    if (!parse_generator(text, 8, &poly, problem))
        return false;
    sprintf(result, "%" PRIx64, codec_poly_read(&poly, 0, 64));
    codec_poly_free(&poly);
    return true;
}

static void generators(void)
{
    static const struct form forms[] = {
        {"1101", "d"},
        {"0xD", "d"},
        {"0x107", "107"},
        {"0b1100", "c"},
        {"x^3+x^2+1", "d"},
        {" 1 + X^2 + X ^ 3 ", "d"},
        {"x**8+x2+x\u00b9+x^0", "107"},
        {"x", "2"},
        {"X3+X+1", "b"},
        {"X8 + X5 + X4 + 1", "131"},
        {"x\u2078 + x\u00b2 + x + 1", "107"},
        {"$x^{3} + x^(2) + 1$.", "d"},
        {"G(x) = \U0001d465\u00b3 \u2295 \U0001d44b \u2295 1", "b"},
        {"G = 1001", "9"},
        {"1 + D + D3", "b"},
        {"D^3+1", "9"},
        {"z3 + z2 + 1", "d"},
        {"1x^3 + 0x^2 + 1*x^1 + 1\u00b7x^0", "b"},
        {"(x+1)(x^4+x+1)", "35"},
        {"(1 + x) * (1 + x)", "5"},
        {"x^2(x+1)^2", "14"},
        {"(x)^2 (x+1)\u00b2", "14"},
        {"x^3-1", "9"},
        {"g(p) = p^3 + p + 1", "b"},
        {"\u0445^3+\u0445+1", "b"},
        {"\u03c7\u00b3+\u03c7+1", "b"},
        {"\\(g_1(x)=x^3+x+1\\)", "b"},
        {"CRC-8: x^8+x^2+x+1", "107"},
        {"G(x)=x^3+x+1=1011", "b"},
        {"x^3+x+1 (0xB)", "b"},
        {"107h", "107"},
        {"x^3+x(x+1)", "!6: '(' is not a '+'"},
        {"x^3+x+1 (1101)", "!9: this differs"},
        {"(x+1)^9", "!0: the degree is over"},
        {"(x^0)^99999999", "!0: the degree is over"},
        {"poly=0x1021", "!1: 'p' is not a bit"},
        {"D5", "!1: 'D' is not a bit (hex needs 0x"},
        {"P = 1021", "!7: '2' is not a bit"},
        {"0x^3+x+1", "!0: a leading 0"},
        {"(x^5+1)(x^4+1)", "!0: the degree is over"},
        {"(x+1", "!5: expected a '+' or ')'"},
        {"x^{3+1", "!5: '+' is not a closing bracket"},
        {"1+z^-1", "!4: an exponent must not be negative"},
        {"x^3+2x", "!5: '2' is not a term"},
        {"0101", "!0: a leading 0"},
        {"0x07", "!0: a leading 0"},
        {"0", "!0: a leading 0"},
        {"1", "!0: degree 0"},
        {"x^0", "!0: degree 0"},
        {"", "!0: no bits"},
        {"1000000001", "!0: the degree is over the limit of 8"},
        {"x^9+1", "!0: the degree is over"},
        {"x^99999999999999999999999", "!0: the degree is over"},
        {"x^3+x^3", "!5: the term x^3 appears twice"},
        {"x^3+", "!5: expected a term"},
        {"x^+1", "!3: '+' is not an exponent"},
        {"x^3/x", "!4: '/' is not a '+'"},
    };
    check_forms(as_generator, forms, COUNT_OF(forms));
}

/* The generator, and the text that is left. */
static bool as_leading_generator(const char *text, char result[RESULT_SIZE],
                                 struct problem *problem)
{
    struct scanner scanner = scan(text);
    struct codec_generator generator;
    return scan_short_generator(&scanner, 16, &generator, problem) &&
           sprintf(result, "%u %" PRIx64 "%s", generator.width, generator.poly.low, scanner.at) > 0;
}

static void generators_within_a_line(void)
{
    static const struct form forms[] = {
        {"x^8+x^5+x^4+1 xorout=1", "8 31 xorout=1"},
        {"X8 + X5 + X4 + 1, init=0xFF", "8 31, init=0xFF"},
        {"1 + x^16 + x init=1", "16 3 init=1"},
        {"x^17+1", "!0: the degree is over"},
        {"x^0", "!0: degree 0"},
    };
    check_forms(as_leading_generator, forms, COUNT_OF(forms));
}

static bool as_ratio(const char *text, char result[RESULT_SIZE], struct problem *problem)
{
    double ratio;
    return parse_ratio(text, &ratio, problem) && sprintf(result, "%.16g", ratio) > 0;
}

static void ratios(void)
{
    static const struct form forms[] = {
        {"0.05", "0.05"},
        {".05", "0.05"},
        {"5e-2", "0.05"},
        {"5%", "0.05"},
        {"0.7 %", "0.007"},
        {"0,05", "0.05"},
        {"2^-3", "0.125"},
        {"1/2\u2074", "0.0625"},
        {"2^-65", "!0: a power of 2 must be from"},
        {"10^-3", "0.001"},
        {"10\u207b\u00b3", "0.001"},
        {"10\u22123", "0.001"},
        {"10**(-3)", "0.001"},
        {"2,5 \u00d7 10^{-2}", "0.025"},
        {"5x10^-2", "0.05"},
        {"1/20", "0.05"},
        {"1 / 10^3", "0.001"},
        {"1/1,000", "0.001"},
        {"1/1.000", "!4: expected a whole number"},
        {"1/0", "!0: the number after '/' must be above 0"},
        {"21/20", "!0: a ratio must be"},
        {"3^-3", "!2: '^' is not part of a number"},
        {"10^", "!4: expected an exponent"},
        {"+1.", "1"},
        {"-0", "0"},
        {"1E-99999999999", "0"},
        {"1.0001", "!0: a ratio must be between 0 and 1"},
        {"1e99999999999", "!0: a ratio must be"},
        {"-0.1", "!0: the number must not be negative"},
        {"nan", "!1: 'n' is not a digit"},
        {"0.1x", "!4: 'x' is not part of a number"},
        {"0x1p-3", "!2: 'x'"},
        {"1e", "!3: expected a digit"},
        {"", "!1: expected a digit"},
    };
    check_forms(as_ratio, forms, COUNT_OF(forms));
}

static bool as_count(const char *text, char result[RESULT_SIZE], struct problem *problem)
{
    uint64_t count;
    return parse_count(text, 1, UINT64_MAX, &count, problem) &&
           sprintf(result, "%" PRIu64, count) > 0;
}

static void counts(void)
{
    static const struct form forms[] = {
        {"10000000", "10000000"},
        {"1e7", "10000000"},
        {"10,000,000", "10000000"},
        {" 10_000_000 ", "10000000"},
        {"10.000.000", "10000000"},
        {"10\u202f000 000", "10000000"},
        {"2^20", "1048576"},
        {"2^-1", "!0: expected a whole number"},
        {"10^7", "10000000"},
        {"10\u2077", "10000000"},
        {"2.5*10^6", "2500000"},
        {"1e+3", "1000"},
        {"10.000.00", "!3: expected a whole number"},
        {"10^-3", "!0: expected a whole number"},
        {"2.5E6", "2500000"},
        {"20.0", "20"},
        {"18446744073709551615", "18446744073709551615"},
        {"18446744073709551616", "!0: the number is too large"},
        {"1e9999", "!0: the number is too large"},
        {"-5", "!0: the number must not be negative"},
        {"0", "!0: the number must be at least 1"},
        {"1.5", "!0: expected a whole number"},
        {"1e-3", "!0: expected a whole number"},
        {"1,5", "!2: expected a whole number"},
        {"1.000", "!2: expected a whole number"},
        {"7 8", "!3: '8' is not part of a number"},
    };
    check_forms(as_count, forms, COUNT_OF(forms));

    char many[1000] = "";
    memset(many, '1', sizeof many - 1);
    check_forms(as_count, &(struct form){many, "!0: the number has too many digits"}, 1);
}

int main(void)
{
    RUN(bits);
    RUN(hex);
    RUN(generators);
    RUN(generators_within_a_line);
    RUN(ratios);
    RUN(counts);
    return 0;
}
