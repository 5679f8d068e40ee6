// Stopping inside a function. The extension reads the default VFS's clock each time it looks up
// from its work, so a clock of our own counts those looks, and says when time passes.
#include "host.h"

#include <limits.h>
#include <stddef.h>
#include <string.h>

// A call's first look only starts the time, and a stopped aggregate is called once more.
enum { LOOKS_TO_STOP = 4 };

static sqlite3_vfs test_vfs;
static long looks, last_still_look;
static sqlite3 *to_interrupt;

static int read_clock(sqlite3_vfs *vfs, sqlite3_int64 *milliseconds) {
  (void)vfs;
  *milliseconds = ++looks > last_still_look ? (looks - last_still_look) * 100 : 0;
  if (to_interrupt && looks > last_still_look) {
    sqlite3_interrupt(to_interrupt);
  }
  return SQLITE_OK;
}

static int read_old_clock(sqlite3_vfs *vfs, double *days) {
  sqlite3_int64 milliseconds;
  read_clock(vfs, &milliseconds);
  *days = (double)milliseconds / 86400000;
  return SQLITE_OK;
}

void start_clock_after(long still_looks) {
  if (!test_vfs.zName) {
    test_vfs = *sqlite3_vfs_find(NULL);
    test_vfs.zName = "test clock";
    test_vfs.xCurrentTimeInt64 = read_clock;
    test_vfs.xCurrentTime = read_old_clock;
  }
  sqlite3_vfs_register(&test_vfs, 1);
  looks = 0;
  last_still_look = still_looks;
}

void remove_clock(void) {
  sqlite3_vfs_unregister(&test_vfs);
}

static int time_has_passed(void *unused) {
  (void)unused;
  return looks > last_still_look;
}

static long looks_of(sqlite3 *db, const char *sql, int code) {
  start_clock_after(LONG_MAX);
  return run_query(db, sql).code == code ? looks : -1;
}

static const char *const long_queries[] = {
    "SELECT mssd(x) FROM long",
    "SELECT mssd_by(x, i * 7919 % 20011) FROM long",
    "SELECT mssd_by(x, i % 2) FROM long",
    "SELECT mssd_by(x, time(80000 + i, 'unixepoch')) FROM long",
    "SELECT mssd(CASE WHEN i < 19999 THEN '1,250' ELSE '0,5' END) FROM long",
    "SELECT vn_ratio_pvalue(CASE WHEN i > 9000 THEN x END) FROM long",
    "SELECT diffsd_robust(x) FROM long",
    "SELECT geisser_t(x) FROM long",
    "SELECT polyfit_ratio(x, 2) FROM long",
    "SELECT diffsd_uneven(x, i) FROM long",
    "SELECT lag_masd(nullif(x, 0), i + i / 9, 2, 2) FROM long",
    "SELECT allan_curve(x, i + i / 99, 'modified') FROM long",
    "SELECT rank_vn_ratio_pvalue(x) FROM long",
    "SELECT polyfit_ratio(x, 1) OVER (ROWS BETWEEN 0 PRECEDING AND 19990 FOLLOWING) FROM long",
    "SELECT diff_rollup(x, i) FROM long",
    "SELECT diff_rollup_summary(diff_rollup(nullif(x, 0), i)) FROM long WHERE i < 500",
    "SELECT diff_merge(r) FROM (SELECT diff_rollup(x, -i) r FROM long WHERE i < 4200 GROUP BY i)",
    "SELECT sdsd(x) OVER (ROWS BETWEEN CURRENT ROW AND 15000 FOLLOWING) FROM long LIMIT 3",
    "SELECT control_rules_by(x, i * 7919 % 20011, 0, 1) FROM long",
    "SELECT noise_report(" EVENTFUL(300) ", i) FROM long WHERE i < 300",
    "SELECT noise_rows(" EVENTFUL(1500) ", i) FROM long WHERE i < 1500",
    "SELECT noise_svg(" EVENTFUL(1500) ", i) FROM long WHERE i < 1500",
    "SELECT noise_text(" EVENTFUL(300) ", i) FROM long WHERE i < 300",
    "SELECT control_svg(x, i) FROM long",
    "SELECT allan_svg('[' || group_concat('{\"dev\":1,\"tau\":' || i || '}') || ']') FROM long",
    "SELECT allan_phase_curve(x, i + i / 99) FROM long",
    "SELECT allan_phase_dev(x, i, 3, 'modified') FROM long",
    "SELECT diffvar_ratio_pdf(1.05, 60, 9)",
    "SELECT polyfit_ratio_quantile(1e-100, 300, 9)",
    "SELECT diff_summary(nullif(x, 0)) FROM long WHERE i < 500",
    "SELECT diffsd_upper_adjusted(CASE WHEN i * i % 997 > 9 THEN x END, 9) FROM long",
    NULL,
};

static bool stops_after(sqlite3 *db, const char *sql, long still_looks, int period, long limit) {
  start_clock_after(still_looks);
  to_interrupt = period ? NULL : db;
  sqlite3_progress_handler(db, period, time_has_passed, NULL);
  int code = run_query(db, sql).code;
  sqlite3_progress_handler(db, 0, NULL, NULL);
  to_interrupt = NULL;
  return code == SQLITE_INTERRUPT && looks <= still_looks + limit &&
         strcmp(sqlite3_errmsg(db), "interrupted") == 0;
}

// By a handler and by an interrupt in turn.
static bool stops_at_any_look(sqlite3 *db, const char *sql) {
  long all = looks_of(db, sql, SQLITE_DONE);
  bool passed = all >= 2;
  int period = 0;
  for (long still = 0; passed && still + 2 <= all; still += 1 + still / 3) {
    period = period ? 0 : 1000;
    passed = stops_after(db, sql, still, period, LOOKS_TO_STOP);
  }
  return passed;
}

static void check_periods(sqlite3 *db) {
  const char *sql = "SELECT diffvar_ratio_pdf(1.05, 60, 9)";
  check(stops_after(db, sql, 0, 100000, 2), "stopping at the first turn", "a period of 100,000");
  check(stops_after(db, sql, 0, 1000000, 8), "stopping by the fourth turn", "a period of 1e6");
  test_vfs.iVersion = 1;
  check(stops_after(db, sql, 0, 1000, 3), "stopping", "by a clock of the first version");
  test_vfs.iVersion = 3;
}

// One column, and otherwise what sqlite.org/security.html advises for SQL from strangers.
static void check_tight_limits(const char *extension) {
  sqlite3 *db = open_sample(extension);
  sqlite3_limit(db, SQLITE_LIMIT_COLUMN, 1);
  sqlite3_limit(db, SQLITE_LIMIT_EXPR_DEPTH, 10);
  sqlite3_limit(db, SQLITE_LIMIT_COMPOUND_SELECT, 3);
  sqlite3_limit(db, SQLITE_LIMIT_VDBE_OP, 25000);
  check(stops_after(db, "SELECT diffvar_ratio_pdf(1.05, 60, 9)", 0, 100000, 2),
        "stopping at the first turn", "under tight limits on statements");
  sqlite3_close(db);
}

typedef struct {
  int verdict, selects, other_actions, idle_statements;
} Hooks;

static int authorize(void *data, int action, const char *a, const char *b, const char *c,
                     const char *d) {
  (void)a, (void)b, (void)c, (void)d;
  Hooks *hooks = data;
  if (looks == 0) { // the caller's own statement
    return SQLITE_OK;
  }
  ++*(action == SQLITE_SELECT ? &hooks->selects : &hooks->other_actions);
  return hooks->verdict;
}

static int trace(unsigned event, void *hooks, void *statement, void *text) {
  (void)event, (void)statement;
  ((Hooks *)hooks)->idle_statements += strstr(text, "-- WITH mssd_idle") == text;
  return 0;
}

// False unless the result is the usual one, and the connection has no error after the first row.
static bool run_with_hooks(sqlite3 *db, const char *sql, Hooks *hooks) {
  start_clock_after(LONG_MAX);
  Result usual = run_query(db, sql);
  sqlite3_set_authorizer(db, authorize, hooks);
  sqlite3_trace_v2(db, SQLITE_TRACE_STMT, trace, hooks);
  start_clock_after(0);
  sqlite3_stmt *statement;
  sqlite3_prepare_v2(db, sql, -1, &statement, NULL);
  bool passed = sqlite3_step(statement) == SQLITE_ROW &&
                strcmp(sqlite3_errmsg(db), sqlite3_errstr(SQLITE_ROW)) == 0 &&
                sqlite3_reset(statement) == SQLITE_OK &&
                is_same_success(run_statement(statement), usual);
  sqlite3_finalize(statement);
  sqlite3_set_authorizer(db, NULL, NULL);
  sqlite3_trace_v2(db, 0, NULL, NULL);
  return passed;
}

static void check_hooks(sqlite3 *db) {
  const char *sql = "SELECT mssd(x) FROM long";
  Hooks allowing = {.verdict = SQLITE_OK};
  check(run_with_hooks(db, sql, &allowing) && allowing.idle_statements > 0 &&
            allowing.selects > 0 && allowing.other_actions == 0,
        "what hooks see", "of a long call");
  Hooks denying = {.verdict = SQLITE_DENY};
  check(run_with_hooks(db, sql, &denying) && denying.selects > 0 && denying.idle_statements == 0,
        "the usual result", "with an authorizer that denies");
  sqlite3_set_authorizer(db, authorize, &denying);
  check(stops_after(db, sql, 0, 0, LOOKS_TO_STOP), "an interrupt",
        "with an authorizer that denies");
  Hooks unused = {.verdict = SQLITE_OK};
  check(run_with_hooks(db, "SELECT vn_ratio_pvalue(x) FROM long GROUP BY i / 500", &unused) &&
            looks == 0 && unused.idle_statements == 0,
        "what hooks see", "of short calls");
}

static void check_writing(sqlite3 *db) {
  run_query(db, "CREATE TABLE results (v)");
  start_clock_after(0);
  run_query(db, "BEGIN");
  int code = run_query(db, "INSERT INTO results SELECT mssd(x) FROM long GROUP BY i / 15000").code;
  check(code == SQLITE_DONE && looks > 2 && sqlite3_changes(db) == 2 &&
            sqlite3_last_insert_rowid(db) == 2 && !sqlite3_get_autocommit(db) &&
            run_query(db, "ROLLBACK").code == SQLITE_DONE,
        "turns leave alone", "a transaction and its counts");
}

// Each would look several times if it went on to compute.
#define FAILING_LAST "CASE WHEN i < 19999 THEN x ELSE 'a' END"
static const char *const failing_statements[] = {
    "SELECT rank_vn_ratio(x), mmssd(" FAILING_LAST ") FROM long",
    "SELECT rank_vn_ratio(mssd_number(" FAILING_LAST ")) FROM long",
    "SELECT mssd('1,250'), rank_vn_ratio(x) FROM long",
    "SELECT diff_rollup(x, -i), mmssd(" FAILING_LAST ") FROM long",
    "SELECT diff_merge(r), mmssd(CASE WHEN i < 9000 THEN 1 ELSE 'a' END) FROM (SELECT "
    "diff_rollup(x, -i) r, i FROM long GROUP BY i)",
    NULL,
};

static void run_failing_statement(sqlite3_context *context, int count, sqlite3_value **arguments) {
  (void)count;
  run_query(sqlite3_context_db_handle(context), "SELECT mssd('a')");
  sqlite3_result_value(context, arguments[0]);
}

static const char *const unharmed_statements[] = {
    "SELECT mssd(failing_inside(i)) FROM r",
    "SELECT diff_merge(p) FROM (SELECT diff_rollup(x, i) p FROM r)",
    NULL,
};

static void check_dropped_results(sqlite3 *db) {
  sqlite3_create_function(db, "failing_inside", 1, SQLITE_UTF8, NULL, run_failing_statement, NULL,
                          NULL);
  for (const char *const *sql = failing_statements; *sql; sql++) {
    check(looks_of(db, *sql, SQLITE_ERROR) == 0, "no work after a failure", *sql);
  }
  for (const char *const *sql = unharmed_statements; *sql; sql++) {
    run_query(db, "SELECT mssd('a')");
    check(run_query(db, *sql).code == SQLITE_DONE, "outliving another statement's failure", *sql);
  }
}

void test_time_limits(const char *extension) {
  sqlite3 *db = open_sample(extension);
  run_query(db, "CREATE TABLE long AS WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM "
                "n LIMIT 20000) SELECT i, i * i % 101 x FROM n");
  for (const char *const *sql = long_queries; *sql; sql++) {
    check(stops_at_any_look(db, *sql), "stopping inside a function", *sql);
  }
  check_periods(db);
  check_tight_limits(extension);
  check_hooks(db);
  check_writing(db);
  check_dropped_results(db);
  remove_clock();
  sqlite3_close(db);
  check(sqlite3_memory_used() == 0, "no leak", "after stopping inside functions");
}
