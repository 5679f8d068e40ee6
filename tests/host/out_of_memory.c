// Fails each allocation in turn: that one alone, and then all from that one on.
#include "host.h"

#include <stddef.h>

static struct {
  sqlite3_mem_methods real;
  long countdown; // negative while nothing is to fail
  bool lasting, has_failed;
} faults = {.countdown = -1};

static bool should_fail(void) {
  bool fails = faults.countdown == 0;
  if (faults.countdown > 0 || (fails && !faults.lasting)) {
    faults.countdown--;
  }
  faults.has_failed |= fails;
  return fails;
}

static void *faulty_malloc(int size) {
  return should_fail() ? NULL : faults.real.xMalloc(size);
}

static void *faulty_realloc(void *block, int size) {
  return should_fail() ? NULL : faults.real.xRealloc(block, size);
}

static void fail_after(long allocations, bool lasting) {
  faults.countdown = allocations;
  faults.lasting = lasting;
  faults.has_failed = false;
}

static bool stop_failing(void) {
  faults.countdown = -1;
  return faults.has_failed;
}

// In SQLite 3.26 a failure to convert a string constant spoils the statement for good. 3.40 is the
// oldest release that is known here to be free of that.
static Result run_again(sqlite3 *db, sqlite3_stmt *statement) {
  return sqlite3_libversion_number() < 3040000 ? run_query(db, sqlite3_sql(statement))
                                               : run_statement(statement);
}

// SQLite can do without some allocations of its own. Then the result must be right.
static bool query_survives(sqlite3 *db, const char *sql, bool lasting) {
  Result clean = run_query(db, sql);
  int refusals = 0;
  bool passed = true;
  for (long allocation = 0; passed; allocation++) {
    sqlite3_stmt *statement;
    sqlite3_prepare_v2(db, sql, -1, &statement, NULL);
    fail_after(allocation, lasting);
    Result result = run_statement(statement);
    bool has_failed = stop_failing();
    refusals += result.code == SQLITE_NOMEM;
    passed = (result.code == SQLITE_NOMEM || is_same_success(result, clean)) &&
             is_same_success(run_again(db, statement), clean);
    sqlite3_finalize(statement);
    if (!has_failed) {
      break;
    }
  }
  return passed && refusals > 0;
}

// A table is set up by the first statement that names it, and makes its error messages itself.
static bool first_use_of_table_survives(const char *extension, const char *sql, int code) {
  bool passed = true;
  bool has_failed = true;
  for (long allocation = 0; passed && has_failed; allocation++) {
    sqlite3 *db = open_sample(extension);
    fail_after(allocation, false);
    int result = run_query(db, sql).code;
    has_failed = stop_failing();
    // SQLite reports a table that it could not set up as an ordinary error.
    passed = (result == code || result == SQLITE_NOMEM || result == SQLITE_ERROR) &&
             run_query(db, sql).code == code;
    sqlite3_close(db);
  }
  return passed && sqlite3_memory_used() == 0;
}

// After a failed load no function may be left behind, and a second load must work.
static bool loading_survives(const char *extension, bool lasting) {
  bool passed = true;
  bool has_failed = true;
  for (long allocation = 0; passed && has_failed; allocation++) {
    sqlite3 *db = open_sample(NULL);
    fail_after(allocation, lasting);
    sqlite3_load_extension(db, extension, NULL, NULL);
    has_failed = stop_failing();
    int first = run_query(db, "SELECT mssd_version()").code;
    int last = run_query(db, "SELECT diffvar_bias_bound(9, 1, 1, 1)").code;
    int table = run_query(db, "SELECT * FROM allan_each('[]')").code;
    passed = first == last && (first == table || sqlite3_libversion_number() < 3030000) &&
             sqlite3_load_extension(db, extension, NULL, NULL) == SQLITE_OK &&
             run_query(db, sample_queries[0]).code == SQLITE_DONE;
    sqlite3_close(db);
  }
  return passed;
}

// While a statement runs, what was registered cannot be taken back. It must then still be there.
static bool loading_by_sql_survives(const char *extension) {
  char *load = sqlite3_mprintf("SELECT load_extension(%Q)", extension);
  bool passed = true;
  bool has_failed = true;
  for (long allocation = 0; passed && has_failed; allocation++) {
    sqlite3 *db = open_sample(NULL);
    fail_after(allocation, false);
    int code = run_query(db, load).code;
    has_failed = stop_failing();
    run_query(db, "SELECT mssd_version()");
    passed =
        code != SQLITE_DONE ||
        run_query(db, "SELECT diffvar_bias_bound(9, 1, 1, 1), mssd_version(), diffsd(1)").code ==
            SQLITE_DONE;
    sqlite3_close(db);
  }
  sqlite3_free(load);
  return passed;
}

void test_out_of_memory(const char *extension) {
  sqlite3_config(SQLITE_CONFIG_GETMALLOC, &faults.real);
  sqlite3_mem_methods faulty = faults.real;
  faulty.xMalloc = faulty_malloc;
  faulty.xRealloc = faulty_realloc;
  sqlite3_config(SQLITE_CONFIG_MALLOC, &faulty);
  sqlite3_config(SQLITE_CONFIG_MEMSTATUS, 1);

  for (const char *const *sql = sample_queries; *sql; sql++) {
    sqlite3 *db = open_sample(extension);
    bool passed = query_survives(db, *sql, false) && query_survives(db, *sql, true);
    sqlite3_close(db);
    check(passed, "running out of memory", *sql);
    check(sqlite3_memory_used() == 0, "no leak after running out of memory", *sql);
  }
  sqlite3 *db = open_sample(extension);
  const char *sql = "SELECT diffvar_quantile(0.3, 100, 9)"; // long enough for one turn
  start_clock_after(0);
  check(query_survives(db, sql, false), "running out of memory in SQLite's turn", sql);
  remove_clock();
  sqlite3_close(db);
  check(
      first_use_of_table_survives(extension, "SELECT * FROM noise_each('[{}]')", SQLITE_DONE) &&
          first_use_of_table_survives(extension, "SELECT * FROM noise_each('[{},')", SQLITE_ERROR),
      "running out of memory", "at the first use of a table");
  check(loading_survives(extension, false) && loading_survives(extension, true) &&
            loading_by_sql_survives(extension) && sqlite3_memory_used() == 0,
        "running out of memory", "while loading");
}
