// Tests that need a host program: failing allocations, stopped statements, threads and locales.
#ifndef MSSD_TESTS_HOST_H
#define MSSD_TESTS_HOST_H

#include <sqlite3.h>
#include <stdbool.h>

// Prints a line for tests/suites/host.py.
void check(bool passed, const char *what, const char *detail);

// A database with the extension and a table r(i, t, x, day, big, text).
sqlite3 *open_sample(const char *extension);

// Noise with a shift, two spikes, a cycle and a missing value, for the report: from r's or any
// other column i that counts `rows` rows.
#define EVENTFUL(rows)                                                                             \
  "(i * i * i * 7919 % 1009 + i * i * 31 % 997) / 800.0 + 9 * (i > " #rows " * 2 / 3) + "          \
  "30 * (i IN (11, " #rows " / 2)) + 2 * abs(i % 6 - 3) + nullif(i <> 20, 0)"

// Calls of every kind of function on that table; the list ends with NULL.
extern const char *const sample_queries[];

typedef struct {
  int code;           // SQLITE_DONE if all went well
  unsigned long hash; // of the rows
} Result;

Result run_statement(sqlite3_stmt *statement);
Result run_query(sqlite3 *db, const char *sql);

static inline bool is_same_success(Result a, Result b) {
  return a.code == SQLITE_DONE && b.code == SQLITE_DONE && a.hash == b.hash;
}

// From then on 0.1 s passes at each look that the extension takes: see time_limits.c.
void start_clock_after(long still_looks);
void remove_clock(void);

void test_time_limits(const char *extension);
void test_out_of_memory(const char *extension);
void test_clashes(const char *extension);
void test_other_sqlite(const char *extension);
void test_stopping(const char *extension);
void test_threads(const char *extension);
void test_locale(const char *extension);

#endif
