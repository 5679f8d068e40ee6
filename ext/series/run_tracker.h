#ifndef MSSD_SERIES_RUN_TRACKER_H
#define MSSD_SERIES_RUN_TRACKER_H

#include "series/rows.h"
#include "series/run_counts.h"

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
