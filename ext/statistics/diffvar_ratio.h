// Whether differences of order p have removed the trend: Morse and Grubbs, section 10.
#ifndef MSSD_STATISTICS_DIFFVAR_RATIO_H
#define MSSD_STATISTICS_DIFFVAR_RATIO_H

#include "statistics/diffvar.h"

enum { HIGHEST_TESTED_ORDER = 9 };

// From the squared differences of the orders p and p + 1.
INTERNAL double diffvar_ratio_test(const Sum squares[2], Runs runs, int p, Watch *watch);

#endif
