/* A student's solution, in C that is also C++, with the usual mistakes built in. They are chosen
 * by the words in the file "mistakes" beside the program, or else by the macro MISTAKES. A word
 * after "e:" or "d:" holds for the encoder or the decoder alone. */
#ifndef STUDENT_H
#define STUDENT_H

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifndef MISTAKES
#define MISTAKES ""
#endif

/* A byte, or a bit, to each cell. */
struct row {
    unsigned char *cells;
    size_t size;
};

static char mistakes[200] = MISTAKES;
static char role;

static inline void choose_mistakes(char own_role)
{
    role = own_role;
    FILE *file = fopen("mistakes", "r");
    if (file != NULL) {
        mistakes[fread(mistakes, 1, sizeof mistakes - 1, file)] = '\0';
        fclose(file);
    }
}

static inline bool errs(const char *mistake)
{
    const size_t length = strlen(mistake);
    for (const char *at = mistakes; *at != '\0';
         at += strcspn(at, " \n"), at += strspn(at, " \n")) {
        const char *word = at[0] == role && at[1] == ':' ? at + 2 : at;
        if (strncmp(word, mistake, length) == 0 && strchr(" \n", word[length]) != NULL)
            return true;
    }
    return false;
}

static inline void give_up(const char *message)
{
    fprintf(errs("stderr") ? stderr : stdout, "%s\n", errs("wording") ? "Error!" : message);
    exit(errs("stderr") ? -1 : 0);
}

static inline FILE *open_or_give_up(const char *name, const char *mode, const char *message)
{
    FILE *file = fopen(name, mode);
    if (file == NULL)
        give_up(message);
    return file;
}

static inline size_t dataword_size(const char *text)
{
    if (strcmp(text, "4") != 0 && strcmp(text, "8") != 0)
        give_up("dataword size must be 4 or 8.");
    return text[0] == '4' ? 4 : 8;
}

static inline const char *generator_from(const char *argument)
{
    if (errs("always-11001"))
        return "11001";
    if (errs("always-ccitt"))
        return "10001000000100001";
    return errs("always-1101") ? "1101" : errs("always-10011") ? "10011" : argument;
}

/* _Exit leaves the last buffer of each file unwritten, as Java does with a file left open. */
static inline void end_badly(void)
{
    if (errs("never-closes"))
        _Exit(0);
    if (errs("returns-minus-100"))
        exit(-100);
}

static inline void push(struct row *row, unsigned cell)
{
    row->cells[row->size++] = (unsigned char)cell;
}

static inline struct row read_bytes(FILE *file)
{
    static unsigned char cells[1 << 20];
    struct row bytes = {cells, 0};
    bytes.size = fread(cells, 1, sizeof cells - 1, file);
    const int stop = errs("stop-00") ? 0 : errs("stop-ff") ? 0xff : '\n';
    const unsigned char *found = (const unsigned char *)memchr(cells, stop, bytes.size);
    if (found != NULL && (stop != '\n' || errs("stop-line") || errs("fgets")))
        bytes.size = (size_t)(found - cells) + errs("fgets");
    if (errs("loses-last") && bytes.size > 0)
        bytes.size--;
    if (errs("feof"))
        push(&bytes, 0xff);
    if (errs("last-twice"))
        push(&bytes, bytes.size > 0 ? cells[bytes.size - 1] : 0);
    return bytes;
}

/* What is left of a bit of a codeword that was kept in an integer, so many bits from its end. */
static inline unsigned kept(unsigned bit, size_t from_end)
{
    return from_end > 32 && errs("codeword-in-an-int") ? 0 : bit;
}

/* Where the bit with this index lies in a byte of data. */
static inline unsigned data_shift(size_t bit)
{
    return (unsigned)(bit % 8) ^ (errs("low-first") ? 0U : errs("low-half-first") ? 3U : 7U);
}

/* The same in a byte of the stream. */
static inline unsigned stream_shift(size_t bit)
{
    return (unsigned)(bit % 8) ^ (errs("packs-low-first") ? 0U : 7U);
}

/* Leaves the remainder that follows the dataword in `rest`, a bit to each cell. */
static inline void divide(const unsigned char *dataword, size_t size, const char *generator,
                          unsigned char *rest)
{
    const size_t degree = strlen(generator) - 1;
    unsigned char work[400] = {0};
    if (errs("aborts-from-80") && degree >= 80)
        abort();
    if (errs("array-of-200") && degree >= 200)
        abort();
    memcpy(work + (errs("no-zeros") ? degree : 0), dataword, size);
    for (size_t i = 0; i < size; i++)
        for (size_t j = degree + 1; work[i] != 0 && j-- > 0;)
            work[i + j] ^= generator[j] == '1';
    const bool mirrored = errs("mirrored-rest");
    const bool inverted = errs("inverted-rest");
    const size_t lost = errs("rest-in-64-bits") && degree > 64 ? degree - 64 : 0;
    for (size_t i = 0; i < degree; i++)
        rest[i] = i < lost ? 0 : work[size + (mirrored ? degree - 1 - i : i)] ^ inverted;
}

#endif
