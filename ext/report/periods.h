// Finds the period of one more cycle, in what the model fails to predict.
#ifndef MSSD_REPORT_PERIODS_H
#define MSSD_REPORT_PERIODS_H

#include "report/explanation.h"

// These give the `period`, or 0 for none, and `by_clock`. The first goes on from those it has
// tried.
INTERNAL Profile named_period(Explanation *explanation, int *tried);
INTERNAL Profile period_of_peak(Explanation *explanation);

// Whether a cycle is no part of a longer one that it divides: an hour, a day and a week are not,
// and without dates nor is a seventh.
INTERNAL bool stands_alone(const Explanation *explanation, const Profile *shorter, double longer);

#endif
