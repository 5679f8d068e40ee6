// The trial of a shift: it must explain the rows around it better than any kind of wander does.
#ifndef MSSD_REPORT_SHIFTS_H
#define MSSD_REPORT_SHIFTS_H

#include "report/explain.h"

// Unmarks those that are weak even under the fitted model, which is quick. Returns how
// many are sure, but at least 1.
INTERNAL double screen_shifts(Explanation *explanation);

// What the whole series says.
typedef struct {
  Model fitted[2]; // without a slope: before the suspects were left out, and after
  double rows;
  double heaviness[2]; // of the innovations' tails, below and above
  double sure;         // shifts: where they are common, one more is cheaper
} Court;

// Moves each shift to its best row, and unmarks it unless it earns its price.
INTERNAL void try_shifts(Explanation *explanation, const Court *court);

// Unmarks those that the model sees better as a jolt that fades, or as a kink.
INTERNAL void drop_passing_shifts(Explanation *explanation);

#endif
