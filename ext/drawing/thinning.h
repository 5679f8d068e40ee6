// A line of any length in constant memory. The plot is cut into strips about a pixel wide, and each
// keeps its first, lowest, highest and last point. Those light the same pixels as all the points
// would (M4: Jugel, Jerzak, Hackenbroich and Markl, 2014), so no spike is lost.
#ifndef MSSD_DRAWING_THINNING_H
#define MSSD_DRAWING_THINNING_H

#include "drawing/axis.h"

enum { STRIPS = 680 };

typedef struct {
  double share; // of the way across
  double value;
} Spot;

typedef struct {
  Spot first, lowest, highest, last;
  bool is_used, is_joined; // the second: to the last strip that is used
} Strip;

// All zeros is empty.
typedef struct {
  Strip strips[STRIPS];
  int64_t count;
  bool goes_on; // the next point is joined to the last
} ThinLine;

// A value that is NaN breaks the line.
static inline void thin_line_add(ThinLine *line, double share, double value) {
  bool is_joined = line->goes_on;
  line->goes_on = !isnan(value);
  if (!line->goes_on) {
    return;
  }
  line->count++;
  Spot spot = {share, value};
  Strip *strip = &line->strips[lesser((int64_t)(share * STRIPS), STRIPS - 1)];
  if (!strip->is_used) {
    *strip = (Strip){spot, spot, spot, spot, true, is_joined};
  }
  strip->lowest = value < strip->lowest.value ? spot : strip->lowest;
  strip->highest = value > strip->highest.value ? spot : strip->highest;
  strip->last = spot;
}

// Widens the range to hold all of the line.
INTERNAL void range_include_line(Range *range, const ThinLine *line);

// Widens it to hold the usual values of the line: all but a twentieth of the strips at either end.
INTERNAL void range_include_usual(Range *range, const ThinLine *line);

// Whether a plot can hold the value without flattening the usual ones: it is within three times
// their height of them. Where they are all the same, nothing can flatten them.
static inline bool is_tame(double value, Range usual) {
  double reach = usual.high > usual.low ? 3 * (usual.high - usual.low) : INFINITY;
  return !(value < usual.low - reach || value > usual.high + reach);
}

INTERNAL void range_include_tame(Range *range, const ThinLine *line, Range usual);

#endif
