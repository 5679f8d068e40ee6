// Statements that end midway must leak nothing, and leave the connection working.
#include "host.h"

#include <stddef.h>

static int count_down(void *steps) {
  return --*(int *)steps < 0;
}

static bool survives_interrupts(sqlite3 *db, const char *sql) {
  Result clean = run_query(db, sql);
  int interrupts = 0;
  Result result = {SQLITE_INTERRUPT, 0};
  for (int allowed = 0; result.code == SQLITE_INTERRUPT; allowed += 1 + allowed / 8) {
    int steps = allowed;
    sqlite3_progress_handler(db, 1, count_down, &steps);
    result = run_query(db, sql);
    sqlite3_progress_handler(db, 0, NULL, NULL);
    interrupts += result.code == SQLITE_INTERRUPT;
  }
  return interrupts > 0 && is_same_success(result, clean);
}

static bool survives_being_abandoned(sqlite3 *db, const char *sql) {
  sqlite3_stmt *statement;
  sqlite3_prepare_v2(db, sql, -1, &statement, NULL);
  int code = sqlite3_step(statement);
  return sqlite3_finalize(statement) == SQLITE_OK && code == SQLITE_ROW;
}

static const char *const failing_queries[] = {
    "SELECT diff_summary(x), mssd(CASE WHEN i < 50 THEN x ELSE 'a' END), diff_rollup(x, t) FROM r",
    "SELECT diffsd_robust(CASE WHEN i < 50 THEN x ELSE 'a' END) OVER (ROWS 9 PRECEDING) FROM r",
    "SELECT mssd_by(x, i % 50) OVER (ROWS 9 PRECEDING) FROM r",
    "SELECT diffvar_uneven(x, i % 59), diff_summary_by(x, t) FROM r",
    "SELECT abs(-9223372036854775807 - (i > 50)), diff_summary(x) OVER (ROWS 2 PRECEDING) FROM r",
    "SELECT diff_merge(p) FROM (SELECT diff_rollup(x, t) p FROM r GROUP BY i % 3)",
    "SELECT diff_merge(p) FROM (SELECT diff_rollup(x, t) p FROM r UNION ALL SELECT x'00')",
    NULL,
};

void test_stopping(const char *extension) {
  for (const char *const *sql = sample_queries; *sql; sql++) {
    sqlite3 *db = open_sample(extension);
    bool passed = survives_being_abandoned(db, *sql) && survives_interrupts(db, *sql);
    sqlite3_close(db);
    check(passed && sqlite3_memory_used() == 0, "stopping midway", *sql);
  }
  for (const char *const *sql = failing_queries; *sql; sql++) {
    sqlite3 *db = open_sample(extension);
    bool passed = run_query(db, *sql).code == SQLITE_ERROR &&
                  run_query(db, sample_queries[0]).code == SQLITE_DONE;
    sqlite3_close(db);
    check(passed && sqlite3_memory_used() == 0, "stopping at an error", *sql);
  }
}
