#include "check.h"

#include <codec/bits.h>
#include <codec/codebook.h>
#include <codec/parity.h>

enum { MAX_SIDE = 7, GRID_SIZE = (MAX_SIDE + 1) * (MAX_SIDE + 1) / 8 };

struct sample {
    struct codec_grid grid;
    uint8_t bits[GRID_SIZE];
};

enum { SAMPLES = 4 * MAX_SIDE * MAX_SIDE };

/* Every size and convention, with random data. */
static struct sample coded_sample(size_t number)
{
    struct sample sample = {
        {1 + number / 4 % MAX_SIDE, 1 + number / 4 / MAX_SIDE, number & 1, number & 2}, {0}};
    describe_case("%zu by %zu, convention %zu", sample.grid.rows, sample.grid.columns, number % 4);
    codec_random_fill(&test_random, sample.bits, GRID_SIZE);
    codec_grid_encode(sample.grid, sample.bits);
    return sample;
}

static void ones_are_counted(void)
{
    uint8_t bits[40];
    codec_random_fill(&test_random, bits, sizeof bits);
    for (size_t count = 0, ones = 0; count < 300; ones += codec_bit(bits, 5 + count++))
        CHECK(codec_count_ones(bits, 5, count) == ones);
}

static void rows_and_columns_get_their_parity(void)
{
    for (size_t number = 0; number < SAMPLES; number++) {
        struct sample sample = coded_sample(number);
        const struct codec_grid grid = sample.grid;
        bool rows[MAX_SIDE + 1] = {false};
        bool columns[MAX_SIDE + 1] = {false};
        for (size_t at = 0; at < codec_grid_code_bits(grid); at++) {
            rows[at / (grid.columns + 1)] ^= codec_bit(sample.bits, at);
            columns[at % (grid.columns + 1)] ^= codec_bit(sample.bits, at);
        }
        for (size_t row = 0; row < grid.rows; row++)
            CHECK(rows[row] == grid.odd_rows);
        for (size_t column = 0; column <= grid.columns; column++)
            CHECK(columns[column] == grid.odd_columns);
        CHECK(codec_grid_decode(grid, sample.bits).finding == CODEC_GRID_NO_ERROR);
    }
}

static void one_error_is_repaired_and_two_are_reported(void)
{
    for (size_t number = 0; number < SAMPLES; number++) {
        const struct sample sent = coded_sample(number);
        for (size_t first = 0; first < codec_grid_code_bits(sent.grid); first++) {
            struct sample once = sent;
            codec_flip_bit(once.bits, first);
            for (size_t second = 0; second < first; second++) {
                struct sample twice = once;
                codec_flip_bit(twice.bits, second);
                CHECK(codec_grid_decode(sent.grid, twice.bits).finding == CODEC_GRID_MANY_ERRORS);
                codec_flip_bit(twice.bits, second);
                CHECK(memcmp(twice.bits, once.bits, GRID_SIZE) == 0);
            }
            const struct codec_grid_verdict verdict = codec_grid_decode(sent.grid, once.bits);
            CHECK(verdict.finding == CODEC_GRID_SINGLE_ERROR);
            CHECK(verdict.row * (sent.grid.columns + 1) + verdict.column == first);
            CHECK(memcmp(once.bits, sent.bits, GRID_SIZE) == 0);
        }
    }
}

static void a_rectangle_slips_through(void)
{
    for (size_t number = 0; number < SAMPLES; number++) {
        struct sample sample = coded_sample(number);
        const struct codec_grid grid = sample.grid;
        const size_t top = random_below(grid.rows);
        const size_t left = random_below(grid.columns);
        const size_t bottom = top + 1 + random_below(grid.rows - top);
        const size_t right = left + 1 + random_below(grid.columns - left);
        for (size_t corner = 0; corner < 4; corner++)
            codec_flip_bit(sample.bits, codec_grid_index(grid, corner & 1 ? top : bottom,
                                                         corner & 2 ? left : right));
        CHECK(codec_grid_decode(grid, sample.bits).finding == CODEC_GRID_NO_ERROR);
    }
}

static void grids_have_limits(void)
{
    const size_t most = CODEC_GRID_MAX_SIDE;
    const size_t sides[] = {0, 1, most, most + 1};
    for (size_t i = 0; i < 16; i++) {
        const struct codec_grid grid = {.rows = sides[i / 4], .columns = sides[i % 4]};
        const bool good = i == 5 || i == 6 || i == 9 || i == 10;
        CHECK(codec_grid_check(grid) == (good ? CODEC_OK : CODEC_BAD_LENGTH));
    }
}

enum { MAX_WORDS = 17, WORD_SIZE = 11 };

static bool has_sum(const struct codec_codebook *book, struct codec_word_pair pair)
{
    for (size_t word = 0; word < book->count; word++) {
        uint8_t difference = 0;
        for (size_t i = 0; i < WORD_SIZE; i++)
            difference |= book->words[word * WORD_SIZE + i] ^
                          book->words[pair.first * WORD_SIZE + i] ^
                          book->words[pair.second * WORD_SIZE + i];
        if (difference == 0)
            return true;
    }
    return false;
}

/* Sums of a few random words, so that some lists are linear and some hold a word twice. */
static size_t random_list(uint8_t words[MAX_WORDS][WORD_SIZE])
{
    uint8_t basis[3][WORD_SIZE];
    codec_random_fill(&test_random, basis[0], sizeof basis);
    const size_t count = 2 + random_below(MAX_WORDS - 1);
    memset(words, 0, count * WORD_SIZE);
    for (size_t word = 0; word < count; word++)
        for (size_t row = 0, chosen = random_below(8); row < 3; row++)
            for (size_t i = 0; i < WORD_SIZE && (chosen >> row & 1); i++)
                words[word][i] ^= basis[row][i];
    return count;
}

static void codebooks_agree_with_the_definitions(void)
{
    size_t linear_lists = 0;
    for (size_t round = 0; round < 1000; round++) {
        uint8_t words[MAX_WORDS][WORD_SIZE];
        const struct codec_codebook book = {(const uint8_t *)words, WORD_SIZE, random_list(words)};
        size_t least = SIZE_MAX;
        bool closed = true;
        for (size_t i = 0; i < book.count * book.count; i++) {
            const struct codec_word_pair pair = {i / book.count, i % book.count};
            size_t distance = 0;
            for (size_t bit = 0; bit < (size_t)8 * WORD_SIZE; bit++)
                distance += codec_bit(words[pair.first], bit) != codec_bit(words[pair.second], bit);
            least = pair.first != pair.second ? smaller(least, distance) : least;
            closed &= has_sum(&book, pair);
        }
        const struct codec_word_pair closest = codec_codebook_closest(&book);
        CHECK(closest.first < closest.second && codec_codebook_distance(&book, closest) == least);

        bool linear;
        struct codec_word_pair witness;
        CHECK(codec_codebook_is_linear(&book, &linear, &witness) == CODEC_OK);
        CHECK(linear == closed && (linear || !has_sum(&book, witness)));
        linear_lists += linear;
    }
    CHECK(linear_lists > 50 && linear_lists < 950);
    CHECK(codec_codebook_is_linear(&(struct codec_codebook){.word_size = 1}, &(bool){false},
                                   &(struct codec_word_pair){0}) == CODEC_BAD_LENGTH);
}

int main(void)
{
    RUN(ones_are_counted);
    RUN(rows_and_columns_get_their_parity);
    RUN(one_error_is_repaired_and_two_are_reported);
    RUN(a_rectangle_slips_through);
    RUN(grids_have_limits);
    RUN(codebooks_agree_with_the_definitions);
    return 0;
}
