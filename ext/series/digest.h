// All that a statistic may know of its rows. It names the parts that it needs, and only those are
// filled in.
#ifndef MSSD_SERIES_DIGEST_H
#define MSSD_SERIES_DIGEST_H

#include "base/runs.h"
#include "series/tally.h"

enum { SUMMARY_ORDERS = 10 };

typedef enum {
  NEED_SQUARES = 1 << 0,      // at the order
  NEED_NEXT_SQUARES = 1 << 1, // at the order + 1
  NEED_ALL_SQUARES = 1 << 2,  // at 1 to SUMMARY_ORDERS
  NEED_TOTAL = 1 << 3,
  NEED_SPREAD = 1 << 4,
  NEED_STEP_SIZES = 1 << 5,
  NEED_STEP_SPREAD = 1 << 6,
  NEED_PAIRS = 1 << 7,
  NEED_DIVIDED = 1 << 8,
  NEED_MEDIAN = 1 << 9,
  NEED_RUNS = 1 << 10,
  NEED_HALVES = 1 << 11,
  NEED_RESIDUALS = 1 << 12,
  NEED_SUMMARY = NEED_ALL_SQUARES | NEED_TOTAL | NEED_SPREAD | NEED_STEP_SIZES | NEED_RUNS
} Needs;

// The quantile behind the last confidence limit, which the next frame is likely to share.
typedef struct {
  int64_t run_length;
  int order;
  double quantile;
} QuantileMemo;

// The tallies of a summary. A step is a first difference.
typedef struct {
  Tally total, spread; // of the values
  Tally step_sizes;
  Tally squares[MAX_ORDER + 1]; // of the differences, by order
} Sums;

typedef struct {
  int order;           // p, or the degree of a fit; 1 if the function has neither
  double setting;      // a level, alpha, mu or Alternative
  QuantileMemo *memos; // for the lower and the upper limit
  int64_t first_row, rows;
  Sums sums;
  Tally step_spread;
  Tally pairings[2]; // squared steps within pairs of rows that start at an even or an odd row
  Tally divided;     // squared divided differences of the order
  double median;     // size of the differences of the order, in the units of terms
  Runs runs;
  // These two are empty unless there is just one run.
  Tally halves;    // squared steps, without those in the middle
  Tally residuals; // squared, about a polynomial with the order as degree; counts the freedom left
} Digest;

// NaN stands for undefined.
typedef double Statistic(const Digest *digest);

#endif
