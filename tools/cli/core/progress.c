#include "progress.h"

#include <stdbool.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

enum { BAR_WIDTH = 30, LINE_WIDTH = 70 };

static bool started;
static bool on_terminal;
static bool shown;
static double start_time;
static double next_time;

double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static void draw(double fraction, double elapsed)
{
    static const struct {
        double seconds;
        const char *name;
    } units[] = {{31557600, "years"}, {86400, "days"}, {3600, "h"}, {60, "min"}, {1, "s"}};
    char bar[BAR_WIDTH + 1] = "";
    for (int i = 0; i < BAR_WIDTH; i++)
        bar[i] = i + 0.5 < fraction * BAR_WIDTH ? '#' : '.';

    const double left = elapsed * (1 - fraction) / fraction;
    size_t unit = 0;
    while (units[unit].seconds > 1 && left < 2 * units[unit].seconds)
        unit++;
    fprintf(stderr, "\r[%s] %5.1f%%  about %.0f %s left    ", bar, 100 * fraction,
            left / units[unit].seconds, units[unit].name);
}

void progress_update(uint64_t done, uint64_t total)
{
    if (!started) {
        started = true;
        on_terminal = isatty(STDERR_FILENO);
        start_time = seconds_now();
        next_time = start_time + 1;
    }
    if (!on_terminal || done == 0 || seconds_now() < next_time)
        return;

    next_time = seconds_now() + 0.2;
    shown = true;
    if (total > 0)
        draw(done < total ? (double)done / (double)total : 1, seconds_now() - start_time);
    else
        fprintf(stderr, "\r%.0f MiB", (double)done / (1 << 20));
}

void progress_end(void)
{
    if (shown)
        fprintf(stderr, "\r%*s\r", LINE_WIDTH, "");
    started = shown = false;
}
