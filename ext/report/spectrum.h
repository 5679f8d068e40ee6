// The search for a period: a peak of the periodogram that stands out from the spectrum around it.
#ifndef MSSD_REPORT_SPECTRUM_H
#define MSSD_REPORT_SPECTRUM_H

#include "report/explanation.h"

typedef struct {
  double frequency; // in turns per step; 0 for none
  double doubt;     // how far off that may be
} Peak;

// In the rows' `noise`, apart from the cycles that are known.
INTERNAL Peak strongest_peak(Explanation *explanation);

// Minus the logarithm of the chance that a power is so many times the mean of so many others.
static inline double surprise_of_ratio(double ratio, double others) {
  return others * log1p(ratio / others);
}

#endif
