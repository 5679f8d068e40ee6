// The level under each row of an explained trace, its events as they are told, and its drift.
#ifndef MSSD_REPORT_LEVELS_H
#define MSSD_REPORT_LEVELS_H

#include "report/explanation.h"

#define MOSTLY 0.8

// Of the level, shifts apart, in the user's units.
typedef struct {
  bool moves, is_undone;
  double range, rise; // the highest less the lowest, and the last less the first
  double shifted;     // the sum of the shifts
} Drift;

// Sets `told` for all rows and blanks. The level takes all but this share of the model's noise.
INTERNAL Drift draw_level(Explanation *explanation, double noise_share);

// Of the shift that is told at this row, in the user's units.
INTERNAL double shift_size(const Explanation *explanation, int64_t row);

// Sets the phase of each shift to the row of the one that brings the level back, or 0.
INTERNAL void pair_shifts(Explanation *explanation);

#endif
