// The pattern of gaps in a series. A run is a stretch without a gap, and the null distributions
// depend only on how many runs there are of each length.
#ifndef MSSD_BASE_RUNS_H
#define MSSD_BASE_RUNS_H

#include "base/internal.h"

typedef struct {
  int64_t length, count;
} RunClass;

typedef struct {
  const RunClass *classes; // borrowed, by ascending length; NULL when `only` is the one class
  int64_t size;
  RunClass only;
} Runs;

static inline Runs runs_of_equal_length(int64_t length, int64_t count) {
  return (Runs){.size = 1, .only = {length, count}};
}

static inline RunClass runs_class(const Runs *runs, int64_t index) {
  return runs->classes ? runs->classes[index] : runs->only;
}

static inline int64_t runs_longest(const Runs *runs) {
  return runs->size ? runs_class(runs, runs->size - 1).length : 0;
}

// How many differences of this order the runs hold; order 0 counts the values.
static inline int64_t runs_differences(const Runs *runs, int order) {
  int64_t total = 0;
  for (int64_t i = 0; i < runs->size; i++) {
    RunClass run = runs_class(runs, i);
    total += run.count * greater(run.length - order, 0);
  }
  return total;
}

#endif
