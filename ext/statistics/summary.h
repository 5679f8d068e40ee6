// How noisy a series is, how sure that figure is, and whether the series drifts.
#ifndef MSSD_STATISTICS_SUMMARY_H
#define MSSD_STATISTICS_SUMMARY_H

#include "statistics/diffvar_ratio.h"

enum { SUMMARY_ORDERS = HIGHEST_TESTED_ORDER + 1 };

// The places of its sums. The squared differences of order p are at place p.
enum { SUMMARY_TOTAL, SUMMARY_SPREAD = SUMMARY_ORDERS + 1, SUMMARY_STEP_SIZES, SUMMARY_SUMS };

INTERNAL Needs summary_needs(const Arguments *arguments);

// `rows` counts those without a value too.
INTERNAL void write_summary(Json *json, const Totals *totals, int64_t rows, Watch *watch);

#endif
