#include "measure.h"

#include "cli/os/extra/process.h"

#include <stdlib.h>
#include <string.h>

enum { CLASS_SIZE = 100, LINE_SIZE = 3 * OS_PATH_SIZE };

static const char *const programs[] = {"crc_encoder", "crc_decoder"};

static void copy_in(const char *sources, const char *name, size_t student, const char *suffix)
{
    char from[LINE_SIZE];
    char to[LINE_SIZE];
    snprintf(from, sizeof from, "%s/%s%s", sources, name, suffix);
    snprintf(to, sizeof to, "class/%zu/%s%s", student, name, suffix);
    if (!os_copy_file(from, to))
        fail("cannot copy %s", from);
}

/* The sources of the tests' student, which the grader must compile. */
static void hand_in(const char *sources, size_t student, const char *mistakes)
{
    char path[LINE_SIZE];
    snprintf(path, sizeof path, "class/%zu", student);
    os_make_directory(path);
    copy_in(sources, "student", student, ".h");
    for (size_t i = 0; i < COUNT_OF(programs); i++)
        copy_in(sources, programs[i], student, ".c");
    snprintf(path, sizeof path, "class/%zu/mistakes", student);
    if (!os_put_file(path, mistakes, strlen(mistakes)))
        fail("cannot write %s", path);
}

/* Both of its programs loop for ever. */
static void time_endless_submission(void)
{
    static const char loop[] = "int main(void) { for (;;) continue; }\n";
    if (!os_make_directory("endless") || !os_put_file("endless/main.c", loop, strlen(loop)))
        fail("cannot write endless/main.c");
    const double seconds = time_command("./crc_grade endless");
    os_remove_tree("endless");
    if (!last_output_has("cases were not run"))
        fail("the endless submission was graded wrongly");
    report("an endless loop, s", seconds, AT_MOST, 15, "in both programs");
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
    for (size_t i = 0; i < CLASS_SIZE; i++)
        hand_in(sources, 20200001 + i, i % 2 == 0 ? "" : mistakes[i / 2 % COUNT_OF(mistakes)]);

    const double seconds = time_command("./crc_grade --jobs 2 class");
    os_remove_tree("class");
    if (!last_output_has("\n50 passed, 50 failed\n"))
        fail("the class was graded wrongly");
    report("100 C submissions, 2 jobs, s", seconds, AT_MOST, 30,
           "compiled and confined; half of them with a mistake");
    time_endless_submission();
    return bench_finish();
}
