// The papers' approximations, for one run. They serve to reproduce the printed tables.
#ifndef MSSD_DISTRIBUTIONS_APPROXIMATIONS_H
#define MSSD_DISTRIBUTIONS_APPROXIMATIONS_H

#include "distributions/families.h"

INTERNAL Family vn_ratio_hart_family, vn_ratio_normal_family, mssd_pearson6_family,
    mssd_normal_family;

#endif
