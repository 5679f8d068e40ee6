#include "host.h"

#include <stdio.h>
#include <stdlib.h>

#define SLIDING " OVER (ORDER BY i ROWS BETWEEN 20 PRECEDING AND 3 FOLLOWING) FROM r"
#define SHUFFLED " FROM (SELECT * FROM r ORDER BY i * 37 % 61 LIMIT 99)"
#define PARTS " FROM (SELECT diff_rollup(x, day, 9) p FROM r GROUP BY i / 2 ORDER BY i * 37 % 61)"

const char *const sample_queries[] = {
    "SELECT mssd(x), diffvar(big, 3), sdsd(text), pairvar(x), masd(x) FROM r",
    "SELECT vn_ratio_pvalue(x, 'two-sided'), diffsd_lower(x, 2, '0.9') FROM r GROUP BY i / 20",
    "SELECT mmssd(big), geisser_t(big), polyfit_ratio_pvalue(big, 1), diffsd_robust(x) FROM r",
    "SELECT mssd_by(big, day), diffsd_uneven(text, t), diff_order_by(x, t)" SHUFFLED,
    "SELECT diff_summary_by(x, t), diff_rollup(x, t)" SHUFFLED,
    "SELECT mssd_by(CASE WHEN i < 50 THEN '1,250' ELSE '0,5' END, time(86370 + i, 'unixepoch'), '2 "
    "s') FROM r",
    "SELECT mssd_time(day, 'dmy'), mssd_number(text, 'low', 9) FROM r LIMIT 2",
    "SELECT lag_sdsd(x, day, '3 s'), allan_dev(big, t, 2, 'modified'), allan_curve(x, "
    "day)" SHUFFLED,
    "SELECT rank_vn_ratio_pvalue(big), diffsd_upper_adjusted(x), poincare_sd2(x) FROM r",
    "SELECT allan_phase_dev(big, t, 2, 'hadamard'), allan_phase_curve(x, day, 'modified')" SHUFFLED,
    "SELECT mssd_datetime(day, '%Y-%m-%d %H:%M:%S.%f'), mssd_datetime(text, 'excel') FROM r LIMIT "
    "2",
    "SELECT control_rules(x, text, '1', 'nelson'), control_rules_by(big, day, big - i, 2, 'run', "
    "2)" SHUFFLED,
    "SELECT control_rules_by(x, t, big, CASE WHEN i < 50 THEN '1,250' ELSE '0,5' END)" SHUFFLED,
    "SELECT control_rules(x, big, 2, 'run, beyond', 3)" SLIDING,
    "SELECT noise_report(" EVENTFUL(60) ", i) FROM r",
    "SELECT noise_rows(" EVENTFUL(60) ", i) FROM r",
    "SELECT noise_sd(big, day), noise_report(x, day, '0.9') FROM r WHERE i < 12",
    "SELECT noise_text(x, i), noise_svg(x, day, text) FROM r WHERE i = 3",
    "SELECT noise_svg(" EVENTFUL(60) ", i, 'a title') FROM r",
    "SELECT control_svg(x, day, 7), allan_svg(allan_curve(x, t), 'a title') FROM r",
    "SELECT e.* FROM (SELECT noise_rows(x, day) j FROM r WHERE i < 6 GROUP BY i / 3), "
    "noise_each(j) e",
    "SELECT *, mssd_json FROM noise_events('{\"shifts\":[{\"t\":\"a\"}],\"spikes\":[{}]}')",
    "SELECT * FROM allan_each((SELECT allan_curve(x, t) FROM r))",
    "SELECT polyfit_ratio(big, 2)" SLIDING,
    "SELECT mssd(x) FROM r WHERE 0",
    "SELECT diff_rollup(x, t) FROM r WHERE 0",
    "SELECT vn_ratio_pvalue(x)" SLIDING,
    "SELECT geisser_t(big)" SLIDING,
    "SELECT diffsd_robust(x)" SLIDING,
    "SELECT mssd_by(x, CASE WHEN x IS NOT NULL THEN day END, 9)" SLIDING,
    "SELECT diff_summary(x) OVER (ORDER BY i ROWS 3 PRECEDING) FROM r LIMIT 6",
    "SELECT diff_rollup_summary(diff_merge(p))" PARTS,
    "SELECT diff_rollup_summary(diff_merge(p)) FROM (SELECT diff_rollup(x, t) p FROM r GROUP BY "
    "i / 25)",
    "SELECT vn_ratio_cdf(text, '9', 'hart'), mssd_moment(2, i), diffsd_c4(9), mssd_version() "
    "FROM r LIMIT 3",
    NULL,
};

void check(bool passed, const char *what, const char *detail) {
  printf("%s: %s: %s\n", passed ? "ok" : "FAILED", what, detail);
}

// UTF-16 makes each reading of text an allocation.
sqlite3 *open_sample(const char *extension) {
  static const char sample[] =
      "PRAGMA encoding = 'UTF-16';"
      "CREATE TABLE r AS WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n LIMIT 60)"
      "SELECT i, i + i / 9 t, CASE WHEN i % 13 <> 5 AND i <> 9 THEN i * i % 17 / 4.0 END x,"
      "  datetime(1700000001 + i + i / 30 * 99, 'unixepoch') || '.000000001' day,"
      "  1766310000000000000 + i * i % 19 big, (i * i % 7) || '.2500000000000000000000001' text "
      "FROM n";
  sqlite3 *db;
  if (sqlite3_open(":memory:", &db) != SQLITE_OK ||
      sqlite3_db_config(db, SQLITE_DBCONFIG_LOOKASIDE, NULL, 0, 0) != SQLITE_OK ||
      sqlite3_enable_load_extension(db, 1) != SQLITE_OK ||
      (extension && sqlite3_load_extension(db, extension, NULL, NULL) != SQLITE_OK) ||
      sqlite3_exec(db, sample, NULL, NULL, NULL) != SQLITE_OK) {
    check(false, "opening the sample", sqlite3_errmsg(db));
    abort();
  }
  return db;
}

// Asks for no conversion, which could itself run out of memory.
static unsigned long hash_column(unsigned long hash, sqlite3_stmt *statement, int column) {
  int type = sqlite3_column_type(statement, column);
  double number = type <= SQLITE_FLOAT ? sqlite3_column_double(statement, column) : type;
  const unsigned char *bytes = (const unsigned char *)&number;
  int size = sizeof number;
  if (type == SQLITE_BLOB || type == SQLITE_TEXT) {
    bytes = sqlite3_column_blob(statement, column);
    size = (type == SQLITE_BLOB ? sqlite3_column_bytes : sqlite3_column_bytes16)(statement, column);
  }
  for (int i = 0; i < size; i++) {
    hash = hash * 31 + bytes[i];
  }
  return hash;
}

Result run_statement(sqlite3_stmt *statement) {
  Result result = {0, 0};
  while ((result.code = sqlite3_step(statement)) == SQLITE_ROW) {
    for (int column = 0; column < sqlite3_column_count(statement); column++) {
      result.hash = hash_column(result.hash, statement, column);
    }
  }
  sqlite3_reset(statement);
  return result;
}

Result run_query(sqlite3 *db, const char *sql) {
  sqlite3_stmt *statement;
  Result result = {sqlite3_prepare_v2(db, sql, -1, &statement, NULL), 0};
  if (result.code == SQLITE_OK) {
    result = run_statement(statement);
  }
  sqlite3_finalize(statement);
  return result;
}

int main(int argc, char **argv) {
  if (argc != 2) {
    return EXIT_FAILURE;
  }
  test_other_sqlite(argv[1]); // first, while the library has served no SQLite
  sqlite3_shutdown();
  test_out_of_memory(argv[1]);
  test_clashes(argv[1]);
  test_stopping(argv[1]);
  test_time_limits(argv[1]);
  test_threads(argv[1]);
  test_locale(argv[1]);
  return EXIT_SUCCESS;
}
