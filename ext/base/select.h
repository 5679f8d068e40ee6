// Order statistics in linear time.
#ifndef MSSD_BASE_SELECT_H
#define MSSD_BASE_SELECT_H

#include "base/watch.h"

// Knuth's congruential sequence, whose upper half stands in for chance.
static inline uint64_t next_scatter(uint64_t scatter) {
  return scatter * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
}

// The number that sorting would put at `place` goes there, with none larger before it.
INTERNAL void select_place(double *numbers, int64_t count, int64_t place, Watch *watch);

#endif
