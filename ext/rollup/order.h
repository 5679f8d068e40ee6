// The order of a rollup's stretches, also across a clock that goes back.
#ifndef MSSD_ROLLUP_ORDER_H
#define MSSD_ROLLUP_ORDER_H

#include "rollup/rollup.h"

// By how much the clock went back between two stretches; 0 if it did not.
INTERNAL double seam_setback(const Rollup *rollup, const Stretch *stretch, const Stretch *next);

// False when memory runs out, or after an interrupt.
INTERNAL bool rollup_order_stretches(Rollup *rollup);

#endif
