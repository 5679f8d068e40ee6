// How noisy a series is, how sure that figure is, and whether the series drifts.
#ifndef MSSD_SERIES_SUMMARY_H
#define MSSD_SERIES_SUMMARY_H

#include "series/digest.h"

typedef struct {
  double count, diffsd, pvalue;
} OrderSummary;

// NaN stands for undefined.
typedef struct {
  double n, missing, mean, sd;
  double mssd, rmssd, masd, vn_ratio, vn_ratio_pvalue;
  double order, sigma, sigma_lower, sigma_upper;
  OrderSummary orders[SUMMARY_ORDERS + 1]; // from 1
} Summary;

// The digest has NEED_SUMMARY. Its order and setting are overwritten.
INTERNAL Summary summarise(Digest *digest);

#endif
