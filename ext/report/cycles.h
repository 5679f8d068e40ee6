// What the files about cycles share.
#ifndef MSSD_REPORT_CYCLES_H
#define MSSD_REPORT_CYCLES_H

#include "report/explain.h"

enum { DAYS_IN_WEEK = 7 };
#define FEWEST_TURNS 2.9 // three, for a period that is not known exactly

typedef struct {
  Harmonic mean;
  double noise; // the variance of that; 0 if a shorter cycle has this harmonic
} Folded;

// Sets the phases of all rows and blanks, from the middle of the trace.
INTERNAL void set_phases(Explanation *explanation, const Profile *profile);

// From the phases: as many bins as the rows can fill, up to a power of two.
INTERNAL int64_t bins_for(Explanation *explanation, double period, int64_t most);

// Folds the `noise` of the rows, where it is a number, into harmonics 0 to bins / 2. The result is
// for memory_free; NULL when memory runs out. `parts` gets the number of parts.
INTERNAL Folded *fold(Explanation *explanation, const Profile *profile, int *parts);

// The nearest.
static inline int64_t bin_of(uint32_t phase, int64_t bins) {
  int64_t bin = (int64_t)(((uint64_t)phase * (uint64_t)bins + (UINT64_C(1) << 31)) >> 32);
  return bin < bins ? bin : 0;
}

static inline double harmonic_norm(Harmonic harmonic) {
  return square(harmonic[0]) + square(harmonic[1]);
}

static inline double middle_time(const Trace *trace) {
  return trace->time[trace->count / 2];
}

// In turns over the trace: how far a frequency is from the nearest harmonic of a period.
static inline double turns_from_harmonic(const Trace *trace, double frequency, double period) {
  return (frequency - fmax(round(frequency * period), 1) / period) * trace->covered;
}

// Refits the profile and, unless it is the calendar's, its period. A new one has only `period` and
// `by_clock`. It leaves the phases, and in the rows' `noise` what remains at its time scale.
INTERNAL void fit_profile(Explanation *explanation, Profile *profile);

// Adds so many times the profile to the trace's cycle, at the phases as they are.
INTERNAL void add_profile(Explanation *explanation, const Profile *profile, double times);
INTERNAL void profile_free(Profile *profile);

// Sets the rows' `noise` to the values less a level too stiff to follow this period; NaN for a row
// that is left out.
INTERNAL void remove_level(Explanation *explanation, double period);

// Catmull and Rom's cubic.
static inline double profile_at(const Profile *profile, uint32_t phase) {
  uint64_t place = (uint64_t)phase * (uint64_t)profile->points;
  const double *y = profile->table + (place >> 32); // from the point before
  double share = (double)(uint32_t)place * 0x1p-32;
  if (profile->points == profile->bins) {
    return y[1 + (share > 0.5)];
  }
  double third = 1.5 * (y[1] - y[2]) + (y[3] - y[0]) / 2;
  return y[1] + share * ((y[2] - y[0]) / 2 +
                         share * (y[0] - 2.5 * y[1] + 2 * y[2] - y[3] / 2 + share * third));
}

// Adds the changes to the trace's cycle, and their degrees of freedom to its `spent`. Sets the
// profile's range.
INTERNAL void add_modulation(Explanation *explanation, Profile *profile);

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

// Its `period`, or 0 for none, and `by_clock`. Named periods come first, after those it has tried.
INTERNAL Profile next_period(Explanation *explanation, int *tried, bool *is_named);

// Whether a cycle is no part of a longer one that it divides: an hour, a day and a week are not,
// and without dates nor is a seventh.
INTERNAL bool stands_alone(const Explanation *explanation, const Profile *shorter, double longer);

#endif
