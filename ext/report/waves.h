// Cycles as sums of sinusoids, fitted by generalised least squares under the model.
#ifndef MSSD_REPORT_WAVES_H
#define MSSD_REPORT_WAVES_H

#include "report/smoother.h"

enum { MOST_WAVES = 28, PHASOR_TABLE = 128 };

// The waves of a family have frequencies that are multiples of one, and are tuned together.
typedef struct {
  double frequency; // in turns per step
  double cosine, sine;
  int family, multiple;
  int degree;  // of the power of time that multiplies it, for a cycle whose size or phase changes
  double gain; // by how much it lowers the squares, given the waves before it
} Wave;

typedef struct {
  Wave list[MOST_WAVES];
  int count, families; // the second has numbered them so far
  double middle;       // the time at which the phases are 0
} Waves;

// The cosine and sine of each 128th of a turn.
typedef struct {
  double table[PHASOR_TABLE][2];
} Phasors;

INTERNAL void phasors_start(Phasors *phasors);

// The cosine and sine of so many turns, to the last digit or two: from the table, and Taylor's
// series.
static inline Lanes phasor(const Phasors *phasors, double turns) {
  double place = turns * PHASOR_TABLE;
  double nearest = (place + 0x1.8p52) - 0x1.8p52;
  const double *entry = phasors->table[(int64_t)nearest & (PHASOR_TABLE - 1)];
  double x = (place - nearest) * (2 * PI / PHASOR_TABLE);
  double xx = x * x;
  Lanes small =
      1 + xx * ((Lanes){-1.0 / 2, -1.0 / 6} +
                xx * ((Lanes){1.0 / 24, 1.0 / 120} + xx * (Lanes){-1.0 / 720, -1.0 / 5040}));
  return (Lanes){entry[0], entry[1]} * small[0] + (Lanes){-entry[1], entry[0]} * (x * small[1]);
}

INTERNAL double waves_at(const Waves *waves, const Phasors *phasors, double time);

// Sets the trace's values to what was measured less the waves, and its freedom to match.
INTERNAL void waves_subtract(const Waves *waves, const Phasors *phasors, Trace *trace);

// A cosine and a sine for each wave, and a frequency for each family.
enum { MOST_PAIRS = MOST_WAVES + MOST_WAVES / 2, MOST_UNKNOWNS = 2 * MOST_PAIRS };

// Too large for the stack of some hosts, and SQLite's memory is aligned only for a double.
typedef double HeapLanes __attribute__((vector_size(sizeof(Lanes)), aligned(sizeof(double))));
typedef struct {
  int pairs;
  int families[MOST_WAVES];
  HeapLanes matrix[MOST_UNKNOWNS][MOST_PAIRS], vector[MOST_PAIRS];
} NormalEquations;

// One step of Gauss and Newton in the sizes and frequencies. Returns by how much it should lower
// the squares. Overwrites the rows.
INTERNAL double waves_improve(Waves *waves, const Phasors *phasors, Trace *trace,
                              const Model *model, Smoothed *rows, NormalEquations *equations);

#endif
