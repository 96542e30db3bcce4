/* The frame, grid and scales of one panel of the SVG plot. */
#ifndef CRCSIM_AXES_H
#define CRCSIM_AXES_H

#include "cli/files/output.h"

/* From 10^low to 10^high; or if it is linear, from 0 to 1. */
struct axis {
    int low, high;
    int start, end; /* on the page */
    bool linear;
};

struct panel {
    struct output *file;
    struct axis x, y;
};

/* Where the value lies on the page. */
double place(const struct axis *axis, double value);

/* Widens a logarithmic axis to hold the value, if that is positive. */
void include(struct axis *axis, double value);

void draw_axes(const struct panel *panel, const char *y_label);

#endif
