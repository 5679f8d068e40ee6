// Tests and confidence limits, exact for the digest's own pattern of gaps.
#ifndef MSSD_SERIES_INFERENCE_H
#define MSSD_SERIES_INFERENCE_H

#include "series/digest.h"

typedef enum { ALTERNATIVE_TREND, ALTERNATIVE_OSCILLATION, ALTERNATIVE_TWO_SIDED } Alternative;

#define USUAL_ALPHA 0.05
#define USUAL_LEVEL 0.95

INTERNAL Statistic vn_ratio_pvalue, diffvar_ratio_pvalue, polyfit_ratio_pvalue, diff_order,
    diffsd_lower, diffsd_upper;

#endif
