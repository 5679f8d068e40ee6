// What noise whose spectrum goes as frequency^alpha does to an Allan deviation: how it changes from
// one scale to the next, and how well it is known.
#ifndef MSSD_DISTRIBUTIONS_POWER_LAWS_H
#define MSSD_DISTRIBUTIONS_POWER_LAWS_H

#include "base/internal.h"

typedef struct {
  int order;     // of the differences of the means: 1, or 2 for Hadamard's
  bool modified; // they are averaged again
  int alpha;     // from -2 to 2
  int64_t m;
} PowerLaw;

// The degrees of freedom of the mean square of so many consecutive terms.
INTERNAL double power_law_df(PowerLaw law, int64_t terms);

// The alpha that best explains the ratio of the variance at 2m, from so many terms, to that at m.
// The law's own is that of the shorter scales, and stands unless the ratio speaks against it.
INTERNAL int identify_alpha(PowerLaw law, double ratio, int64_t terms);

#endif
