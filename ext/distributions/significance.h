// The p-value of an observed statistic, exact for the series' own pattern of gaps.
#ifndef MSSD_DISTRIBUTIONS_SIGNIFICANCE_H
#define MSSD_DISTRIBUTIONS_SIGNIFICANCE_H

#include "distributions/families.h"

// One tail; NaN if the statistic is, or if the runs are too short.
INTERNAL double exact_pvalue(double observed, Family *family, Runs runs, int order, bool upper,
                             Watch *watch);

#endif
