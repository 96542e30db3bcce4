/* The SVG plot. All of its text is ours or a number, so nothing needs escaping. */
#include "study.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

enum {
    WIDTH = 860,
    HEIGHT = 520,
    LEFT = 78,
    RIGHT = 630,
    TOP = 64,
    BOTTOM = 460,
    LEGEND_ROW = 20,
    LEGEND_GAP = 34,
    CURVE_POINTS = 80
};

/* Okabe and Ito's colours, which stay apart for the colour-blind; the dashes do in grey print. */
static const char *const colors[MAX_PLOTTED_CODES] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                                      "#e69f00", "#56b4e9", "#000000", "#999999"};

static const struct style {
    enum codec_outcome outcome;
    const char *dashes;
    const char *marker; /* a path from the point */
} styles[] = {
    {CODEC_DAMAGED, "2 3", "m0 -4l4 7h-8z"},
    {CODEC_DETECTED, "7 4", "m-3 -3h6v6h-6z"},
    {CODEC_UNDETECTED, "none", "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0 -7 0"},
};

/* In decades. */
struct axis {
    int low, high;
    double start, end;
};

struct plot {
    struct output *file;
    struct axis x, y;
};

static double place(const struct axis *axis, double value)
{
    const double decades = fmax(log10(value), axis->low) - axis->low;
    return axis->start + (axis->end - axis->start) * decades / (axis->high - axis->low);
}

static void include(struct axis *axis, double value)
{
    if (value > 0) {
        axis->low = (int)fmin(axis->low, floor(log10(value) + 1e-9));
        axis->high = (int)fmax(axis->high, ceil(log10(value) - 1e-9));
    }
}

/* A CRC detects nearly all damage, which would hide one curve. */
static bool is_drawn(const struct style *style, const struct point *point, size_t code_count)
{
    if (style->outcome == CODEC_DAMAGED)
        return code_count == 1 && point->experiment.scheme != CODEC_SCHEME_CRC;
    return codec_outcome_possible(&point->experiment, style->outcome);
}

/* crc, hamming and layer2 have the same colours in every plot. The others take those left over. */
static const char *color_of(const struct study *study, const struct code *code)
{
    if (code->data_bits == 0)
        return colors[code->scheme];
    bool taken[MAX_PLOTTED_CODES] = {false};
    for (size_t i = 0; i < study->code_count; i++)
        if (study->codes[i].data_bits == 0)
            taken[study->codes[i].scheme] = true;
    size_t color = 0;
    for (const struct code *other = study->codes; other <= code; other++) {
        while (other->data_bits > 0 && taken[color])
            color++;
        taken[color] |= other->data_bits > 0;
    }
    return colors[color];
}

static void fit_axes(struct plot *plot, const struct study *study, const struct point *points,
                     size_t count)
{
    plot->x = (struct axis){0, -400, LEFT, RIGHT};
    plot->y = (struct axis){-1, 0, BOTTOM, TOP};
    for (const struct point *point = points; point < points + count; point++) {
        include(&plot->x, point->experiment.noise.ratio);
        for (const struct style *style = styles; style < styles + COUNT_OF(styles); style++) {
            if (is_drawn(style, point, study->code_count)) {
                include(&plot->y, point->exact[style->outcome]);
                include(&plot->y, observed(point, style->outcome).low);
            }
        }
    }
    plot->x.low -= plot->x.low == plot->x.high;
}

static void draw_grid(const struct plot *plot, const struct axis *axis)
{
    const bool across = axis == &plot->x;
    const int decades = axis->high - axis->low;
    const int step = (decades + 11) / 12;
    for (int decade = axis->high; decade >= axis->low; decade -= step) {
        for (int minor = 1; minor <= (decades <= 8 && decade < axis->high ? 9 : 1); minor++) {
            const double at = place(axis, minor * pow(10, decade));
            output_printf(plot->file, "<path d=\"M%.1f %.1f%c%d\" stroke=\"%s\"/>\n",
                          across ? at : LEFT, across ? TOP : at, across ? 'V' : 'H',
                          across ? BOTTOM : RIGHT, minor == 1 ? "#d4d4d4" : "#f1f1f1");
        }
        const double at = place(axis, pow(10, decade));
        output_printf(plot->file, "<text x=\"%.1f\" y=\"%.1f\">", across ? at - 14 : LEFT - 44,
                      across ? BOTTOM + 22 : at + 5);
        output_printf(plot->file, "10<tspan dy=\"-6\" font-size=\"10\">%s%d</tspan></text>\n",
                      decade < 0 ? "&#8722;" : "", abs(decade));
    }
}

static void draw_frame(const struct plot *plot, const struct study *study,
                       const struct point *first)
{
    struct output *file = plot->file;
    const int legend_end = TOP + (int)study->code_count * (2 * LEGEND_ROW + LEGEND_GAP);
    const int height = legend_end > HEIGHT ? legend_end : HEIGHT;
    output_printf(file,
                  "<svg xmlns=\"http://www.w3.org/2000/svg\" "
                  "width=\"%d\" height=\"%d\" viewBox=\"0 0 %d %d\" "
                  "font-family=\"Helvetica, Arial, sans-serif\" font-size=\"13\">\n",
                  WIDTH, height, WIDTH, height);
    output_printf(file, "<rect width=\"%d\" height=\"%d\" fill=\"white\"/>\n", WIDTH, height);
    output_printf(
        file, "<text x=\"%d\" y=\"28\" font-size=\"17\">Detected and undetected errors</text>\n",
        LEFT);
    output_printf(file, "<text x=\"%d\" y=\"49\" fill=\"#555\">", LEFT);
    if (study->base.noise.burst != 0)
        output_printf(file, "Bursts of mean length %g", study->base.noise.burst);
    else
        output_printf(file, "Independent bit errors");
    if (!isnan(first->exact[CODEC_DAMAGED]))
        output_printf(file, ". Lines: exact");
    if (study->messages > 0)
        output_printf(file, ". Points: %" PRIu64 " messages each, with 95%% intervals",
                      first->tally.messages);
    output_printf(file, ".</text>\n");

    draw_grid(plot, &plot->x);
    draw_grid(plot, &plot->y);
    output_printf(file, "<path d=\"M%d %dH%dV%dH%dz\" fill=\"none\" stroke=\"#333\"/>\n", LEFT, TOP,
                  RIGHT, BOTTOM, LEFT);
    output_printf(
        file,
        "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\" font-size=\"14\">Bit error rate</text>\n",
        (LEFT + RIGHT) / 2, BOTTOM + 46);
    output_printf(file,
                  "<text transform=\"translate(20 %d) rotate(-90)\" text-anchor=\"middle\" "
                  "font-size=\"14\">Probability per message</text>\n",
                  (TOP + BOTTOM) / 2);
}

/* The exact figures at more ratios than were asked for, where they are cheap. */
static size_t smooth(const struct point *points, size_t count, struct point *curve)
{
    const double cheap = 1e7;
    if (count < 2 || count >= CURVE_POINTS || codec_exact_cost(&points->experiment) > cheap)
        return 0;
    const double from = log(points[0].experiment.noise.ratio);
    const double to = log(points[count - 1].experiment.noise.ratio);
    for (size_t i = 0; i < CURVE_POINTS; i++) {
        curve[i].experiment = points->experiment;
        curve[i].experiment.noise.ratio =
            fmin(exp(from + (to - from) * (double)i / (CURVE_POINTS - 1)), 1);
        const enum codec_status status = codec_exact(&curve[i].experiment, curve[i].exact);
        require(status == CODEC_OUT_OF_REACH ? CODEC_OK : status);
    }
    return CURVE_POINTS;
}

/* The line is broken where a figure is 0 or not known. */
static void draw_curve(const struct plot *plot, const struct style *style,
                       const struct point *points, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (!(points[i].exact[style->outcome] > 0))
            continue;
        output_printf(
            plot->file,
            "<polyline fill=\"none\" stroke-width=\"1.6\" stroke-dasharray=\"%s\" points=\"",
            style->dashes);
        for (; i < count && points[i].exact[style->outcome] > 0; i++)
            output_printf(plot->file, "%.1f,%.1f ",
                          place(&plot->x, points[i].experiment.noise.ratio),
                          place(&plot->y, points[i].exact[style->outcome]));
        output_printf(plot->file, "\"/>\n");
    }
}

static void draw_marker(const struct plot *plot, const struct style *style, double x, double y)
{
    output_printf(plot->file, "<path d=\"M%.1f %.1f%s\"%s/>\n", x, y, style->marker,
                  style->outcome == CODEC_UNDETECTED ? "" : " fill=\"white\"");
}

/* An outcome that never happened has no place on a logarithmic axis. */
static void draw_points(const struct plot *plot, const struct style *style,
                        const struct point *points, size_t count)
{
    for (const struct point *point = points; point < points + count; point++) {
        const struct interval interval = observed(point, style->outcome);
        const double x = place(&plot->x, point->experiment.noise.ratio);
        if (interval.rate == 0)
            continue;
        output_printf(plot->file, "<path d=\"M%.1f %.1fh8m-4 0V%.1fm-4 0h8\" fill=\"none\"/>\n",
                      x - 4, place(&plot->y, interval.low), place(&plot->y, interval.high));
        draw_marker(plot, style, x, place(&plot->y, interval.rate));
    }
}

static void draw_code_name(const struct plot *plot, const struct codec_experiment *experiment,
                           int y)
{
    const struct codec_generator generator = experiment->generator;
    output_printf(plot->file, "<text x=\"%d\" y=\"%d\" font-weight=\"bold\" stroke=\"none\">",
                  RIGHT + 18, y);
    if (experiment->scheme == CODEC_SCHEME_LAYER2) {
        output_printf(plot->file, "CRC-8 + Hamming, k = 16");
    } else if (experiment->scheme != CODEC_SCHEME_CRC) {
        output_printf(plot->file, "%s(%zu,%zu)",
                      experiment->scheme == CODEC_SCHEME_SECDED ? "SECDED" : "Hamming",
                      codec_experiment_code_bits(experiment),
                      codec_experiment_data_bits(experiment));
    } else {
        output_printf(plot->file, "CRC");
        if (generator.width > 8)
            output_printf(plot->file, "-%u", generator.width);
        else
            output_printf(plot->file, " 1");
        for (unsigned power = generator.width; generator.width <= 8 && power-- > 0;)
            output_printf(plot->file, "%d", codec_u128_bit(generator.poly, power));
        output_printf(plot->file, ", k = %zu", experiment->data_bits);
    }
    output_printf(plot->file, "</text>\n");
}

/* Returns where the legend goes on. */
static int draw_code(const struct plot *plot, const struct study *study, const struct point *points,
                     size_t count, int y)
{
    const char *color = color_of(study, points->code);
    struct point curve[CURVE_POINTS];
    const size_t curve_count = smooth(points, count, curve);
    output_printf(plot->file, "<g stroke=\"%s\" fill=\"%s\">\n", color, color);
    draw_code_name(plot, &points->experiment, y);

    for (const struct style *style = styles; style < styles + COUNT_OF(styles); style++) {
        if (!is_drawn(style, points, study->code_count))
            continue;
        draw_curve(plot, style, curve_count > 0 ? curve : points,
                   curve_count > 0 ? curve_count : count);
        draw_points(plot, style, points, count);
        y += LEGEND_ROW;
        output_printf(plot->file,
                      "<path d=\"M%d %dh36\" stroke-width=\"1.6\" stroke-dasharray=\"%s\"/>\n",
                      RIGHT + 18, y - 4, style->dashes);
        draw_marker(plot, style, RIGHT + 36, y - 4);
        output_printf(plot->file,
                      "<text x=\"%d\" y=\"%d\" stroke=\"none\" fill=\"black\">%s</text>\n",
                      RIGHT + 62, y, outcome_names[style->outcome]);
    }
    output_printf(plot->file, "</g>\n");
    return y + LEGEND_GAP;
}

void write_svg(struct output *file, const struct study *study, const struct point *points,
               size_t count)
{
    struct plot plot = {.file = file};
    fit_axes(&plot, study, points, count);
    draw_frame(&plot, study, points);
    int legend_y = TOP + 12;
    for (size_t first = 0; first < count; first += study->ratio_count)
        legend_y = draw_code(&plot, study, points + first,
                             smaller(study->ratio_count, count - first), legend_y);
    output_printf(file, "</svg>\n");
}
