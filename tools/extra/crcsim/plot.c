/* The SVG plot. All of its text is ours or a number, so nothing needs escaping. */
#include "axes.h"
#include "study.h"

#include <inttypes.h>
#include <math.h>

enum {
    WIDTH = 860,
    LEFT = 78,
    RIGHT = 630,
    TOP = 64,
    BOTTOM = 460,
    THROUGHPUT_TOP = 530,
    THROUGHPUT_BOTTOM = 790,
    BOTTOM_MARGIN = 60,
    LEGEND_ROW = 20,
    LEGEND_GAP = 34,
    NOTE_ROW = 15,
    CURVE_POINTS = 80
};

/* Okabe and Ito's colours, which the colour-blind can tell apart. */
static const char *const colors[MAX_PLOTTED_CODES] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                                      "#e69f00", "#56b4e9", "#000000", "#999999"};

/* A marker is a path from its point. */
#define CIRCLE "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0 -7 0"

static const struct style {
    size_t figure;
    const char *dashes;
    const char *marker;
    bool filled;
} styles[] = {
    {CODEC_DAMAGED, "2 3", "m0 -4l4 7h-8z", false},
    {CODEC_DETECTED, "7 4", "m-3 -3h6v6h-6z", false},
    {CODEC_UNDETECTED, "none", CIRCLE, true},
    {THROUGHPUT, "none", CIRCLE, true},
};

struct plot {
    const struct study *study;
    struct output *file;
    struct panel errors, throughput; /* the second only in a comparison */
};

static bool is_drawn(const struct study *study, const struct style *style,
                     const struct point *point)
{
    if (study->comparing || style->figure == THROUGHPUT)
        return study->comparing && style->filled;
    /* A code that only detects does so for nearly all damage, which would hide one curve. */
    if (style->figure == CODEC_DAMAGED)
        return study->code_count == 1 &&
               codec_outcome_possible(&point->experiment, CODEC_CORRECTED);
    return codec_outcome_possible(&point->experiment, (enum codec_outcome)style->figure);
}

static bool has_own_color(const struct code *code)
{
    return code->traits & CLASSIC && code->experiment.scheme <= CODEC_SCHEME_LAYER2;
}

/* crc, hamming and layer2 have the same colours in every plot. The others take those left over. */
static const char *color_of(const struct study *study, const struct code *code)
{
    if (has_own_color(code))
        return colors[code->experiment.scheme];
    bool taken[MAX_PLOTTED_CODES] = {false};
    for (size_t i = 0; i < study->code_count; i++)
        if (has_own_color(&study->codes[i]))
            taken[study->codes[i].experiment.scheme] = true;
    size_t color = 0;
    for (const struct code *other = study->codes; other <= code; other++) {
        if (has_own_color(other))
            continue;
        while (taken[color])
            color++;
        taken[color] = true;
    }
    return colors[color];
}

static void fit_axes(struct plot *plot, const struct point *points, size_t count)
{
    struct axis x = {0, -400, LEFT, RIGHT, false};
    struct axis y = {-1, 0, BOTTOM, TOP, false};
    for (const struct point *point = points; point < points + count; point++) {
        include(&x, point->experiment.noise.ratio);
        for (const struct style *style = styles; style < styles + COUNT_OF(styles); style++) {
            if (style->figure != THROUGHPUT && is_drawn(plot->study, style, point)) {
                include(&y, point->exact[style->figure]);
                include(&y, observed(point, style->figure).low);
            }
        }
    }
    x.low -= x.low == x.high;
    plot->errors = (struct panel){plot->file, x, y};
    plot->throughput = (struct panel){
        plot->file, x, {.start = THROUGHPUT_BOTTOM, .end = THROUGHPUT_TOP, .linear = true}};
}

/* Why the line or the points of a figure are missing from the panel of errors. */
struct notes {
    const char *rows[3];
    int count;
};

static struct notes notes_on(const struct study *study, const struct style *style,
                             const struct point *points, size_t count)
{
    struct notes notes = {0};
    if (style->figure == THROUGHPUT || !is_drawn(study, style, points))
        return notes;
    bool has_line = false;
    bool has_points = false;
    bool known = true;
    for (const struct point *point = points; point < points + count; point++) {
        has_line |= point->exact[style->figure] > 0;
        has_points |= observed(point, style->figure).rate > 0;
        known &= !isnan(point->exact[style->figure]);
    }
    const bool lacks_line = !has_line && study->burst == 0; /* with bursts, no code has one */
    const bool lacks_points = !has_points && study->messages > 0;
    if (study->comparing && (lacks_line || lacks_points))
        notes.rows[notes.count++] = "In the top panel:";
    if (lacks_line)
        notes.rows[notes.count++] =
            known ? "no line: the exact value is 0" : "no line: exact value not known";
    if (lacks_points)
        notes.rows[notes.count++] = "no points: the run counted 0";
    return notes;
}

static int height_of_notes(const struct study *study, const struct point *points, size_t count)
{
    int rows = 0;
    for (size_t first = 0; first < count; first += study->ratio_count)
        for (const struct style *style = styles; style < styles + COUNT_OF(styles); style++)
            rows +=
                notes_on(study, style, points + first, smaller(study->ratio_count, count - first))
                    .count;
    return rows * NOTE_ROW;
}

static void draw_frame(const struct plot *plot, const struct point *first, size_t count)
{
    const struct study *study = plot->study;
    struct output *file = plot->file;
    const int legend_end = TOP + (int)study->code_count * (2 * LEGEND_ROW + LEGEND_GAP) +
                           height_of_notes(study, first, count);
    const int panels_end = (study->comparing ? THROUGHPUT_BOTTOM : BOTTOM) + BOTTOM_MARGIN;
    const int height = legend_end > panels_end ? legend_end : panels_end;
    output_printf(file,
                  "<svg xmlns=\"http://www.w3.org/2000/svg\" "
                  "width=\"%d\" height=\"%d\" viewBox=\"0 0 %d %d\" "
                  "font-family=\"Helvetica, Arial, sans-serif\" font-size=\"13\">\n",
                  WIDTH, height, WIDTH, height);
    output_printf(file, "<rect width=\"%d\" height=\"%d\" fill=\"white\"/>\n", WIDTH, height);
    output_printf(file, "<text x=\"%d\" y=\"28\" font-size=\"17\">%s</text>\n", LEFT,
                  study->comparing ? "Undetected errors, and throughput with retransmission"
                                   : "Detected and undetected errors");
    output_printf(file, "<text x=\"%d\" y=\"49\" fill=\"#555\">", LEFT);
    if (study->burst != 0)
        output_printf(file, "Bursts of mean length %g", study->burst);
    else
        output_printf(file, "Independent bit errors");
    if (!isnan(first->exact[CODEC_DAMAGED]))
        output_printf(file, ". Lines: exact");
    if (study->messages > 0)
        output_printf(file, ". Points: %" PRIu64 " messages each, with 95%% intervals",
                      first->tally.messages);
    output_printf(file, ".</text>\n");

    draw_axes(&plot->errors,
              study->comparing ? "Undetected errors per message" : "Probability per message");
    if (study->comparing)
        draw_axes(&plot->throughput, "Right data bits per bit sent");
}

/* One exact figure at more ratios than were asked for, if that is cheap. */
static size_t smooth(const struct point *points, size_t count, size_t figure, struct point *curve)
{
    const double cheap = 1e7;
    const bool by_formula =
        figure == THROUGHPUT && !codec_outcome_possible(&points->experiment, CODEC_CORRECTED);
    if (count < 2 || count >= CURVE_POINTS ||
        (!by_formula && codec_exact_cost(&points->experiment) > cheap))
        return 0;
    const double from = log(points[0].experiment.noise.ratio);
    const double to = log(points[count - 1].experiment.noise.ratio);
    for (size_t i = 0; i < CURVE_POINTS; i++) {
        curve[i].experiment = points->experiment;
        curve[i].experiment.noise.ratio =
            fmin(exp(from + (to - from) * (double)i / (CURVE_POINTS - 1)), 1);
        if (by_formula)
            curve[i].exact[THROUGHPUT] = exact_throughput(&curve[i].experiment, 0);
        else
            find_exact(&curve[i], NULL);
    }
    return CURVE_POINTS;
}

/* The line is broken where a figure is 0 or not known. In a comparison, a figure that has no
 * neighbour is a short level line. */
static void draw_curve(const struct plot *plot, const struct panel *panel,
                       const struct style *style, const struct point *points, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (!(points[i].exact[style->figure] > 0))
            continue;
        output_printf(
            panel->file,
            "<polyline fill=\"none\" stroke-width=\"1.6\" stroke-dasharray=\"%s\" points=\"",
            style->dashes);
        const bool alone = i + 1 == count || !(points[i + 1].exact[style->figure] > 0);
        for (; i < count && points[i].exact[style->figure] > 0; i++) {
            const double x = place(&panel->x, points[i].experiment.noise.ratio);
            const double y = place(&panel->y, points[i].exact[style->figure]);
            if (alone && plot->study->comparing)
                output_printf(panel->file, "%.1f,%.1f %.1f,%.1f ", x - 9, y, x + 9, y);
            else
                output_printf(panel->file, "%.1f,%.1f ", x, y);
        }
        output_printf(panel->file, "\"/>\n");
    }
}

static void draw_marker(struct output *file, const struct style *style, double x, double y)
{
    output_printf(file, "<path d=\"M%.1f %.1f%s\"%s/>\n", x, y, style->marker,
                  style->filled ? "" : " fill=\"white\"");
}

static void draw_points(const struct panel *panel, const struct style *style,
                        const struct point *points, size_t count)
{
    for (const struct point *point = points; point < points + count; point++) {
        const struct interval interval = observed(point, style->figure);
        const double x = place(&panel->x, point->experiment.noise.ratio);
        /* An outcome that never happened has no place on a logarithmic axis. */
        if (point->tally.messages == 0 || (interval.rate == 0 && !panel->y.linear))
            continue;
        output_printf(panel->file, "<path d=\"M%.1f %.1fh8m-4 0V%.1fm-4 0h8\" fill=\"none\"/>\n",
                      x - 4, place(&panel->y, interval.low), place(&panel->y, interval.high));
        draw_marker(panel->file, style, x, place(&panel->y, interval.rate));
    }
}

static void draw_code_name(const struct plot *plot, const struct code *code, int y)
{
    const struct codec_experiment *experiment = &code->experiment;
    const size_t data_bits = codec_experiment_data_bits(experiment);
    struct output *file = plot->file;
    output_printf(file, "<text x=\"%d\" y=\"%d\" font-weight=\"bold\" stroke=\"none\">", RIGHT + 18,
                  y);
    if (plot->study->comparing)
        output_printf(file, "%s", code->name);
    else if (!(code->traits & CLASSIC))
        output_printf(file, "%s, k = %zu", code->name, data_bits);
    else if (experiment->scheme == CODEC_SCHEME_LAYER2)
        output_printf(file, "CRC-8 + Hamming, k = 16");
    else if (experiment->scheme != CODEC_SCHEME_CRC)
        output_printf(file, "%s(%zu,%zu)",
                      experiment->scheme == CODEC_SCHEME_SECDED ? "SECDED" : "Hamming",
                      codec_experiment_code_bits(experiment), data_bits);
    else if (experiment->generator.width > 8)
        output_printf(file, "CRC-%u, k = %zu", experiment->generator.width, data_bits);
    else
        output_printf(file, "CRC %s, k = %zu", generator_text(experiment->generator).text,
                      data_bits);
    output_printf(file, "</text>\n");
}

static void draw_key(const struct plot *plot, const struct style *style, const struct point *point,
                     int y)
{
    struct output *file = plot->file;
    output_printf(file, "<path d=\"M%d %dh36\" stroke-width=\"1.6\" stroke-dasharray=\"%s\"/>\n",
                  RIGHT + 18, y - 4, style->dashes);
    draw_marker(file, style, RIGHT + 36, y - 4);
    output_printf(file, "<text x=\"%d\" y=\"%d\" stroke=\"none\" fill=\"black\">", RIGHT + 62, y);
    if (plot->study->comparing)
        output_printf(file, "k = %zu, n = %zu", codec_experiment_data_bits(&point->experiment),
                      codec_experiment_code_bits(&point->experiment));
    else
        output_printf(file, "%s", figure_names[style->figure]);
    output_printf(file, "</text>\n");
}

/* Returns the place of the last row. */
static int draw_notes(const struct plot *plot, struct notes notes, int y)
{
    for (int i = 0; i < notes.count; i++) {
        y += NOTE_ROW;
        output_printf(
            plot->file,
            "<text x=\"%d\" y=\"%d\" font-size=\"12\" stroke=\"none\" fill=\"#555\">%s</text>\n",
            RIGHT + 18, y, notes.rows[i]);
    }
    return y;
}

/* Returns where the legend goes on. */
static int draw_code(const struct plot *plot, const struct point *points, size_t count, int y)
{
    const char *color = color_of(plot->study, points->code);
    struct point curve[CURVE_POINTS];
    output_printf(plot->file, "<g stroke=\"%s\" fill=\"%s\">\n", color, color);
    draw_code_name(plot, points->code, y);

    for (const struct style *style = styles; style < styles + COUNT_OF(styles); style++) {
        const struct panel *panel = style->figure == THROUGHPUT ? &plot->throughput : &plot->errors;
        if (!is_drawn(plot->study, style, points))
            continue;
        const size_t curve_count = smooth(points, count, style->figure, curve);
        draw_curve(plot, panel, style, curve_count > 0 ? curve : points,
                   curve_count > 0 ? curve_count : count);
        draw_points(panel, style, points, count);
        if (panel == &plot->errors) {
            y += LEGEND_ROW;
            draw_key(plot, style, points, y);
            y = draw_notes(plot, notes_on(plot->study, style, points, count), y);
        }
    }
    output_printf(plot->file, "</g>\n");
    return y + LEGEND_GAP;
}

void write_svg(struct output *file, const struct study *study, const struct point *points,
               size_t count)
{
    struct plot plot = {.study = study, .file = file};
    fit_axes(&plot, points, count);
    draw_frame(&plot, points, count);
    int legend_y = TOP + 12;
    for (size_t first = 0; first < count; first += study->ratio_count)
        legend_y =
            draw_code(&plot, points + first, smaller(study->ratio_count, count - first), legend_y);
    output_printf(file, "</svg>\n");
}
