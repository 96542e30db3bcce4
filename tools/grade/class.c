#include "class.h"

#include "report.h"

#include "cli/core/progress.h"
#include "cli/core/workers.h"
#include "cli/os/process.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

_Static_assert((int)MAX_WORKERS <= (int)OS_MAX_RUNNING, "each worker runs one program");

struct class
{
    const struct roster *roster;
    const struct rules *rules;
    const char *scratch;
    struct grade *grades;
    atomic_bool *graded;
    atomic_size_t taken, cases_done;
    size_t jobs;
};

static void count_case(void *context)
{
    struct class *class = context;
    class->cases_done++;
}

static void grade_some(void *context, size_t worker)
{
    struct class *class = context;
    (void)worker;
    for (size_t index; (index = class->taken++) < class->roster->count;) {
        char *directory = text_of("%s/%zu", class->scratch, index);
        examine(&class->roster->submissions[index], class->rules, directory, count_case, class,
                &class->grades[index]);
        class->graded[index] = true;
        free(directory);
    }
}

static void grade_all(void *context)
{
    const struct class *class = context;
    run_workers(class->jobs, grade_some, context);
}

static void show_grade(const struct class *class, size_t index)
{
    if (class->roster->count == 1) {
        struct buffer report = make_report(&class->grades[index], class->rules);
        fputs((const char *)report.bytes, stdout);
        buffer_free(&report);
    } else {
        const struct score score = score_of(&class->grades[index], class->rules);
        print_score(class->roster->submissions[index].name, &score);
    }
    flush_stdout();
}

/* A line on the terminal wipes the bar, which then starts anew with the cases that are left. */
static void show_as_graded(const struct class *class, bool silent)
{
    const size_t total = class->roster->count * class->rules->suite->case_count;
    size_t done_before = 0;
    for (size_t index = 0; index < class->roster->count; index++) {
        for (; !class->graded[index]; os_sleep(0.01))
            progress_update(class->cases_done - done_before, total - done_before);
        if (silent)
            continue;
        if (os_is_terminal(OS_STDOUT)) {
            progress_end();
            done_before = class->cases_done;
        }
        show_grade(class, index);
    }
    progress_end();
}

struct grade *grade_class(const struct roster *roster, const struct rules *rules, size_t jobs,
                          const char *scratch, bool silent)
{
    struct class class = {
        .roster = roster,
        .rules = rules,
        .scratch = scratch,
        .grades = allocate(roster->count * sizeof(struct grade)),
        .graded = allocate(roster->count * sizeof(atomic_bool)),
        .jobs = smaller(jobs, roster->count),
    };
    struct os_thread *graders = os_thread_start(grade_all, &class);
    if (graders == NULL)
        fail("cannot start a thread");
    show_as_graded(&class, silent);
    os_thread_join(graders);
    free(class.graded);

    const size_t failures = count_failures(roster, class.grades, rules);
    if (roster->count > 1 && !silent)
        printf("%zu passed, %zu failed\n", roster->count - failures, failures);
    flush_stdout();
    return class.grades;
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
