// The whole search: from a trace to its best explanation.
#ifndef MSSD_REPORT_EXPLAIN_H
#define MSSD_REPORT_EXPLAIN_H

#include "report/explanation.h"

// Set the explanation's trace, and leave all else as zeros. False when memory runs out, or after an
// interrupt. Free the workspace either way.
INTERNAL bool explain(Explanation *explanation, Workspace *workspace);
INTERNAL void workspace_free(Workspace *workspace);

#endif
