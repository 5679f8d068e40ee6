// Folds the rows at a period. The mean at each phase gives the harmonics, and its scatter between
// parts of the series gives their noise, whatever the colour of that.
#ifndef MSSD_REPORT_FOLD_H
#define MSSD_REPORT_FOLD_H

#include "report/explanation.h"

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
  return square(harmonic.real) + square(harmonic.imaginary);
}

static inline double middle_time(const Trace *trace) {
  return trace->time[trace->count / 2];
}

// In turns over the trace: how far a frequency is from the nearest harmonic of a period.
static inline double turns_from_harmonic(const Trace *trace, double frequency, double period) {
  return (frequency - fmax(round(frequency * period), 1) / period) * trace->covered;
}

#endif
