#include "check.h"

#include <codec/cpu.h>

#include <math.h>
#include <stdarg.h>

#ifdef _WIN32
#include <windows.h>
#else
#include <sys/mman.h>
#endif

struct codec_random test_random;
static unsigned failures;
static char current_case[200];

bool check(bool held, const char *condition, const char *file, int line)
{
    if (!held && failures++ < 5)
        printf("    %s:%d: %s [%s]\n", file, line, condition, current_case);
    return held;
}

void describe_case(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(current_case, sizeof current_case, format, arguments);
    va_end(arguments);
}

void run_test(void (*test)(void), const char *name)
{
    test_random = codec_random_start(2026, 0);
    failures = 0;
    current_case[0] = '\0';
    test();
    printf("%s %s\n", failures == 0 ? "ok" : "FAIL", name);
    fflush(stdout);
}

static unsigned features(void)
{
    unsigned all = 0;
    for (unsigned feature = 1; feature <= CODEC_CPU_CLMUL512; feature *= 2)
        all |= codec_cpu_has((enum codec_cpu_feature)feature) ? feature : 0;
    return all;
}

void run_on_every_path(void (*test)(void), const char *name)
{
    static const unsigned sizes[] = {0, 128, 256, 512};
    unsigned before = 0;
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        char label[100];
        snprintf(label, sizeof label, "%s, vectors of %u bits", name, sizes[i]);
        codec_cpu_limit(sizes[i]);
        if (i == 0 || features() != before)
            run_test(test, label);
        before = features();
    }
}

uint64_t random_word(void)
{
    return codec_random_next(&test_random);
}

size_t random_below(size_t bound)
{
    return (size_t)(random_word() % bound);
}

enum { SPAN = 1 << 16 }; /* a whole number of pages everywhere */

/* A span of memory between two that may not be touched; or NULL. */
static uint8_t *map_guarded_span(void)
{
#ifdef _WIN32
    uint8_t *map = VirtualAlloc(NULL, 3 * SPAN, MEM_RESERVE, PAGE_NOACCESS);
    return map != NULL ? VirtualAlloc(map + SPAN, SPAN, MEM_COMMIT, PAGE_READWRITE) : NULL;
#else
    uint8_t *map = mmap(NULL, 3 * SPAN, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return map != MAP_FAILED && mprotect(map + SPAN, SPAN, PROT_READ | PROT_WRITE) == 0 ? map + SPAN
                                                                                        : NULL;
#endif
}

uint8_t *against_guard_page(const uint8_t *bytes, size_t size, bool at_start)
{
    static uint8_t *open_span;
    if (open_span == NULL && (open_span = map_guarded_span()) == NULL)
        fail("cannot map guard pages");
    return memcpy(at_start ? open_span : open_span + SPAN - size, bytes, size);
}

bool plausible(uint64_t count, uint64_t trials, double probability)
{
    const double mean = (double)trials * probability;
    const double deviation = sqrt(mean * fmax(0, 1 - probability));
    /* Where less than one is expected, one is no surprise, though it is many deviations away. */
    return fabs((double)count - mean) <=
           5 * deviation + (deviation > 1e-2 && deviation < 1 ? 1 : 1e-6);
}

codec_u128 random_bits(unsigned width)
{
    const uint64_t low = random_word();
    return codec_u128_truncate(codec_u128_of(low, random_word()), width);
}

size_t next_row(FILE **table, const char *name, char *fields[MAX_FIELDS])
{
    static char line[1000];
    if (*table == NULL) {
        const char *root = getenv("ROOT");
        snprintf(line, sizeof line, "%s/tests/vectors/%s", root != NULL ? root : ".", name);
        *table = fopen(line, "r");
        if (*table == NULL || fgets(line, sizeof line, *table) == NULL)
            fail("cannot read %s", name);
    }
    size_t count = 0;
    if (fgets(line, sizeof line, *table) == NULL)
        fclose(*table);
    else
        for (char *field = strtok(line, "\t\n"); field != NULL && count < MAX_FIELDS;
             field = strtok(NULL, "\t\n"))
            fields[count++] = field;
    return count;
}
