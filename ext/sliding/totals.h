// Keeps the sums and the runs that a statistic asks for up to date, as its frame moves forward.
#ifndef MSSD_SLIDING_TOTALS_H
#define MSSD_SLIDING_TOTALS_H

#include "sliding/queue.h"
#include "sliding/run_tracker.h"

enum { MAX_SUMS = 13 };

typedef struct {
  SumKind sums[MAX_SUMS]; // the unused are zeros
  bool runs;              // the pattern of gaps, which tests and limits depend on
} Needs;

static inline Needs with_runs(Needs needs) {
  needs.runs = true;
  return needs;
}

typedef struct {
  Sum sums[MAX_SUMS]; // in the order of the needs
  Runs runs;
} Totals;

typedef struct {
  SumKind kind;
  SumQueue queue;
} SlidingSum;

typedef struct {
  SlidingSum *sums;
  int count;
  bool tracks_runs;
  RunTracker runs;
} SlidingTotals;

// These two are false when memory runs out.
INTERNAL bool totals_start(SlidingTotals *sliding, const Needs *needs);
// The rows from the last `start` on must still be stored. The runs last until the next move.
INTERNAL bool totals_move(SlidingTotals *sliding, const Rows *rows, int64_t start, Totals *totals);

INTERNAL void totals_free(SlidingTotals *sliding);

#endif
