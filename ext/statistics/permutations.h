// How the sum of the squared steps of a few scores varies over all their orders, with the gaps
// staying where they are.
#ifndef MSSD_STATISTICS_PERMUTATIONS_H
#define MSSD_STATISTICS_PERMUTATIONS_H

#include "base/internal.h"

enum { MAX_PERMUTED = 10 };

typedef struct {
  int count;                 // at least 2
  int scores[MAX_PERMUTED];  // from 0 to 2 * MAX_PERMUTED
  bool joined[MAX_PERMUTED]; // to the place before
} Arrangement;

// The share of the orders whose sum is at most `limit`, or else at least.
INTERNAL double share_of_orders(const Arrangement *arrangement, int limit, bool upper);

#endif
