// The search for cycles, with the events held still.
#ifndef MSSD_REPORT_CYCLE_SEARCH_H
#define MSSD_REPORT_CYCLE_SEARCH_H

#include "report/explanation.h"

// Fits the waves that a fitted explanation has, and adds those that earn their price. True if their
// number changed.
INTERNAL bool settle_cycles(Explanation *explanation, Workspace *workspace);

#endif
