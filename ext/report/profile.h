// Fits a cycle of any shape: each harmonic of the folded rows is kept as far as it stands out from
// its noise.
#ifndef MSSD_REPORT_PROFILE_H
#define MSSD_REPORT_PROFILE_H

#include "report/fold.h"

// Refits the profile and, unless it is the calendar's, its period. A new one has only `period` and
// `by_clock`. It leaves the phases, and in the rows' `noise` what remains at its time scale.
INTERNAL void fit_profile(Explanation *explanation, Profile *profile);

// Adds so many times the profile to the trace's cycle, at the phases as they are.
INTERNAL void add_profile(Explanation *explanation, const Profile *profile, double times);
INTERNAL void profile_free(Profile *profile);

// Sets the rows' `noise` to the values less a level too stiff to follow this period; NaN for a row
// that is left out.
INTERNAL void remove_level(Explanation *explanation, double period);

// Catmull and Rom's cubic, and its slope per turn.
static inline double profile_at(const Profile *profile, uint32_t phase, double *slope) {
  uint64_t place = (uint64_t)phase * (uint64_t)profile->points;
  const double *y = profile->table + (place >> 32); // from the point before
  double share = (double)(uint32_t)place * 0x1p-32;
  double first = (y[2] - y[0]) / 2;
  double second = y[0] - 2.5 * y[1] + 2 * y[2] - y[3] / 2;
  double third = 1.5 * (y[1] - y[2]) + (y[3] - y[0]) / 2;
  *slope = (first + share * (2 * second + 3 * share * third)) * (double)profile->points;
  return profile->points == profile->bins
             ? y[1 + (share > 0.5)]
             : y[1] + share * (first + share * (second + share * third));
}

#endif
