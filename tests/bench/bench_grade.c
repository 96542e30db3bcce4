#include "measure.h"

#include "cli/os/extra/process.h"

#include <stdlib.h>
#include <string.h>

enum { CLASS_SIZE = 100, LINE_SIZE = 3 * OS_PATH_SIZE };

static const char *const programs[] = {"crc_encoder", "crc_decoder"};

/* The students of the tests, built as the handout says: with no optimization. */
static void build_programs(const char *sources)
{
    char line[LINE_SIZE];
    for (size_t i = 0; i < COUNT_OF(programs); i++) {
        snprintf(line, sizeof line, "%s/%s.c", sources, programs[i]);
        if (!os_copy_file(line, "student.c"))
            fail("cannot copy %s", line);
        snprintf(line, sizeof line, "%s/student.h", sources);
        os_copy_file(line, "student.h");
        snprintf(line, sizeof line, "cc -o %s student.c", programs[i]);
        time_command(line);
        os_remove("student.c");
    }
}

static void hand_in(size_t number, const char *mistakes)
{
    char path[LINE_SIZE];
    snprintf(path, sizeof path, "class/%zu", number);
    bool good = os_make_directory(path);
    for (size_t i = 0; i < COUNT_OF(programs); i++) {
        snprintf(path, sizeof path, "class/%zu/%s", number, programs[i]);
        good = good && os_copy_file(programs[i], path);
    }
    snprintf(path, sizeof path, "class/%zu/mistakes", number);
    if (!good || !os_put_file(path, mistakes, strlen(mistakes)))
        fail("cannot write %s", path);
}

int main(int argc, char **argv)
{
    /* Half of the class is right. Finding the causes of the rest takes time too. */
    static const char *const mistakes[] = {"pads-8",    "behind", "low-first", "digits",
                                           "feof",      "fgets",  "no-zeros",  "in-a-char",
                                           "d:garbles", "wording"};
    char sources[OS_PATH_SIZE];
    const bool found = os_real_path("tests/grade", sources);
    bench_start(argc, argv, "Grading a class");
    if (!found)
        fail("run this from the top of the source tree");
    build_programs(sources);
    for (size_t i = 0; i < CLASS_SIZE; i++)
        hand_in(20200001 + i, i % 2 == 0 ? "" : mistakes[i / 2 % COUNT_OF(mistakes)]);

    const double seconds = time_command("./crc_grade --jobs 2 class");
    os_remove_tree("class");
    if (!last_output_has("\n50 passed, 50 failed\n"))
        fail("the class was graded wrongly");
    report("100 built submissions, 2 jobs, s", seconds, AT_MOST, 60, "half of them with a mistake");
    return bench_finish();
}
