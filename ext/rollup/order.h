// The order of a rollup's stretches, also across a clock that goes back.
#ifndef MSSD_ROLLUP_ORDER_H
#define MSSD_ROLLUP_ORDER_H

#include "rollup/rollup.h"

// Also sets their setbacks. False when memory runs out, or after an interrupt.
INTERNAL bool rollup_order_stretches(Rollup *rollup);

#endif
