#include "class.h"

#include "results/report.h"

#include "cli/base/progress.h"
#include "cli/os/extra/threads.h"
#include "extra/shared/workers.h"

#include <ctype.h>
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
        if (!os_is_stopping())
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
    const struct grade *grade = &grading->grades[index];
    if (grading->roster->count == 1 && grade->state == GRADED) {
        struct buffer report = make_report(grade, grading->rules);
        fputs(buffer_text(&report), stdout);
        buffer_free(&report);
    } else {
        print_score(grading->roster->submissions[index].name, grade, grading->rules);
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

/* The reports have these notes too, but a teacher may not read them. */
static void tell_choices(const struct class *class)
{
    for (size_t i = 0; i < class->roster->count; i++) {
        const struct build *build = &class->grades[i].build;
        for (size_t k = 0; k < build->notes.count && build->tell_teacher; k++)
            warn_user("%s: %s", class->roster->submissions[i].name, build->notes.list[k]);
    }
}

/* Once for each tool, however many students need it. */
static void tell_missing_tools(const struct class *class)
{
    const size_t count = class->roster->count;
    for (size_t i = 0; i < count; i++) {
        const char *missing = class->grades[i].build.missing;
        size_t earlier = 0;
        size_t sharing = 0;
        for (size_t other = 0; other < count && missing != NULL; other++) {
            sharing += class->grades[other].build.missing == missing;
            earlier += class->grades[other].build.missing == missing && other < i;
        }
        if (missing != NULL && earlier == 0)
            warn_user("%zu not graded: %s needs %s", sharing, sharing == 1 ? "it" : "each",
                      missing);
    }
}

static void count_grades(struct class *class)
{
    for (const struct grade *grade = class->grades; grade < class->grades + class->roster->count;
         grade++) {
        const bool failed = grade->state == GRADED && score_of(grade, class->rules).failed > 0;
        class->passed += grade->state == GRADED && !failed;
        class->failed += failed;
        class->not_graded += grade->state == NOT_GRADED;
        class->incomplete += grade->state == INCOMPLETE;
    }
}

static void print_totals(const struct class *class)
{
    printf("%zu passed, %zu failed", class->passed, class->failed);
    if (class->not_graded > 0)
        printf(", %zu not graded", class->not_graded);
    if (class->incomplete > 0)
        printf(", %zu incomplete", class->incomplete);
    putchar('\n');
}

struct class grade_class(const struct roster *roster, const struct rules *rules, size_t jobs,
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

    struct class class = {.roster = roster, .rules = rules, .grades = grading.grades};
    count_grades(&class);
    if (roster->count > 1 && !silent)
        print_totals(&class);
    flush_stdout();
    if (roster->count > 1)
        tell_choices(&class);
    tell_missing_tools(&class);
    return class;
}

#define INCOMPLETE_FILE "INCOMPLETE"

/* A name may be a path, which must neither lead elsewhere nor make a hidden file. `taken` holds the
 * earlier names in lower case, since some disks take Kim and kim for one file. */
static char *report_name(const char *name, struct words *taken)
{
    enum { LONGEST = 200 };
    name += strspn(name, "./");
    size_t length = smaller(strlen(name), LONGEST);
    while (length > 0 && (name[length] & 0xc0) == 0x80) /* the middle of a character */
        length--;
    for (unsigned copy = 1;; copy++) {
        char *file = text_of(copy == 1 ? "%.*s.txt" : "%.*s (%u).txt", (int)length, name, copy);
        char *lower = text_of("%s", file);
        for (size_t i = 0; file[i] != '\0'; i++) {
            file[i] = file[i] == '/' ? '_' : file[i];
            lower[i] = (char)tolower((unsigned char)file[i]);
        }
        const size_t known = taken->count;
        const bool is_new = words_add_once(taken, lower) == known;
        free(lower);
        if (is_new)
            return file;
        free(file);
    }
}

/* A student who was not graded keeps any report of an earlier run, and is listed in a file. */
void save_reports(const struct class *class, const char *directory)
{
    struct words taken = {0};
    struct buffer missing = {0};
    buffer_printf(&missing, "The last run wrote no report for these students:\n");
    for (size_t i = 0; i < class->roster->count; i++) {
        const char *student = class->roster->submissions[i].name;
        char *name = report_name(student, &taken);
        if (class->grades[i].state == GRADED) {
            struct buffer report = make_report(&class->grades[i], class->rules);
            buffer_save(&report, directory, name);
            buffer_free(&report);
        } else {
            buffer_printf(&missing, "%s\n", student);
        }
        free(name);
    }
    char *marker = text_of("%s/" INCOMPLETE_FILE, directory);
    if (class->incomplete + class->not_graded > 0)
        buffer_save(&missing, directory, INCOMPLETE_FILE);
    else
        os_remove(marker);
    free(marker);
    buffer_free(&missing);
    words_free(&taken);
}

struct buffer make_csv(const struct class *class)
{
    struct buffer csv = {0};
    add_csv_heading(&csv, class->rules->suite);
    for (size_t i = 0; i < class->roster->count; i++)
        add_csv_row(&csv, &class->roster->submissions[i], &class->grades[i], class->rules);
    return csv;
}

void class_free(struct class *class)
{
    for (size_t i = 0; i < class->roster->count; i++)
        grade_free(&class->grades[i]);
    free(class->grades);
}
