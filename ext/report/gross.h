// Events so large that they need no model, and would spoil any: a code such as -999, say.
#ifndef MSSD_REPORT_GROSS_H
#define MSSD_REPORT_GROSS_H

#include "report/trace.h"

// A level that lasts no more rows than this is a run of spikes.
static inline int64_t longest_spike(const Trace *trace) {
  return lesser(trace->count / 8, 5);
}

// Marks the differences that an empty stretch of sizes sets apart from the majority.
INTERNAL void mark_gross_events(Trace *trace);

#endif
