// The rows of a series along the time axis of a plot.
#ifndef MSSD_PICTURES_TIMELINE_H
#define MSSD_PICTURES_TIMELINE_H

#include "drawing/plot.h"
#include "rows/spacing.h"
#include "statistics/statistic.h"

enum { MOST_CAPTIONS = 5 };

typedef struct {
  const Series *series;
  const Spacing *spacing;
  Plot plot;
  ThinLine values;
  int64_t named_rows[MOST_CAPTIONS]; // whose times are shown, unless there are more
  int64_t named_count;
} Timeline;

// The timeline must be zeros, and the series must have a row.
INTERNAL void timeline_start(Timeline *timeline, const Series *series, const Spacing *spacing,
                             Svg *svg);

// Adds the next row's value, with a break for a missing one or a dropout. Returns its share.
INTERNAL double timeline_add_row(Timeline *timeline, int64_t row);

static inline void timeline_name_row(Timeline *timeline, int64_t row) {
  if (timeline->named_count++ < MOST_CAPTIONS) {
    timeline->named_rows[timeline->named_count - 1] = row;
  }
}

// As plot_start. The range upward must be set.
INTERNAL void timeline_place(Timeline *timeline, double free_pixels);

// What goes on top of all else: the times of the named rows, and the values off the plot.
INTERNAL void timeline_annotate(Timeline *timeline, const char *colour);

#endif
