// A least-squares polynomial over equally spaced values, which grows a value at a time. It is a
// sum of Gram's polynomials, which are orthogonal over those places, so there are no equations to
// solve. All is in double-double, so that a steep trend takes no digits from the residuals.
#ifndef MSSD_SLIDING_FIT_H
#define MSSD_SLIDING_FIT_H

#include "base/scaled.h"

enum { MAX_DEGREE = 9 };

// All zeros is the fit of no values.
typedef struct {
  int64_t count;
  Number origin;               // the first value, which is taken from all
  double unit;                 // a power of two above what is left of any; the rest is in this unit
  Number squares;              // of the residuals
  Number next[MAX_DEGREE + 1]; // the part of each degree, at the place of the next value
} Fit;

INTERNAL void fit_add(Fit *fit, int degree, Number value);

static inline Scaled fit_squares(const Fit *fit) {
  return (Scaled){fit->squares, fit->unit > 0 ? 2 * ilogb(fit->unit) : 0};
}

// The squared residuals of one fit to the values of two, which grew from one place in opposite
// directions. Together they have more than degree + 1 values.
INTERNAL Scaled joint_fit_squares(const Fit *backward, const Fit *forward, int degree);

#endif
