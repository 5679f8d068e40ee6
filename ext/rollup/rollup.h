// The sums and runs of some stretches of a series, with enough of their ends to join them to
// others.
#ifndef MSSD_ROLLUP_ROLLUP_H
#define MSSD_ROLLUP_ROLLUP_H

#include "rows/frame.h"
#include "statistics/summary.h"

#define MAX_ROLLUP_ROWS INT64_C(1000000000000) // as far as the distributions go

// The run at one end of a stretch. It has length 0 if the row at that end is missing.
typedef struct {
  int64_t length;
  Number values[SUMMARY_ORDERS]; // those nearest to that end, in time order
} Edge;

typedef struct {
  Number first_time, last_time; // as the clock showed them, so the last may be the earlier
  bool unbroken;                // head and tail are the same run
  Edge head, tail;
  double setback; // of the clock since the stretch before; 0 but while stretches are being joined
} Stretch;

// All zeros is the rollup of no rows.
typedef struct {
  TimeKind time_kind;
  double max_gap;
  double longest_step; // between the times within a stretch, gaps apart; 0 if there is none
  int64_t missing;
  Sum sums[SUMMARY_SUMS]; // from within the stretches
  RunCounts inner_runs;   // those that are not edges
  Stretch *stretches;
  int64_t stretch_count, stretch_capacity;
  Number overlap; // the time that ROLLUP_OVERLAP is about
  Watch *watch;
} Rollup;

typedef enum {
  ROLLUP_OK,
  ROLLUP_OUT_OF_MEMORY,
  ROLLUP_INTERRUPTED,
  ROLLUP_FOREIGN,
  ROLLUP_NEWER,
  ROLLUP_DAMAGED,
  ROLLUP_OTHER_TIME_KIND,
  ROLLUP_OTHER_MAX_GAP,
  ROLLUP_TOO_LONG,
  ROLLUP_OVERLAP
} RollupStatus;

static inline int edge_values(const Edge *edge) {
  return (int)lesser(edge->length, SUMMARY_ORDERS);
}

// A wider seam between two stretches may hide a third, which a later merge could bring.
static inline double widest_closed_seam(const Rollup *rollup) {
  return rollup->longest_step > 0 ? 1.5 * rollup->longest_step : INFINITY;
}

static inline bool stretch_goes_back(const Stretch *stretch) {
  return number_less(stretch->last_time, stretch->first_time);
}

static inline RollupStatus status_of_allocation(bool succeeded) {
  return succeeded ? ROLLUP_OK : ROLLUP_OUT_OF_MEMORY;
}

// From the whole of a series, with the totals of its summary. Leaves a rollup to be freed, also
// when it fails.
INTERNAL RollupStatus rollup_of_frame(Rollup *rollup, const Frame *frame, const Totals *totals);

// These are NULL or false when memory runs out.
INTERNAL Stretch *rollup_add_stretch(Rollup *rollup);
INTERNAL bool rollup_add_inner_runs(Rollup *rollup, Runs runs);
// Counts a stretch's edges among the inner runs (change 1), or no longer (-1).
INTERNAL bool rollup_count_edges(Rollup *rollup, const Stretch *stretch, int change);

INTERNAL void rollup_free(Rollup *rollup);

#endif
