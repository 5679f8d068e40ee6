// Waves grouped into the cycles that a person would name.
#ifndef MSSD_REPORT_CYCLES_H
#define MSSD_REPORT_CYCLES_H

#include "report/waves.h"

typedef struct {
  double period, amplitude;
} Cycle;

// The largest first, in the trace's units. Returns their number.
INTERNAL int cycles_of(Cycle cycles[MOST_WAVES], const Waves *waves, const Phasors *phasors,
                       const Trace *trace);

#endif
