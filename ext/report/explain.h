// What the stages of explain.c work on, and leave behind.
#ifndef MSSD_REPORT_EXPLAIN_H
#define MSSD_REPORT_EXPLAIN_H

#include "base/memory.h"
#include "report/fit.h"
#include "report/sample.h"
#include "report/smoother.h"
#include "report/tails.h"
#include "report/units.h"

enum { MOST_CYCLES = 8 };

// A cycle's profile over one turn.
typedef struct {
  double period;      // in steps
  bool by_clock;      // its period is the calendar's
  int64_t bins;       // of phase, that the rows are folded into
  int64_t points;     // of the table
  Complex *table;     // the sum of the harmonics; for memory_free
  Complex *harmonics; // from 0 to bins / 2, in the same block
  double spent;       // degrees of freedom
  double flaws;       // the variance of what it cannot draw
  Range range;        // over the rows, with its changes
} Profile;

// Where most values are the typical one, and the others come in bursts on one side of it.
typedef struct {
  double share; // of the idle values; 0 if the series is not of this kind
  double burst; // which a tenth of the others pass
} Idling;

// Of each row and blank, from the rows before it.
typedef struct {
  double *expected;   // with the cycles; NaN until the rows predict one
  float *spread;      // the standard deviation of its error
  double reach[2];    // of the limits below and above, in spreads
  double unexplained; // the spread of a typical row of loudness 1, if it were not known yet
} Prediction;

typedef struct {
  Trace trace;
  Units units;
  ModelFit fit;
  Profile cycles[MOST_CYCLES];
  int cycle_count;
  Idling idling;
  double loudness_range; // the loudest over the quietest, or 0
  int passages;
  int64_t loudest[2]; // its first and last row
  bool follows_cycle; // more than the time
  Prediction prediction;

  // Room for each row and blank.
  Smoothed *rows;
  uint32_t *phases; // in 2^-32 turns
  bool out_of_memory;
} Explanation;

// Notes a failed allocation. The stages then do as little as they like.
static inline bool has_room(Explanation *explanation, bool allocated) {
  explanation->out_of_memory |= !allocated;
  return allocated;
}

static inline bool has_stopped(const Explanation *explanation) {
  return explanation->out_of_memory || watch_has_stopped(explanation->trace.watch);
}

// Makes room for a factor of each row and blank if there is none, and sets them all to 1.
INTERNAL bool reset_factors(Explanation *explanation, float **factors);

// Set the trace and the units, and leave the rest as zeros. The level is that of the predictions'
// limits. False when memory runs out, or after an interrupt. Free it either way.
INTERNAL bool explain(Explanation *explanation, double level);
INTERNAL void explanation_free(Explanation *explanation);

// The stages, in their order. From the cycles on, each leaves the model fitted to the trace.
INTERNAL Idling idling_of(const Trace *trace);
INTERNAL void mark_gross_events(Trace *trace);
INTERNAL void find_cycles(Explanation *explanation);
INTERNAL void forget_cycles(Explanation *explanation);   // the trace keeps their sum
INTERNAL bool take_logarithms(Explanation *explanation); // if they are better; needs a new fit
#define NOISIER 2 // the factor in sigma from which the noise is said to change
INTERNAL void find_loudness(Explanation *explanation);
INTERNAL void find_events(Explanation *explanation);
INTERNAL void retry_events(Explanation *explanation); // which a better model may no longer need
INTERNAL void predict(Explanation *explanation, double level);
INTERNAL void find_unrest(Explanation *explanation);

// Moves each shift to its best row, and unmarks it unless it earns its price.
INTERNAL void try_shifts(Explanation *explanation);

// Unmarks those that the model sees better as a jolt that fades, a kink or the tail of the noise.
INTERNAL void drop_passing_shifts(Explanation *explanation);

// A level of few rows is a run of spikes. At either end, three rows are enough.
INTERNAL void spike_short_levels(Trace *trace, Mark spike);

// Of the level, shifts apart unless they undo it, in the user's units.
typedef struct {
  bool moves, is_undone;
  double range, rise; // the highest less the lowest, and the last less the first
  double shifted;     // the sum of the shifts
} Drift;

// Sets `told` for all rows and blanks. The level takes all but this share of the model's noise.
INTERNAL Drift draw_level(Explanation *explanation, double noise_share);

// Of the shift that is told at this row, in the user's units.
INTERNAL double shift_size(const Explanation *explanation, int64_t row);

// Sets `until`.
INTERNAL void pair_shifts(Explanation *explanation);

#endif
