// The saddle point of a form's cumulant generating function K: its minimum on the real axis.
#ifndef MSSD_DISTRIBUTIONS_SADDLE_H
#define MSSD_DISTRIBUTIONS_SADDLE_H

#include "distributions/form.h"

// A point on the real axis, and the shape of K there.
typedef struct {
  double point;
  double height;                    // K; exp(K) bounds the tail on this side (Chernoff)
  double width;                     // 1 / sqrt(K'')
  double slope, skewness, kurtosis; // K', K''' and K'''' with the width as unit
  double mean;                      // K'(0)
} Saddle;

// Finds a point within half a width of the saddle and clear of 0; it is positive when the upper
// tail is the smaller. If that tail underflows, returns false and sets only the point's sign.
INTERNAL bool saddle_find(const Form *form, Saddle *saddle);

#endif
