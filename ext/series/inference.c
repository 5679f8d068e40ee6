#include "series/inference.h"

#include "distributions/families.h"
#include "series/estimates.h"

static bool null_distribution(Distribution *distribution, Family *family, const Digest *digest) {
  return family(distribution, &(Sample){.runs = digest->runs, .order = digest->order});
}

// Data such as 1, 2, 3 lie exactly at an end of the support. The tail is so steep there that the
// statistic's rounding error would make its 0 into 1e-8.
static double snap_to_support(double observed, const Distribution *distribution) {
  double rounding = 8 * DBL_EPSILON * observed;
  if (observed - rounding <= distribution->lowest) {
    return distribution->lowest;
  }
  return observed + rounding >= distribution->highest ? distribution->highest : observed;
}

static double pvalue(const Digest *digest, Statistic *statistic, Family *family, bool upper) {
  double observed = statistic(digest);
  Distribution distribution;
  if (isnan(observed) || !null_distribution(&distribution, family, digest)) {
    return NAN;
  }
  return (upper ? distribution_sf : distribution_cdf)(&distribution,
                                                      snap_to_support(observed, &distribution));
}

double vn_ratio_pvalue(const Digest *digest) {
  if (digest->setting != ALTERNATIVE_TWO_SIDED) {
    return pvalue(digest, vn_ratio, vn_ratio_family, digest->setting == ALTERNATIVE_OSCILLATION);
  }
  // The median is near 2, so this is the smaller tail or else close to a half.
  double tail = pvalue(digest, vn_ratio, vn_ratio_family, vn_ratio(digest) > 2);
  return 2 * (tail > 0.5 ? 1 - tail : tail);
}

double diffvar_ratio_pvalue(const Digest *digest) {
  return pvalue(digest, diffvar_ratio, diffvar_ratio_family, true);
}

double polyfit_ratio_pvalue(const Digest *digest) {
  return pvalue(digest, polyfit_ratio, polyfit_ratio_family, true);
}

double diff_order(const Digest *digest) {
  Digest trial = *digest;
  for (trial.order = 1; trial.order < SUMMARY_ORDERS; trial.order++) {
    if (diffvar_ratio_pvalue(&trial) >= digest->setting) {
      return trial.order;
    }
  }
  return NAN;
}

// d^2 / sigma^2 has a known distribution, so its upper quantile gives the lower limit of sigma.
static double confidence_limit(const Digest *digest, bool upper) {
  Distribution distribution;
  if (!null_distribution(&distribution, diffvar_family, digest)) {
    return NAN;
  }
  int64_t longest = runs_longest(&digest->runs);
  int64_t single_run = longest == runs_differences(&digest->runs, 0) ? longest : 0;
  QuantileMemo *memo = &digest->memos[upper];
  if (single_run == 0 || memo->run_length != single_run || memo->order != digest->order) {
    double outside = (1 - digest->setting) / 2;
    *memo = (QuantileMemo){single_run, digest->order,
                           distribution_tail_quantile(&distribution, outside, !upper)};
  }
  return diffsd(digest) / sqrt(memo->quantile);
}

double diffsd_lower(const Digest *digest) {
  return confidence_limit(digest, false);
}

double diffsd_upper(const Digest *digest) {
  return confidence_limit(digest, true);
}
