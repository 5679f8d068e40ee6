// The engine: a tail probability and a density from a form's generating function.
#ifndef MSSD_DISTRIBUTIONS_INVERSION_H
#define MSSD_DISTRIBUTIONS_INVERSION_H

#include "distributions/form.h"

// The tail on the far side of x from the mean. It is computed directly, so its error is relative.
typedef struct {
  bool upper;
  double log_probability, log_density; // -INFINITY if they underflow
} Tail;

// Without `with_density` the density is good to a few digits, or NaN if the form has a scale_rate.
INTERNAL Tail form_tail(const Form *form, bool with_density);

static inline Tail empty_tail(bool upper) {
  return (Tail){upper, -INFINITY, -INFINITY};
}

static inline double tail_probability(Tail tail, bool upper) {
  return upper == tail.upper ? exp(tail.log_probability) : -expm1(tail.log_probability);
}

#endif
