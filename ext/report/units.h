// From the rows of a frame to a trace, and the way back to the user's units.
#ifndef MSSD_REPORT_UNITS_H
#define MSSD_REPORT_UNITS_H

#include "report/trace.h"

#include "rows/frame.h"
#include "rows/spacing.h"

typedef struct {
  double origin, scale; // of a quarter of each value
  double step;          // the unit of time; NaN if all times are equal, and then rows are counted
  double day;           // in steps; 0 unless the times are dates
  double growth;        // if the trace holds logarithms: its unit as a share of the origin; else 0
  bool has_negatives;
  Number next_time; // of a row one usual step after the last
} Units;

// The rows of a frame that a report is about.
typedef struct {
  const Frame *frame;
  int64_t start, end;
  int64_t values; // so many are not missing
  Spacing spacing;
} Source;

#define EACH_SOURCE_ROW(row, source)                                                               \
  for (int64_t row = (source)->start;                                                              \
       (row) < (source)->end && !watch_stops((source)->frame->rows.watch, row); (row)++)

// False when memory runs out, or after an interrupt. Its explanation frees the trace.
INTERNAL bool trace_of_rows(Trace *trace, Units *units, const Source *source);

// Near the origin, a logarithm is the value itself.
static inline double logarithm_of(double growth, double value) {
  return log1p(growth * value) / growth;
}

static inline double without_logarithm(const Units *units, double value) {
  return units->growth > 0 ? expm1(fmin(units->growth * value, 230)) / units->growth : value;
}

// How much larger a small change is at this value than at the origin.
static inline double stretch_near(const Units *units, double value) {
  return 1 + units->growth * without_logarithm(units, value);
}

static inline double size_in_units(const Units *units, double size) {
  return size * units->scale * 4;
}

static inline double value_in_units(const Units *units, double value) {
  return (units->origin + without_logarithm(units, value) * units->scale) * 4;
}

static inline double change_in_units(const Units *units, double from, double change) {
  return size_in_units(units, stretch_near(units, from) * without_logarithm(units, change));
}

#endif
