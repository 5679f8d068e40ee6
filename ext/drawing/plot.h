// Two axes, and the lines and marks between them. What lies off an axis is drawn at its end.
#ifndef MSSD_DRAWING_PLOT_H
#define MSSD_DRAWING_PLOT_H

#include "drawing/svg.h"
#include "drawing/thinning.h"

typedef struct {
  Svg *svg;
  Axis across, up;
  Ticks across_ticks, up_ticks;
  double left, right, top, bottom;
  double key_x;       // where the key's next entry goes; 0 before the first
  double caption_end; // of the last
} Plot;

// How a line or a set of marks looks. The name is its class in the document.
typedef struct {
  const char *name, *colour;
  double width;      // of a line
  const char *shape; // of a mark: a path from its centre
  bool is_dashed;
} Pen;

#define SMALL_DOT "m-1.7 0a1.7 1.7 0 1 0 0-.1z"
#define LARGE_DOT "m-3.2 0a3.2 3.2 0 1 0 0-.1z"
#define DIAMOND "m-5.5 0l5.5-5.5 5.5 5.5-5.5 5.5z"

// Takes the next room on the page, and leaves so many pixels free to the right. The first three
// members must be set, and `across` widened. It draws nothing yet.
INTERNAL void plot_start(Plot *plot, double free_pixels);
INTERNAL void plot_axes(Plot *plot);

INTERNAL double plot_x(const Plot *plot, double share);
INTERNAL double plot_y(const Plot *plot, double value);

INTERNAL void plot_line(Plot *plot, const ThinLine *line, const Pen *pen);
INTERNAL void plot_band(Plot *plot, const ThinLine *lower, const ThinLine *upper, const Pen *pen);

// A mark at the lowest and the highest point of each strip.
INTERNAL void plot_marks(Plot *plot, const ThinLine *line, const Pen *pen);

// From side to side: a line at a height in pixels, and a faint stripe between two values.
INTERNAL void plot_rule(Plot *plot, double y, const Pen *pen);
INTERNAL void plot_stripe(Plot *plot, double low, double high);

// A line from top to bottom, in pixels, at each strip that has a point.
INTERNAL void plot_uprights(Plot *plot, const ThinLine *line, double top, double bottom,
                            const Pen *pen);

// The line of a series, with its points if they are few, and otherwise those that stand alone.
INTERNAL void plot_series(Plot *plot, const ThinLine *line);

// An arrow at each point that lies off the plot, and the value of the furthest.
INTERNAL void plot_strays(Plot *plot, const ThinLine *line);

// Words above the plot. They are given from left to right, and left out where there is no room.
INTERNAL void plot_caption(Plot *plot, double share, const char *colour, const char *words);

// Adds an entry to the key, which is one line under the plot.
INTERNAL void plot_key(Plot *plot, const Pen *pen, const char *meaning);

#endif
