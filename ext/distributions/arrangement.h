// Scores to be put in every order, with the gaps staying where they are, and how the sum of their
// squared steps then varies. Each tail includes the observed sum.
#ifndef MSSD_DISTRIBUTIONS_ARRANGEMENT_H
#define MSSD_DISTRIBUTIONS_ARRANGEMENT_H

#include "base/watch.h"

typedef struct {
  int64_t count;   // at least 2
  int32_t *scores; // ascending, from 0 to 2 * count
  bool *joined;    // each place to the one before, and a false after the last
  int64_t steps;   // how many are

  double sum, mean, variance; // the observed sum, and its moments over all orders
  uint64_t exact_sum;         // modulo 2^64
  Watch *watch;
} Arrangement;

enum { MAX_PERMUTED = 10 };

// For at most that many scores: the share of the orders whose sum is at most the observed one, or
// else at least.
INTERNAL double share_of_orders(const Arrangement *arrangement, bool upper);

// The same where one score fills over three quarters of the places, and the variance is positive.
// NaN when memory runs out.
INTERNAL double share_of_sparse_orders(const Arrangement *arrangement, bool upper);

#endif
