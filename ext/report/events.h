// The moves of the search for spikes and shifts, each under a model that is held still. Each is
// true if it changed a mark.
#ifndef MSSD_REPORT_EVENTS_H
#define MSSD_REPORT_EVENTS_H

#include "report/yardstick.h"

typedef struct {
  Trace *trace;
  Model model;
  const Yardstick *yardstick;
  Smoothed *rows; // as `smooth` leaves them for the trace and the model, before and after a move
} EventSearch;

// Adds events of more than this strength, until there are no more. Below 1 it adds only shifts, as
// candidates.
INTERNAL bool add_events(const EventSearch *search, double strength);

// Drops the shifts of less than this strength.
INTERNAL bool drop_weak_shifts(const EventSearch *search, double strength);

// Moves each shift to its best row, and takes back each spike that the noise explains.
INTERNAL bool review_events(const EventSearch *search);

// Turns each level that lasts only a few rows into spikes. It needs no model.
INTERNAL bool spike_short_levels(Trace *trace);

static inline double strength_of_shift(const EventSearch *search, int64_t row) {
  const Smoothed *here = &search->rows[row];
  return shift_strength(search->yardstick, row, here->shift, here->share);
}

#endif
