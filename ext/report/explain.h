// Explains a trace, in stages: see explain.c.
#ifndef MSSD_REPORT_EXPLAIN_H
#define MSSD_REPORT_EXPLAIN_H

#include "report/prediction.h"

// Set the trace and the units, and leave the rest as zeros. False when memory runs out, or after an
// interrupt. Free both either way.
INTERNAL bool explain(Explanation *explanation, Prediction *prediction, double level);
INTERNAL void explanation_free(Explanation *explanation, Prediction *prediction);

#endif
