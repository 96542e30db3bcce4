#include "cli/parse/options.h"
#include "extra/crc/images/format.h"
#include "measure.h"

#include <stdlib.h>

enum { IMAGE_SIZE = 16 << 20, ROUNDS = 5, LINE_SIZE = 200 };

static bool is_installed(const char *program)
{
    const char *path = getenv("PATH");
    const struct operands directories = split_list(path != NULL ? path : "", ':');
    bool found = false;
    for (size_t i = 0; i < directories.count && !found; i++) {
        char name[OS_PATH_SIZE];
        snprintf(name, sizeof name, "%s/%s", directories.values[i], program);
        found = os_exists(name);
    }
    free(directories.values);
    return found;
}

/* Random bytes at 0x08000000, in the file "image". */
static void write_image(const struct image_format *format, size_t record_size)
{
    static const char end[] = ":00000001FF\n";
    struct segment all = {
        .address = 0x08000000, .size = IMAGE_SIZE, .bytes = random_bytes(IMAGE_SIZE)};
    const struct image_file file = {.image = {.segments = &all, .count = 1},
                                    .style = {.data_size = record_size, .start_size = 4}};
    struct output output;
    output_open(&output, "image");
    format->write(&file, &output);
    if (format == &intel_hex_format)
        output_write(&output, end, sizeof end - 1);
    output_commit(&output);
    free(all.bytes);
}

/* srec_cat takes seconds, in which the noise evens out, so it runs once. */
static void against_srec_cat(const struct image_format *format, size_t record_size)
{
    const bool intel = format == &intel_hex_format;
    const char *flag = intel ? "-intel" : "-motorola";
    char what[LINE_SIZE];
    char peer[LINE_SIZE];
    snprintf(what, sizeof what, "%s, %zu bytes a record", format->title, record_size);
    snprintf(peer, sizeof peer, "srec_cat image %s -crc32-l-e 0x09000000 -o out %s -obs %zu", flag,
             flag, record_size);
    write_image(format, record_size);

    double ours;
    race(&(struct contender){time_command, "./crc stamp image -o out"}, 1, ROUNDS, &ours);
    const double theirs = time_command(peer);
    report(what, theirs / ours, intel ? AT_LEAST : NO_TARGET, 15, "%.0f ms; srec_cat %.0f ms",
           1e3 * ours, 1e3 * theirs);
}

int main(int argc, char **argv)
{
    bench_start(argc, argv, "crc stamp on a 16 MiB image: times as fast as srec_cat");
    if (!is_installed("srec_cat")) {
        puts("  skipped: srec_cat is not installed");
        return bench_finish();
    }
    against_srec_cat(&intel_hex_format, 16);
    against_srec_cat(&intel_hex_format, 32);
    against_srec_cat(&intel_hex_format, 255);
    against_srec_cat(&s_record_format, 32);
    return bench_finish();
}
