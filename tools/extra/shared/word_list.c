#include "word_list.h"

#include "cli/files/lines.h"
#include "cli/parse/polynomial.h"
#include "cli/parse/printed.h"
#include "split.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

struct option hex_words_option = {.name = "hex", .help = "the words are hex, even without 0x"};

enum { LONGEST_WORD_TEXT = 1 << 16 }; /* room for a polynomial of 4096 terms */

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

/* Takes over the words. They are named by their line, or by their place in the list if that is 0.
 */
static void add_words(struct texts *texts, struct operands words, uint64_t line)
{
    texts->items =
        reallocate(texts->items, (texts->count + words.count + 1) * sizeof *texts->items);
    for (size_t i = 0; i < words.count; i++, texts->count++)
        texts->items[texts->count] = line > 0
                                         ? (struct text){words.values[i], "line", line}
                                         : (struct text){words.values[i], "word", texts->count + 1};
    free(words.values);
}

static void free_texts(struct texts *texts)
{
    for (size_t i = 0; i < texts->count; i++)
        free(texts->items[i].text);
    free(texts->items);
}

static size_t count_groups(char *text)
{
    struct operands groups = split_words((struct operands){1, &text}, AT_COMMAS_AND_BLANKS);
    const size_t count = groups.count;
    free_words(&groups);
    return count;
}

/* Where one text holds all the words, blanks separate them too. But if commas give words with the
 * same number of groups, as in "0000 1111, 1111 0000", the blanks are inside the words. */
static struct texts texts_of_list(struct operands list)
{
    struct operands words = split_words(list, AT_COMMAS);
    bool alike = words.count > 1;
    for (size_t i = 1; i < words.count && alike; i++)
        alike = count_groups(words.values[i]) == count_groups(words.values[i - 1]);
    if (!alike) {
        free_words(&words);
        words = split_words(list, AT_COMMAS_AND_BLANKS);
    }
    struct texts texts = {0};
    add_words(&texts, words, 0);
    return texts;
}

static struct texts texts_of_operands(struct operands operands)
{
    struct texts texts = {0};
    add_words(&texts, split_words(operands, AT_COMMAS), 0);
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
    char *only_line = NULL;
    struct lines lines;
    lines_open(&lines, "-", LINES_TYPED, "next word (q to end the list)> ");
    while (texts.count <= most && lines_next(&lines)) {
        if (texts.count > 0 && lines.length > LONGEST_WORD_TEXT)
            fail("line %" PRIu64 " is too long to be a word", lines.number);
        if (is_rule(lines.text))
            continue;
        const struct operands line = {1, &lines.text};
        free(only_line);
        only_line = texts.count == 0 ? join_operands(line) : NULL;
        const struct operands words = split_words(line, AT_COMMAS);
        add_words(&texts, words, words.count == 1 ? lines.number : 0);
    }
    if (lines_close(&lines) != EXIT_GOOD)
        exit(EXIT_TROUBLE);
    if (only_line != NULL && count_groups(only_line) > 1) {
        free_texts(&texts);
        texts = texts_of_list((struct operands){1, &only_line});
    }
    free(only_line);
    return texts;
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
        list.grouped |= count_groups(item->text) > 1;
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
    struct texts texts = words_are_on_stdin(operands) ? texts_of_lines(most)
                         : operands.count == 1        ? texts_of_list(operands)
                                                      : texts_of_operands(operands);
    if (texts.count > most)
        fail("the list has more than the limit of %zu words", most);
    const struct word_list list = parse_texts(&texts);
    check_lengths(&list, &texts, most_bits);
    free_texts(&texts);
    return list;
}

void word_list_free(struct word_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        bitstring_free(&list->words[i]);
    free(list->words);
}
