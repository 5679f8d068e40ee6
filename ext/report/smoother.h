// What all rows together say about each one, in a pass forward and a pass back. The scores of
// events are those of de Jong and Penzer (1998).
#ifndef MSSD_REPORT_SMOOTHER_H
#define MSSD_REPORT_SMOOTHER_H

#include "report/model.h"

// The size that each kind of event would have at a row, over its standard error if the variance of
// the noise is 1. A jolt is new noise, which fades as the noise does, and a kink a change of slope.
// At a shift, `shift` is for the one that is there.
typedef struct {
  float spike, shift, jolt, kink;
} Scores;

// A row as the report tells it.
typedef struct {
  double level;
  float loudness;      // of its noise, which remembers that of the rows before
  unsigned event : 8;  // a Mark, but never a gross one
  unsigned until : 24; // of a shift: the row of the one that brings the level back, or 0
} Told;

// Of a row and the difference that ends there. All zeros for a row that is left out.
typedef struct {
  double error, precision; // the innovation; at a shift, a pass back makes `error` its size
  union {
    struct {
      double slope, noise;
    } gain;        // after smooth_forward
    Scores scores; // after smooth_scores
    double noise;  // after smooth_noise, which gives NaN to a row that is left out
    Told told;     // after draw_level
  };
} Smoothed;

INTERNAL void smooth_forward(const Trace *trace, const Model *model, Smoothed *rows);
INTERNAL void smooth_scores(const Trace *trace, const Model *model, Smoothed *rows);
INTERNAL void smooth_noise(const Trace *trace, const Model *model, Smoothed *rows);

static inline bool has_innovation(const Trace *trace, const Smoothed *rows, int64_t row) {
  return trace->marks[row] == MARK_NONE && rows[row].precision > 0;
}

// With the variance of the noise; 0 for a row that has none.
static inline double scaled_innovation(const Trace *trace, const Smoothed *rows, int64_t row) {
  return trace->marks[row] == MARK_NONE ? rows[row].error * sqrt(rows[row].precision) : 0;
}

#endif
