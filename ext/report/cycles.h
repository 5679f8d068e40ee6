// The stage that finds the cycles, one at a time, and takes them out of the trace's values.
#ifndef MSSD_REPORT_CYCLES_H
#define MSSD_REPORT_CYCLES_H

#include "report/explanation.h"

// Refits those that are known, and looks for more. The model is fitted to what they leave.
INTERNAL void find_cycles(Explanation *explanation);

// Frees them. The trace keeps their sum.
INTERNAL void forget_cycles(Explanation *explanation);

#endif
