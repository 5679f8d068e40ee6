// The step at which rows in order of time usually follow each other.
#ifndef MSSD_ROWS_SPACING_H
#define MSSD_ROWS_SPACING_H

#include "rows/rows.h"

typedef struct {
  double usual;   // the mean of the positive steps that are no dropouts; NaN if there are none
  double longest; // that is no dropout: 1.5 times the median of the positive steps
  bool rounded;   // some times are fractions
  double slack;   // what their rounding may have done to the first two
} Spacing;

// False when memory runs out, or after an interrupt.
INTERNAL bool spacing_of_rows(const Rows *rows, int64_t start, int64_t end, Spacing *spacing);

// How far rounding may have moved a difference of times of about this size, against the spacing.
static inline double spacing_rounding(const Spacing *spacing, double time) {
  return spacing->rounded ? 2 * DBL_EPSILON * fabs(time) + spacing->slack : 0;
}

// To the nearest whole number; a half goes up, however it was rounded.
static inline double steps_in(const Spacing *spacing, double duration) {
  double doubt = spacing->rounded ? spacing->slack / spacing->usual : 0;
  return round(duration / spacing->usual * (1 + 4 * DBL_EPSILON) + doubt);
}

static inline bool row_follows_dropout(const Spacing *spacing, const Rows *rows, int64_t row) {
  double excess = row_step(rows, row) - spacing->longest;
  return excess > 0 && excess > spacing_rounding(spacing, row_time(rows, row).high);
}

#endif
