#include "sql/json.h"

#include "series/summary.h"

void summary_json(Json *json, Digest *digest) {
  Summary summary = summarise(digest);
  json_open(json, NULL, "{");
  json_whole(json, "n", summary.n);
  json_whole(json, "missing", summary.missing);
  json_real(json, "mean", summary.mean);
  json_real(json, "sd", summary.sd);
  json_real(json, "mssd", summary.mssd);
  json_real(json, "rmssd", summary.rmssd);
  json_real(json, "masd", summary.masd);
  json_real(json, "vn_ratio", summary.vn_ratio);
  json_real(json, "vn_ratio_pvalue", summary.vn_ratio_pvalue);
  json_whole(json, "order", summary.order);
  json_real(json, "sigma", summary.sigma);
  json_real(json, "sigma_lower", summary.sigma_lower);
  json_real(json, "sigma_upper", summary.sigma_upper);
  json_open(json, "orders", "[");
  for (int p = 1; p <= SUMMARY_ORDERS; p++) {
    json_open(json, NULL, "{");
    json_whole(json, "p", p);
    json_whole(json, "count", summary.orders[p].count);
    json_real(json, "diffsd", summary.orders[p].diffsd);
    json_real(json, "pvalue", summary.orders[p].pvalue);
    json_close(json, "}");
  }
  json_close(json, "]}");
}
