// How many runs there are of each length.
#ifndef MSSD_SLIDING_RUN_COUNTS_H
#define MSSD_SLIDING_RUN_COUNTS_H

#include "base/runs.h"

typedef struct {
  RunClass *classes; // by ascending length
  int64_t size, capacity;
} RunCounts;

// Adds `change` runs, or takes them away. Length 0 is ignored. False when memory runs out.
INTERNAL bool run_counts_change(RunCounts *counts, int64_t length, int64_t change);

static inline Runs run_counts_view(const RunCounts *counts) {
  return (Runs){.classes = counts->classes, .size = counts->size};
}

#endif
