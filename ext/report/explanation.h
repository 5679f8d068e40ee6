// What the stages of explain.c work on, and leave behind.
#ifndef MSSD_REPORT_EXPLANATION_H
#define MSSD_REPORT_EXPLANATION_H

#include "report/fit.h"
#include "report/gross.h"
#include "report/smoother.h"
#include "report/units.h"

enum { MOST_CYCLES = 8 };

typedef struct {
  double real, imaginary;
} Harmonic;

// A cycle's profile over one turn. Its arrays are for memory_free.
typedef struct {
  double period;          // in steps
  bool by_clock;          // its period is the calendar's
  int64_t bins;           // of phase, that the rows are folded into
  Harmonic *harmonics;    // from 0 to bins / 2
  int64_t points;         // of the table
  double *table;          // the sum of the harmonics
  double spent;           // degrees of freedom
  double lowest, highest; // over the rows, with its changes
} Profile;

// What the noise follows, if it changes.
typedef enum { FOLLOWS_NOTHING, FOLLOWS_CYCLE, FOLLOWS_TIME } Follows;

// The rows from `first` to `last`.
typedef struct {
  int64_t first, last;
  double loudness;
} Passage;

typedef struct {
  Trace trace;
  Units units;
  ModelFit fit;
  Profile cycles[MOST_CYCLES];
  int cycle_count;
  Idling idling;
  Follows follows;
  double loudness_range; // the loudest over the quietest, or 0
  int passages;
  Passage loudest, quietest; // if it follows the time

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

#endif
