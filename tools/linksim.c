#include "cli/base/progress.h"
#include "cli/files/input.h"
#include "cli/files/output.h"
#include "cli/parse/numbers.h"

#include <codec/bits.h>
#include <codec/channel.h>
#include <codec/course.h>

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static struct option independent = {.name = "independent",
                                    .help = "flip each bit independently of the others"};
static struct option burst = {.name = "burst",
                              .value_name = "L",
                              .help = "flip runs of L bits on average, at the same ratio"};
static struct option flip = {
    .name = "flip", .value_name = "N,N...", .help = "also flip these bits, counted from 0"};
static struct option spare = {
    .name = "spare", .value_name = "N", .help = "do not damage the first N bytes (default 1)"};
static struct option log_option = {.name = "log", .help = "print 'error on bit N' for each flip"};
static struct option stats = {.name = "stats", .help = "print totals on stderr"};

static const struct command command = {
    .name = "linksim",
    .usage = "[OPTION]... input_file output_file error_ratio seed_num",
    .summary = "Copy a file over a simulated link that flips bits.",
    .description =
        "By default the output is, byte for byte, that of the course's linksim. Its flips\n"
        "are not independent, so use --independent for statistics. The first byte is\n"
        "never damaged, because in a coded stream it is the pad count.\n"
        "A file named - is standard input or output.\n",
    .options = OPTIONS(&independent, &burst, &flip, &spare, &log_option, &stats),
    .examples = "linksim codedstream.tx codedstream.rx 0.05 1001\n"
                "linksim --burst 8 --stats codedstream.tx codedstream.rx 1e-3 7\n"
                "linksim --flip 17,40 --log codedstream.tx codedstream.rx 0 0\n",
};

struct link {
    bool is_course; /* which of the next two flips the bits */
    struct codec_course course;
    struct codec_channel channel;
    uint64_t spared;
    uint64_t *chosen; /* the bits of --flip, in rising order */
    size_t chosen_count;
    size_t chosen_done;
};

static int compare_positions(const void *a, const void *b)
{
    const uint64_t first = *(const uint64_t *)a;
    const uint64_t second = *(const uint64_t *)b;
    return (first > second) - (first < second);
}

static void choose_bits(struct link *link)
{
    struct operands items = split_list(flip.value, ',');
    link->chosen = allocate(items.count * sizeof *link->chosen);
    link->chosen_count = items.count;
    for (size_t i = 0; i < items.count; i++) {
        struct problem problem;
        if (!parse_count(items.values[i], 0, UINT64_MAX, &link->chosen[i], &problem))
            fail("--flip: item %zu: %s", i + 1, problem.message);
    }
    free(items.values);
    qsort(link->chosen, link->chosen_count, sizeof *link->chosen, compare_positions);
    for (size_t i = 1; i < link->chosen_count; i++)
        if (link->chosen[i] == link->chosen[i - 1])
            fail("--flip: bit %" PRIu64 " is listed twice", link->chosen[i]);
}

static void set_up(struct link *link, double ratio, const char *seed_text)
{
    struct problem problem;
    uint64_t seed;
    if (!parse_seed(seed_text, &seed, &problem))
        fail_with_problem("seed", &problem);
    forbid_together(&independent, &burst);
    const struct codec_noise noise = {ratio, option_burst(&burst)};

    *link = (struct link){.is_course = !independent.given && !burst.given,
                          .spared = option_count(&spare, 0, UINT64_MAX, 1)};
    require(link->is_course
                ? codec_course_init(&link->course, ratio, (uint32_t)seed)
                : codec_channel_init(&link->channel, noise, codec_random_start(seed, 0)));
    if (flip.given)
        choose_bits(link);
}

/* The bytes lie at `offset` in the file. */
static void transmit(struct link *link, uint64_t offset, uint8_t *bytes, size_t size)
{
    const uint64_t to_spare = link->spared > offset ? link->spared - offset : 0;
    const size_t spared = to_spare < size ? (size_t)to_spare : size;
    if (link->is_course)
        codec_course_apply(&link->course, bytes + spared, size - spared);
    else
        codec_channel_apply(&link->channel, bytes + spared, 0, 8 * (size - spared));

    for (; link->chosen_done < link->chosen_count; link->chosen_done++) {
        const uint64_t bit = link->chosen[link->chosen_done] - 8 * offset;
        if (bit >= 8 * size)
            break;
        codec_flip_bit(bytes, (size_t)bit);
    }
}

/* Lists them too, unless `log` is NULL. */
static uint64_t count_flips(const uint8_t *sent, const uint8_t *received, size_t size,
                            uint64_t offset, FILE *log)
{
    uint64_t flips = 0;
    for (size_t i = 0; i < size; i++) {
        const uint8_t error = sent[i] ^ received[i];
        flips += codec_weight(error);
        for (size_t bit = 0; log != NULL && error != 0 && bit < 8; bit++)
            if (codec_bit(&error, bit))
                fprintf(log, "error on bit %" PRIu64 "\n", 8 * (offset + i) + bit);
    }
    return flips;
}

static uint64_t copy(struct link *link, struct input *input, struct output *output)
{
    FILE *log = output_is_stdout(output) ? stderr : stdout;
    uint8_t *sent = log_option.given || stats.given ? allocate_chunks(1) : NULL;
    uint64_t flips = 0;

    while (!input->ended) {
        const uint64_t offset = input->done;
        uint8_t *bytes = output_room(output);
        const size_t size = input_read(input, bytes, CHUNK_SIZE);
        if (sent != NULL)
            memcpy(sent, bytes, size);
        transmit(link, offset, bytes, size);
        if (log_option.given)
            progress_end();
        if (sent != NULL)
            flips += count_flips(sent, bytes, size, offset, log_option.given ? log : NULL);
        flush_log(log);
        output_keep(output, size);
    }
    free(sent);
    return flips;
}

int main(int argc, char **argv)
{
    const struct operands operands = parse_arguments(&command, argc, argv);
    if (operands.count != 4)
        fail_as_handout("usage: ./linksim input_file output_file error_ratio(0-1) seed_num", NULL);
    if (log_option.given)
        buffer_stderr();

    struct problem problem;
    double ratio;
    if (!parse_ratio(operands.values[2], &ratio, &problem))
        fail_as_handout("error ratio must be between 0 and 1", problem.message);
    struct input input;
    struct output output;
    struct link link;
    input_open_as_handout(&input, operands.values[0]);
    output_open_as_handout(&output, operands.values[1], "output file open error.");
    output_guard(&output, &input);
    if (log_option.given && !output_is_stdout(&output))
        stdout_guard(&input);
    set_up(&link, ratio, operands.values[3]);

    const uint64_t flips = copy(&link, &input, &output);
    if (link.chosen_done < link.chosen_count)
        fail("--flip: bit %" PRIu64 " is past the end; the input has %" PRIu64 " bits",
             link.chosen[link.chosen_done], 8 * input.done);
    output_commit(&output);

    const uint64_t exposed = input.done > link.spared ? 8 * (input.done - link.spared) : 0;
    if (stats.given)
        warn_user("flipped %" PRIu64 " of %" PRIu64 " bits (ratio %.6g)", flips, exposed,
                  exposed > 0 ? (double)flips / (double)exposed : 0);
    free(link.chosen);
    return finish(EXIT_GOOD);
}
