#ifndef MSSD_SLIDING_RUN_TRACKER_H
#define MSSD_SLIDING_RUN_TRACKER_H

#include "base/memory.h"
#include "rows/rows.h"
#include "sliding/run_counts.h"

// The runs in a range of rows that only moves forward. All zeros is an empty range.
typedef struct {
  RunCounts counts;
  int64_t start, end;
  int64_t first_run_reach; // the first run goes on at least to here
  int64_t last_run_start, last_run_end;
} RunTracker;

// The length of the range's run if it has just one, and otherwise 0. It ends at `last_run_end`.
static inline int64_t run_tracker_only_run(const RunTracker *tracker) {
  const RunCounts *counts = &tracker->counts;
  return counts->size == 1 && counts->classes[0].count == 1 ? counts->classes[0].length : 0;
}

static inline void run_tracker_free(RunTracker *tracker) {
  memory_free(tracker->counts.classes);
}

// The rows of the last range must still be stored if its start moves. False when memory runs out,
// or after an interrupt.
INTERNAL bool run_tracker_move(RunTracker *tracker, const Rows *rows, int64_t start, int64_t end);

#endif
