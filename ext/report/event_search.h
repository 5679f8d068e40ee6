// The search for spikes and shifts, with the cycles held still. The functions take an explanation
// that is fitted, and leave it so.
#ifndef MSSD_REPORT_EVENT_SEARCH_H
#define MSSD_REPORT_EVENT_SEARCH_H

#include "report/explanation.h"

// Alternates between the events and the model until neither changes. True if an event did.
INTERNAL bool settle_events(Explanation *explanation, Workspace *workspace);

// The same, but it adds none.
INTERNAL bool recheck_events(Explanation *explanation, Workspace *workspace);

// Shifts that are not marked pass for wander, which then hides them. So this starts from too many,
// and takes them away again: under the model as it is, a steady level and a line. It has a bit for
// each of those starts to try, and returns those that paid.
enum { ALL_STARTS = 7 };
INTERNAL unsigned uncover_shifts(Explanation *explanation, Workspace *workspace, unsigned starts);

#endif
