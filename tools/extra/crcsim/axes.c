#include "axes.h"

#include <math.h>
#include <stdlib.h>

double place(const struct axis *axis, double value)
{
    if (axis->linear)
        return axis->start + (axis->end - axis->start) * value;
    const double decades = fmax(log10(value), axis->low) - axis->low;
    return axis->start + (axis->end - axis->start) * decades / (axis->high - axis->low);
}

void include(struct axis *axis, double value)
{
    if (value > 0) {
        axis->low = (int)fmin(axis->low, floor(log10(value) + 1e-9));
        axis->high = (int)fmax(axis->high, ceil(log10(value) - 1e-9));
    }
}

static void draw_grid_line(const struct panel *panel, const struct axis *axis, double value,
                           bool major)
{
    const bool across = axis == &panel->x;
    const double at = place(axis, value);
    output_printf(panel->file, "<path d=\"M%.1f %.1f%c%d\" stroke=\"%s\"/>\n",
                  across ? at : panel->x.start, across ? panel->y.end : at, across ? 'V' : 'H',
                  across ? panel->y.start : panel->x.end, major ? "#d4d4d4" : "#f1f1f1");
}

static void begin_label(const struct panel *panel, const struct axis *axis, double value)
{
    const bool across = axis == &panel->x;
    const double at = place(axis, value);
    output_printf(panel->file, "<text x=\"%.1f\" y=\"%.1f\">",
                  across ? at - 14 : panel->x.start - 44, across ? panel->y.start + 22 : at + 5);
}

static void draw_decades(const struct panel *panel, const struct axis *axis)
{
    const int decades = axis->high - axis->low;
    const int step = (decades + 11) / 12;
    for (int decade = axis->high; decade >= axis->low; decade -= step) {
        for (int minor = 1; minor <= (decades <= 8 && decade < axis->high ? 9 : 1); minor++)
            draw_grid_line(panel, axis, minor * pow(10, decade), minor == 1);
        begin_label(panel, axis, pow(10, decade));
        output_printf(panel->file, "10<tspan dy=\"-6\" font-size=\"10\">%s%d</tspan></text>\n",
                      decade < 0 ? "&#8722;" : "", abs(decade));
    }
}

static void draw_fifths(const struct panel *panel, const struct axis *axis)
{
    for (int fifths = 0; fifths <= 5; fifths++) {
        draw_grid_line(panel, axis, fifths / 5.0, true);
        begin_label(panel, axis, fifths / 5.0);
        output_printf(panel->file, "%.1f</text>\n", fifths / 5.0);
    }
}

void draw_axes(const struct panel *panel, const char *y_label)
{
    const struct axis *x = &panel->x;
    const struct axis *y = &panel->y;
    draw_decades(panel, x);
    (y->linear ? draw_fifths : draw_decades)(panel, y);
    output_printf(panel->file, "<path d=\"M%d %dH%dV%dH%dz\" fill=\"none\" stroke=\"#333\"/>\n",
                  x->start, y->end, x->end, y->start, x->start);
    output_printf(
        panel->file,
        "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\" font-size=\"14\">Bit error rate</text>\n",
        (x->start + x->end) / 2, y->start + 46);
    output_printf(panel->file,
                  "<text transform=\"translate(20 %d) rotate(-90)\" text-anchor=\"middle\" "
                  "font-size=\"14\">%s</text>\n",
                  (y->start + y->end) / 2, y_label);
}
