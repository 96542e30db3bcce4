#include "word_list.h"

#include "cli/files/lines.h"
#include "cli/parse/polynomial.h"
#include "cli/parse/printed.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

struct option hex_words_option = {.name = "hex", .help = "the words are hex, even without 0x"};

enum { LONGEST_WORD_TEXT = 1 << 16 }; /* room for a polynomial of 4096 terms */

static const char separators[] = " ,;";

/* The words as they were typed. */
struct texts {
    struct text {
        char *text;
        const char *noun; /* "word" or "line", which with the number names it in a message */
        uint64_t number;
    } * items;
    size_t count;
};

static bool parse_hex(const char *text, struct bitstring *word, struct problem *problem)
{
    struct scanner scanner = scan_value(text);
    bitstring_clear(word);
    do {
        accept_word(&scanner, "0x");
        if (scan_digits(&scanner, 4, word) == 0)
            return refuse_character(problem, &scanner, "a hex digit");
        skip_any(&scanner, "_-:");
        skip_closing_marks(&scanner);
    } while (peek(&scanner) != 0);
    return true;
}

static bool parse_word(const char *text, bool hex, struct bitstring *word, struct problem *problem)
{
    if (!(hex ? parse_hex : parse_bits_or_polynomial)(text, word, problem))
        return false;
    return word->length > 0 || refuse(problem, 0, "expected at least one bit");
}

bool parse_listed_word(const char *text, struct bitstring *word, struct problem *problem)
{
    return parse_word(text, hex_words_option.given, word, problem);
}

bool words_are_on_stdin(struct operands operands)
{
    return operands.count == 0 || (operands.count == 1 && strcmp(operands.values[0], "-") == 0);
}

/* The braces of a set, as in {000, 111}, become blanks. A polynomial keeps its own. The "and" of
 * a list in a sentence is no word. */
static void add_text(struct texts *texts, const char *text, size_t length, const char *noun,
                     uint64_t number)
{
    if (length == strlen("and") && memcmp(text, "and", length) == 0)
        return;
    char *copy = memcpy(allocate(length + 1), text, length);
    for (char *at = copy; strchr(copy, '^') == NULL && (at = strpbrk(at, "{}")) != NULL;)
        *at = ' ';
    texts->items = reallocate(texts->items, (texts->count + 1) * sizeof *texts->items);
    texts->items[texts->count++] = (struct text){copy, noun, number};
}

static void free_texts(struct texts *texts)
{
    for (size_t i = 0; i < texts->count; i++)
        free(texts->items[i].text);
    free(texts->items);
}

static struct texts texts_of_operands(struct operands operands)
{
    struct texts texts = {0};
    for (size_t i = 0; i < operands.count; i++)
        add_text(&texts, operands.values[i], strlen(operands.values[i]), "word", i + 1);
    return texts;
}

/* A line that is drawn across a table, as -----+--. */
static bool is_rule(const char *text)
{
    return text[strspn(text, "-_=+| \t")] == '\0';
}

/* Stops one line past the limit. Only the first line may be a whole list. */
static struct texts texts_of_lines(size_t most)
{
    struct texts texts = {0};
    struct lines lines;
    lines_open(&lines, "-", LINES_TYPED, "next word (q to end the list)> ");
    while (texts.count <= most && lines_next(&lines)) {
        if (texts.count > 0 && lines.length > LONGEST_WORD_TEXT)
            fail("line %" PRIu64 " is too long to be a word", lines.number);
        if (!is_rule(lines.text))
            add_text(&texts, lines.text, lines.length, "line", lines.number);
    }
    if (lines_close(&lines) != EXIT_GOOD)
        exit(EXIT_TROUBLE);
    return texts;
}

/* The groups of digits in a text, up to one past the limit. There are none in a polynomial, or in a
 * word that is written bit by bit, as 1 0 1 1. */
static struct texts groups_of(const char *text, size_t most)
{
    struct texts groups = {0};
    struct scanner scanner = scan_value(text);
    bool several_digits = false;
    accept_word(&scanner, "d("); /* as in d(101, 110) */
    for (skip_any(&scanner, separators); peek(&scanner) != 0 && groups.count <= most;
         skip_any(&scanner, separators)) {
        const char *start = scanner.at;
        size_t digits = 0;
        for (; peek(&scanner) != 0 && !next_is(&scanner, separators); advance(&scanner))
            digits += peek_digit(&scanner, 16) >= 0;
        several_digits |= digits > 1;
        if (digits > 0)
            add_text(&groups, start, (size_t)(scanner.at - start), "word", groups.count + 1);
    }
    if (several_digits && !is_algebraic(text))
        return groups;
    free_texts(&groups);
    return (struct texts){0};
}

/* Digits alone, as in 1021, are more likely a typing mistake than hex, so it takes a letter. */
static bool can_only_be_hex(const struct texts *texts)
{
    struct bitstring word = {0};
    struct problem ignored;
    bool all_hex = true;
    bool has_letter = false;
    for (size_t i = 0; i < texts->count && all_hex; i++) {
        const char *text = texts->items[i].text;
        all_hex = parse_hex(text, &word, &ignored);
        has_letter |= strpbrk(scan_value(text).at, "abcdefABCDEF") != NULL &&
                      !parse_bits_or_polynomial(text, &word, &ignored);
    }
    bitstring_free(&word);
    return all_hex && has_letter;
}

static struct word_list parse_texts(const struct texts *texts)
{
    const bool hex = hex_words_option.given || can_only_be_hex(texts);
    if (hex && !hex_words_option.given)
        warn_user("the words are read as hex, 4 bits to a digit");
    struct word_list list = {allocate((texts->count + 1) * sizeof *list.words), texts->count,
                             false};
    for (size_t i = 0; i < texts->count; i++) {
        const struct text *item = &texts->items[i];
        struct problem problem;
        if (!parse_word(item->text, hex, &list.words[i], &problem)) {
            report_numbered(item->noun, (size_t)item->number, &problem);
            exit(EXIT_TROUBLE);
        }
        struct texts groups = groups_of(item->text, 1);
        list.grouped |= groups.count > 1;
        free_texts(&groups);
    }
    return list;
}

struct word_list read_words(struct operands operands)
{
    struct texts texts = texts_of_operands(operands);
    const struct word_list list = parse_texts(&texts);
    free_texts(&texts);
    return list;
}

static void check_lengths(const struct word_list *list, const struct texts *texts, size_t most_bits)
{
    for (size_t i = 0; i < list->count; i++) {
        const struct text *item = &texts->items[i];
        const size_t length = list->words[i].length;
        if (length > most_bits)
            fail("%s %" PRIu64 " has %zu bits, but the limit is %zu", item->noun, item->number,
                 length, most_bits);
        if (length != list->words[0].length)
            fail("%s %" PRIu64 " has %zu bit%s, but the first has %zu; all must have one length",
                 item->noun, item->number, length, length == 1 ? "" : "s", list->words[0].length);
    }
}

struct word_list read_equal_words(struct operands operands, size_t most, size_t most_bits)
{
    struct texts texts =
        words_are_on_stdin(operands) ? texts_of_lines(most) : texts_of_operands(operands);
    struct texts groups =
        texts.count == 1 ? groups_of(texts.items[0].text, most) : (struct texts){0};
    const struct texts *chosen = groups.count > 1 ? &groups : &texts;
    if (chosen->count > most)
        fail("the list has more than the limit of %zu words", most);
    const struct word_list list = parse_texts(chosen);
    check_lengths(&list, chosen, most_bits);
    free_texts(&texts);
    free_texts(&groups);
    return list;
}

void word_list_free(struct word_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        bitstring_free(&list->words[i]);
    free(list->words);
}
