#include "progress.h"

#include "cli/os/os.h"

#include <stdio.h>

enum { BAR_WIDTH = 30, LINE_WIDTH = 70 };

static bool started;
static bool on_terminal;
static bool shown;
static double start_time;
static double next_time;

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
        on_terminal = os_is_terminal(OS_STDERR);
        start_time = os_seconds();
        next_time = start_time + 1;
    }
    if (!on_terminal || done == 0 || os_seconds() < next_time)
        return;

    next_time = os_seconds() + 0.2;
    shown = true;
    if (total > 0)
        draw(done < total ? (double)done / (double)total : 1, os_seconds() - start_time);
    else
        fprintf(stderr, "\r%.0f MiB", (double)done / (1 << 20));
}

void progress_end(void)
{
    if (shown)
        fprintf(stderr, "\r%*s\r", LINE_WIDTH, "");
    started = shown = false;
}
