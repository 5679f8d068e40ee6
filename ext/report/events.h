// The stage that finds shifts and spikes. Events hide each other, so it first leaves out every
// suspect, and then tries each one against the rows that are left.
#ifndef MSSD_REPORT_EVENTS_H
#define MSSD_REPORT_EVENTS_H

#include "report/explanation.h"

// Refits the model.
INTERNAL void find_events(Explanation *explanation);

// Unmarks those that a freer model no longer needs.
INTERNAL void retry_events(Explanation *explanation);

#endif
