// A few small shifts fit a short ramp better than any one model for the whole trace does. This
// tells them from real jumps.
#ifndef MSSD_REPORT_JUMPS_H
#define MSSD_REPORT_JUMPS_H

#include "report/explanation.h"

// Takes away the shifts that are no jumps, without fitting again. True if there were any.
INTERNAL bool keep_only_jumps(Explanation *explanation, Workspace *workspace, uint8_t *spare_marks);

#endif
