#include "sql/json.h"

#include "series/summary.h"
#include "sql/result.h"

enum { JSON_SUBTYPE = 'J' };

static void append_member(sqlite3_str *json, const char *key, double number, const char *format,
                          const char *end) {
  sqlite3_str_appendf(json, "\"%s\":", key);
  if (isnan(number)) {
    sqlite3_str_appendall(json, "null");
  } else if (isinf(number)) { // JSON has no infinity, but SQLite reads this as one
    sqlite3_str_appendf(json, "%s9e999", number < 0 ? "-" : "");
  } else {
    sqlite3_str_appendf(json, format, number);
  }
  sqlite3_str_appendall(json, end);
}

static void append_count(sqlite3_str *json, const char *key, double count) {
  append_member(json, key, count, "%.0f", ",");
}

static void append_real(sqlite3_str *json, const char *key, double real, const char *end) {
  append_member(json, key, real, "%!.17g", end);
}

char *summary_json(Digest *digest) {
  Summary summary = summarise(digest);
  sqlite3_str *json = sqlite3_str_new(NULL);
  sqlite3_str_appendall(json, "{");
  append_count(json, "n", summary.n);
  append_count(json, "missing", summary.missing);
  append_real(json, "mean", summary.mean, ",");
  append_real(json, "sd", summary.sd, ",");
  append_real(json, "mssd", summary.mssd, ",");
  append_real(json, "rmssd", summary.rmssd, ",");
  append_real(json, "masd", summary.masd, ",");
  append_real(json, "vn_ratio", summary.vn_ratio, ",");
  append_real(json, "vn_ratio_pvalue", summary.vn_ratio_pvalue, ",");
  append_count(json, "order", summary.order);
  append_real(json, "sigma", summary.sigma, ",");
  append_real(json, "sigma_lower", summary.sigma_lower, ",");
  append_real(json, "sigma_upper", summary.sigma_upper, ",\"orders\":[{");
  for (int p = 1; p <= SUMMARY_ORDERS; p++) {
    append_count(json, "p", p);
    append_count(json, "count", summary.orders[p].count);
    append_real(json, "diffsd", summary.orders[p].diffsd, ",");
    append_real(json, "pvalue", summary.orders[p].pvalue, p < SUMMARY_ORDERS ? "},{" : "}]}");
  }
  return sqlite3_str_finish(json);
}

void result_json(sqlite3_context *context, const char *json) {
  if (!json) {
    fail_for_memory(context);
    return;
  }
  sqlite3_result_text(context, json, -1, SQLITE_TRANSIENT);
  sqlite3_result_subtype(context, JSON_SUBTYPE);
}
