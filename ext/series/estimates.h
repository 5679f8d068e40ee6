// The statistics that are plain arithmetic on a digest.
#ifndef MSSD_SERIES_ESTIMATES_H
#define MSSD_SERIES_ESTIMATES_H

#include "series/digest.h"

INTERNAL Statistic mssd, rmssd, masd, sdsd, diffvar, diffsd, diff_count, diffsd_robust,
    diffvar_uneven, diffsd_uneven, vn_ratio, pairvar, mmssd, geisser_t, diffvar_ratio,
    polyfit_ratio, mean_of_values, sd_of_values;

#endif
