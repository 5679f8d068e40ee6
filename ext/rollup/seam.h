#ifndef MSSD_ROLLUP_SEAM_H
#define MSSD_ROLLUP_SEAM_H

#include "rollup/rollup.h"

// Extends a stretch by the next, and adds to the rollup the differences that cross the seam and
// the runs that are edges no longer. False when memory runs out.
INTERNAL bool seam_close(Rollup *rollup, Stretch *stretch, const Stretch *next);

#endif
