// The engine: a tail probability and a density from a form's generating function.
#ifndef MSSD_DIST_INVERSION_H
#define MSSD_DIST_INVERSION_H

#include "dist/form.h"

// The tail on the far side of x from the mean. It is computed directly, so its error is relative.
typedef struct {
  bool upper;
  double log_probability; // -INFINITY if it underflows
  double hazard;          // the density over this probability, if it was asked for
} Tail;

INTERNAL Tail form_tail(const Form *form, bool with_density);

static inline double tail_probability(Tail tail, bool upper) {
  return upper == tail.upper ? exp(tail.log_probability) : -expm1(tail.log_probability);
}

static inline double tail_density(Tail tail) {
  return exp(tail.log_probability + log(tail.hazard));
}

#endif
