// The power of a trace's innovations at each frequency. If the model is right it is the same at all
// of them, so a cycle that the model lacks shows as a peak.
#ifndef MSSD_REPORT_PERIODOGRAM_H
#define MSSD_REPORT_PERIODOGRAM_H

#include "report/waves.h"

typedef struct {
  float *power;  // with the mean 1, from the frequency 0 to half a turn per step
  int64_t size;  // entry k is for the frequency k / size
  int64_t width; // of a peak, in entries
  int64_t reach; // of the background around it
} Periodogram;

// False when memory runs out. Free `power`.
INTERNAL bool periodogram_start(Periodogram *periodogram, const Trace *trace);
INTERNAL void periodogram_take(Periodogram *periodogram, const Phasors *phasors, const Trace *trace,
                               const Smoothed *rows, double sigma);

// A frequency above half a turn shows as its alias.
INTERNAL double power_at(const Periodogram *periodogram, double frequency);

// The mean power around a frequency, beside its own peak, and at least 1: noise that rings has a
// broad hump, which is no cycle.
INTERNAL double background_at(const Periodogram *periodogram, double frequency);

// The frequency of the top of the peak at this entry.
INTERNAL double peak_frequency(const Periodogram *periodogram, int64_t entry);

#endif
