// What the files about cycles share. They work on the rows' `noise`, where it is a number.
#ifndef MSSD_REPORT_CYCLES_H
#define MSSD_REPORT_CYCLES_H

#include "report/explain.h"

enum { DAYS_IN_WEEK = 7, MOST_BINS = 16384 };

// The points at first, first + 1, ... times this angle on the unit circle.
INTERNAL void fill_circle(Complex *points, int64_t first, int64_t count, double angle);

// In place. Point k becomes the sum of all points j times exp(-2 pi i j k / size).
INTERNAL void fourier_transform(Explanation *explanation, Complex *points, int64_t size);

static inline double middle_time(const Trace *trace) {
  return trace->time[trace->count / 2];
}

// Sets the phases of all rows and blanks, from the middle time.
INTERNAL void set_phases(Explanation *explanation, const Profile *profile);

// The nearest.
static inline int64_t bin_of(uint32_t phase, int64_t bins) {
  int64_t bin = (int64_t)(((uint64_t)phase * (uint64_t)bins + (UINT64_C(1) << 31)) >> 32);
  return bin < bins ? bin : 0;
}

// In turns over the trace: how far a frequency is from the nearest harmonic of a period.
static inline double turns_from_harmonic(const Trace *trace, double frequency, double period) {
  return fabs(frequency - fmax(round(frequency * period), 1) / period) * trace->covered;
}

// Minus the logarithm of the chance that a power is so many times the mean of so many others.
static inline double surprise_of_ratio(double ratio, double others) {
  return others * log1p(ratio / others);
}

// Sets the phases, and gives a profile that has only `period` and `by_clock` as many bins as the
// rows can fill, and a table of zeros. False when memory runs out.
INTERNAL bool lay_out(Explanation *explanation, Profile *profile, double most_bins);

typedef struct {
  Complex mean;
  double noise; // the variance of that; 0 if a shorter cycle has this harmonic
} Folded;

// Harmonics 0 to bins / 2 at the phases as they are, for memory_free. NULL if the stages stop.
INTERNAL Folded *fold(Explanation *explanation, const Profile *profile);

// How far the turns agree on some shape, as a normal score.
INTERNAL double agreement_of(const Trace *trace, const Profile *profile, const Folded *folded);

// Adds what was folded to the profile, and keeps each harmonic as far as it stands out from its
// noise. Returns the mean square of the change.
INTERNAL double reshape(Explanation *explanation, Profile *profile, Folded *folded);

// Catmull and Rom's cubic.
static inline double profile_at(const Profile *profile, uint32_t phase) {
  uint64_t place = (uint64_t)phase * (uint64_t)profile->points;
  const Complex *at = profile->table + (place >> 32); // from the point before
  double y[] = {creal(at[0]), creal(at[1]), creal(at[2]), creal(at[3])};
  double share = (double)(uint32_t)place * 0x1p-32;
  if (profile->points == profile->bins) {
    return creal(at[1 + (share > 0.5)]);
  }
  double third = 1.5 * (y[1] - y[2]) + (y[3] - y[0]) / 2;
  return y[1] + share * ((y[2] - y[0]) / 2 +
                         share * (y[0] - 2.5 * y[1] + 2 * y[2] - y[3] / 2 + share * third));
}

// Adds so many times the profile to the trace's cycle, at the phases as they are.
INTERNAL void add_profile(Explanation *explanation, const Profile *profile, double times);

// Sets the rows' `noise` to the values less a level too stiff to follow this period.
INTERNAL void remove_level(Explanation *explanation, double period);

// Refits the profile and, unless it is the calendar's, its period.
INTERNAL void fit_profile(Explanation *explanation, Profile *profile);

// Adds the changes to the trace's cycle, and their degrees of freedom to its `spent`. Sets the
// profile's range.
INTERNAL void add_modulation(Explanation *explanation, Profile *profile);

typedef struct {
  double frequency; // in turns per step; 0 for none
  double doubt;     // how far off that may be
} Peak;

// Apart from the cycles that are known.
INTERNAL Peak strongest_peak(Explanation *explanation);

// Its `period`, or 0 for none, and `by_clock`. Named periods come first, after those it has tried.
INTERNAL Profile next_period(Explanation *explanation, int *tried, bool *is_named);

#endif
