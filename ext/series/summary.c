#include "series/summary.h"

#include "series/estimates.h"
#include "series/inference.h"

Summary summarise(Digest *digest) {
  digest->order = 1;
  digest->setting = ALTERNATIVE_TREND;
  Summary summary = {.n = (double)digest->sums.total.count,
                     .missing = (double)(digest->rows - digest->sums.total.count),
                     .mean = mean_of_values(digest),
                     .sd = sd_of_values(digest),
                     .mssd = mssd(digest),
                     .rmssd = rmssd(digest),
                     .masd = masd(digest),
                     .vn_ratio = vn_ratio(digest),
                     .vn_ratio_pvalue = vn_ratio_pvalue(digest),
                     .order = NAN,
                     .sigma = NAN,
                     .sigma_lower = NAN,
                     .sigma_upper = NAN};
  digest->setting = USUAL_LEVEL;
  for (int p = 1; p <= SUMMARY_ORDERS; p++) {
    digest->order = p;
    double pvalue = p < SUMMARY_ORDERS ? diffvar_ratio_pvalue(digest) : NAN;
    summary.orders[p] = (OrderSummary){diff_count(digest), diffsd(digest), pvalue};
    if (isnan(summary.order) && pvalue >= USUAL_ALPHA) {
      summary.order = p;
      summary.sigma = diffsd(digest);
      summary.sigma_lower = diffsd_lower(digest);
      summary.sigma_upper = diffsd_upper(digest);
    }
  }
  return summary;
}
