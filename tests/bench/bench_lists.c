#include "measure.h"

#include <codec/random.h>

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FILES = 10000, ROUNDS = 9, NAME_SIZE = 32 };

static const char *file_name(const char *format, size_t index)
{
    static char name[NAME_SIZE];
    snprintf(name, sizeof name, "%s%05zu", format, index);
    return name;
}

/* Returns the command with the names of the files after it, for the caller to free. */
static char *with_files(const char *command, size_t count)
{
    char *line = allocate(strlen(command) + count * NAME_SIZE + 1);
    char *end = stpcpy(line, command);
    for (size_t i = 0; i < count; i++)
        end += sprintf(end, " %s", file_name("d/\xc3\xa9", i));
    return line;
}

static void make_files(size_t count, size_t largest)
{
    struct codec_random random = codec_random_start(largest, 0);
    mkdir("d", 0700);
    for (size_t i = 0; i < count; i++)
        write_random_file(file_name("d/\xc3\xa9", i),
                          (size_t)(codec_random_next(&random) % (largest + 1)));
}

static void remove_files(void)
{
    for (size_t i = 0; i < FILES; i++)
        unlink(file_name("d/\xc3\xa9", i));
    rmdir("d");
}

static void against_cksum(size_t count, size_t largest, enum bound bound)
{
    printf("  %zu files of up to %zu KB:\n", count, largest / 1000);
    make_files(count, largest);
    time_command("./crc sum -r d");
    rename("stdout", "sums");

    static const char *const titles[] = {"crc sum FILE...", "crc sum -r", "crc check"};
    char *ours = with_files("./crc sum", count);
    char *theirs = with_files("cksum", count);
    const struct contender contenders[] = {{time_command, ours},
                                           {time_command, "./crc sum -r d"},
                                           {time_command, "./crc check sums"},
                                           {time_command, theirs}};
    double seconds[COUNT_OF(contenders)];
    race(contenders, COUNT_OF(contenders), ROUNDS, seconds);
    const double peer = seconds[COUNT_OF(titles)];
    for (size_t i = 0; i < COUNT_OF(titles); i++)
        report(titles[i], seconds[i] / peer, bound, 0.7, "%.0f ms; cksum %.0f ms", 1e3 * seconds[i],
               1e3 * peer);
    free(ours);
    free(theirs);
    remove_files();
}

/* Work that is linear in the number of names gives 10, and quadratic work 100. `spelling` is how
 * the list starts each. */
static void tenfold(const char *what, const char *spelling)
{
    double seconds[2];
    for (size_t i = 0, count = FILES; i < 2; i++, count /= 10) {
        make_files(count, 0);
        FILE *list = fopen("list.sfv", "w");
        if (list == NULL)
            fail("cannot write a list");
        for (size_t file = 0; file < count; file++)
            fprintf(list, "%s 00000000\n", file_name(spelling, file));
        fclose(list);
        race(&(struct contender){time_command, "./crc check list.sfv"}, 1, 3, &seconds[i]);
        remove_files();
    }
    report(what, seconds[0] / seconds[1], AT_MOST, 20, "%.0f ms; a tenth of them %.1f ms",
           1e3 * seconds[0], 1e3 * seconds[1]);
}

int main(int argc, char **argv)
{
    bench_start(argc, argv, "Many files: time over that of cksum");
    atexit(remove_files);
    against_cksum(FILES, 20000, AT_MOST);
    against_cksum(FILES, 1000, NO_TARGET);
    against_cksum(FILES / 100, 4000000, NO_TARGET);

    puts("  crc check on 10000 names that need a search, over a tenth of them:");
    tenfold("in another letter case", "D\\\xc3\x89");
#ifdef __GLIBC__ /* other C libraries may lack the code page */
    tenfold("in code page 437", "d/\x82");
#endif
    return bench_finish();
}
