// How many runs there are of each length.
#ifndef MSSD_SERIES_RUN_COUNTS_H
#define MSSD_SERIES_RUN_COUNTS_H

#include "base/runs.h"
#include "series/rows.h"

typedef struct {
  RunClass *classes; // by ascending length
  int64_t size, capacity;
} RunCounts;

// Adds `change` runs, or takes them away. Length 0 is ignored. False when memory runs out.
INTERNAL bool run_counts_change(RunCounts *counts, int64_t length, int64_t change);

static inline Runs run_counts_view(const RunCounts *counts) {
  return (Runs){.classes = counts->classes, .size = counts->size};
}

// The runs in a range of rows that only moves forward. All zeros is an empty range.
typedef struct {
  RunCounts counts;
  int64_t start, end;
  int64_t first_run_reach; // the first run goes on at least to here
  int64_t last_run_start, last_run_end;
} RunTracker;

// The rows of the last range must still be stored if its start moves. False when memory runs out.
INTERNAL bool run_tracker_move(RunTracker *tracker, const Rows *rows, int64_t start, int64_t end);

#endif
