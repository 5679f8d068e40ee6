// What shows without a model, and would spoil any: a code such as -999, or a series that idles.
#ifndef MSSD_REPORT_GROSS_H
#define MSSD_REPORT_GROSS_H

#include "report/trace.h"

// Marks the differences that an empty stretch of sizes sets apart from the majority.
INTERNAL void mark_gross_events(Trace *trace);

// A level of few rows is a run of spikes, but the newest is a shift from its third row on.
INTERNAL void spike_short_levels(Trace *trace, Mark spike);

// Where most values are the typical one, and the others come in bursts on one side of it.
typedef struct {
  double share; // of the idle values; 0 if the series is not of this kind
  double burst; // the median of the others
} Idling;

INTERNAL Idling idling_of(const Trace *trace);

#endif
