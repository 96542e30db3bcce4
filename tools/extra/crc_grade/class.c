#include "class.h"

#include "cli/os/extra/threads.h"
#include "report.h"

#include "cli/base/progress.h"
#include "cli/os/extra/process.h"
#include "extra/shared/workers.h"

#include <stdlib.h>
#include <string.h>

_Static_assert((int)MAX_WORKERS <= (int)OS_MAX_RUNNING, "each worker runs one program");

struct grading {
    const struct roster *roster;
    const struct rules *rules;
    const char *scratch;
    struct grade *grades;
    atomic_bool *graded;
    atomic_size_t taken, cases_done;
    size_t jobs;
};

static void grade_some(void *context, size_t worker)
{
    struct grading *grading = context;
    (void)worker;
    for (size_t index; (index = grading->taken++) < grading->roster->count;) {
        char *directory = text_of("%s/%zu", grading->scratch, index);
        examine(&grading->roster->submissions[index], grading->rules, directory,
                &grading->cases_done, &grading->grades[index]);
        grading->graded[index] = true;
        free(directory);
    }
}

static void grade_all(void *context)
{
    const struct grading *grading = context;
    run_workers(grading->jobs, grade_some, context);
}

static void show_grade(const struct grading *grading, size_t index)
{
    if (grading->roster->count == 1) {
        struct buffer report = make_report(&grading->grades[index], grading->rules);
        fputs((const char *)report.bytes, stdout);
        buffer_free(&report);
    } else {
        const struct score score = score_of(&grading->grades[index], grading->rules);
        print_score(grading->roster->submissions[index].name, &score);
    }
    flush_stdout();
}

/* A line on the terminal wipes the bar, which then starts anew with the cases that are left. */
static void show_as_graded(const struct grading *grading, bool silent)
{
    const size_t total = grading->roster->count * grading->rules->suite->case_count;
    size_t done_before = 0;
    for (size_t index = 0; index < grading->roster->count; index++) {
        for (; !grading->graded[index]; os_sleep(0.01))
            progress_update(grading->cases_done - done_before, total - done_before);
        if (silent)
            continue;
        if (os_is_terminal(OS_STDOUT)) {
            progress_end();
            done_before = grading->cases_done;
        }
        show_grade(grading, index);
    }
    progress_end();
}

struct grade *grade_class(const struct roster *roster, const struct rules *rules, size_t jobs,
                          const char *scratch, bool silent)
{
    struct grading grading = {
        .roster = roster,
        .rules = rules,
        .scratch = scratch,
        .grades = allocate(roster->count * sizeof(struct grade)),
        .graded = allocate(roster->count * sizeof(atomic_bool)),
        .jobs = smaller(jobs, roster->count),
    };
    struct os_thread *graders = os_thread_start(grade_all, &grading);
    if (graders == NULL)
        fail("cannot start a thread");
    show_as_graded(&grading, silent);
    os_thread_join(graders);
    free(grading.graded);

    const size_t failures = count_failures(roster, grading.grades, rules);
    if (roster->count > 1 && !silent)
        printf("%zu passed, %zu failed\n", roster->count - failures, failures);
    flush_stdout();
    return grading.grades;
}

/* A name may be a path, which must neither lead elsewhere nor make a hidden file. */
static char *report_name(const char *name)
{
    char *file = text_of("%s.txt", name + strspn(name, "./"));
    for (char *slash = file; (slash = strchr(slash, '/')) != NULL;)
        *slash = '_';
    return file;
}

void save_reports(const struct roster *roster, const struct grade *grades,
                  const struct rules *rules, const char *directory)
{
    for (size_t i = 0; i < roster->count; i++) {
        struct buffer report = make_report(&grades[i], rules);
        char *name = report_name(roster->submissions[i].name);
        buffer_save(&report, directory, name);
        free(name);
        buffer_free(&report);
    }
}

struct buffer make_csv(const struct roster *roster, const struct grade *grades,
                       const struct rules *rules)
{
    struct buffer csv = {0};
    add_csv_heading(&csv);
    for (size_t i = 0; i < roster->count; i++) {
        const struct score score = score_of(&grades[i], rules);
        add_csv_row(&csv, roster->submissions[i].name, &score);
    }
    return csv;
}

size_t count_failures(const struct roster *roster, const struct grade *grades,
                      const struct rules *rules)
{
    size_t failures = 0;
    for (size_t i = 0; i < roster->count; i++)
        failures += score_of(&grades[i], rules).failed > 0;
    return failures;
}
