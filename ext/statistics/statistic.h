// What each file in this folder defines. A statistic is of one of two kinds:
//
// - One of sums names those that it needs, and gets their totals. They are kept up to date in
//   constant time per row, and an aggregate need not keep its rows.
// - One of rows is handed all the rows of its frame, in order of time.
#ifndef MSSD_STATISTICS_STATISTIC_H
#define MSSD_STATISTICS_STATISTIC_H

#include "base/json.h"
#include "rows/frame.h"
#include "sliding/totals.h"

#define USUAL_ALPHA 0.05
#define USUAL_LEVEL 0.95

typedef enum { ALTERNATIVE_TREND, ALTERNATIVE_OSCILLATION, ALTERNATIVE_TWO_SIDED } Alternative;

typedef enum { KIND_ALLAN, KIND_HADAMARD, KIND_MODIFIED } AllanKind;

// The arguments of a call that are not data, under their names in the manual.
typedef struct {
  int p, degree;
  int alternative; // an Alternative
  int kind;        // an AllanKind
  int rules, run;  // of a control chart; a run left out is 0
  double level, alpha, mu, threshold;
  double max_gap, lag, tolerance,
      tau;           // in the units of the times; a tolerance left out is negative
  const Text *title; // of a picture; NULL before the first row
  // Of the distributions alone.
  int r, method;
  int64_t n, n2;
  double x, prob, span, mean_square;
} Arguments;

// What a formula gets. From one call to the next, `start` and `end` only move forward.
typedef struct {
  const Arguments *arguments;
  int64_t start, end; // of the frame's rows
  void *state;        // its own, from one frame to the next; zeros at first
  Text *text;         // where one that returns text or JSON writes it

  Totals totals; // for a statistic of sums

  const Rows *rows;   // for one of rows; those from the last `start` on are still stored
  const Frame *frame; // which holds them, and knows how they arrived
  bool out_of_memory;
} Series;

static inline double series_out_of_memory(Series *series) {
  series->out_of_memory = true;
  return NAN;
}

// NaN stands for undefined.
typedef struct {
  double (*of_sums)(const Series *series);
  Needs (*needs)(const Arguments *arguments);

  double (*of_rows)(Series *series);
  int64_t most_rows; // that it may keep, if fewer than MAX_KEPT_ROWS; otherwise 0
  int reach;         // if not 0, it looks at no more than this many of the last rows

  // For one that returns a label: its number picks one of these. They cost far less than text that
  // is written for each row.
  const char *(*label)(int number);

  size_t state_size;
  void (*free_state)(void *state); // what it points to; may be NULL
  bool distinct_times;             // equal ones are an error
} Statistic;

// Formulas for a statistic that has a single sum.

static inline double mean_of_terms(const Series *series) {
  return scaled_value(sum_mean(&series->totals.sums[0], 1));
}

static inline double root_mean_of_terms(const Series *series) {
  return scaled_root_value(sum_mean(&series->totals.sums[0], 1));
}

static inline double standard_deviation_of_terms(const Series *series) {
  return sum_standard_deviation(&series->totals.sums[0]);
}

#endif
