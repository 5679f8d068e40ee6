// The search for spikes and shifts, with the cycles held still. The functions take an explanation
// that is fitted, and leave it so.
#ifndef MSSD_REPORT_EVENT_SEARCH_H
#define MSSD_REPORT_EVENT_SEARCH_H

#include "report/explanation.h"

// Alternates between the events and the model until neither changes. True if an event did.
INTERNAL bool settle_events(Explanation *explanation, Workspace *workspace);

// The same, but it adds none.
INTERNAL bool recheck_events(Explanation *explanation, Workspace *workspace);

// Shifts that are not marked pass for wander, which then hides them. So this also starts from too
// many, under a level that cannot wander, and takes them away again. True if that paid.
INTERNAL bool uncover_shifts(Explanation *explanation, Workspace *workspace);

#endif
