// Loads the library through a copy of SQLite's table of routines. To the library that is another
// SQLite, and the copy can claim an interrupt at any look that the library takes.
#include "host.h"

#define SQLITE_CORE // for the table's type alone
#include <dlfcn.h>
#include <sqlite3ext.h>
#include <stddef.h>
#include <string.h>

#ifdef __APPLE__
#define LIBRARY_SUFFIX ".dylib"
#else
#define LIBRARY_SUFFIX ".so"
#endif

enum { PLACE_OF_IS_INTERRUPTED = 266, FIRST_THAT_TELLS = 3041000 };

typedef int EntryPoint(sqlite3 *db, char **error, const sqlite3_api_routines *api);

static union {
  sqlite3_api_routines api;
  int (*routines[PLACE_OF_IS_INTERRUPTED + 1])(sqlite3 *);
} other;

#if SQLITE_VERSION_NUMBER >= 3041000
_Static_assert(offsetof(sqlite3_api_routines, is_interrupted) ==
                   PLACE_OF_IS_INTERRUPTED * sizeof(void *),
               "the place that host.c uses");
#endif

static long looks, interrupted_from;

static int claim_interrupt(sqlite3 *db) {
  (void)db;
  return ++looks > interrupted_from;
}

static int claim_version(void) {
  return FIRST_THAT_TELLS;
}

static int copy_routines(sqlite3 *db, char **error, const sqlite3_api_routines *api) {
  (void)db;
  (void)error;
  other.api = *api;
  other.api.libversion_number = claim_version;
  other.routines[PLACE_OF_IS_INTERRUPTED] = claim_interrupt;
  return SQLITE_OK;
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
    "SELECT diff_merge(r) FROM (SELECT diff_rollup(x, -i) r FROM long WHERE i < 4200 GROUP BY i)",
    "SELECT sdsd(x) OVER (ROWS BETWEEN CURRENT ROW AND 15000 FOLLOWING) FROM long LIMIT 3",
    NULL,
};

// Whichever look sees the interrupt must be the last, and end the statement.
static bool stops_at_each_look(sqlite3 *db, const char *sql) {
  for (interrupted_from = 0;; interrupted_from += 1 + interrupted_from / 6) {
    looks = 0;
    int code = run_query(db, sql).code;
    if (looks <= interrupted_from) {
      return code == SQLITE_DONE && looks > 0;
    }
    if (code != SQLITE_INTERRUPT || looks != interrupted_from + 1) {
      return false;
    }
  }
}

static void check_second_is_refused(const char *extension, sqlite3 *first) {
  sqlite3 *second = open_sample(NULL);
  char *error = NULL;
  int code = sqlite3_load_extension(second, extension, NULL, &error);
  check(code != SQLITE_OK && error && strstr(error, "another copy of SQLite") &&
            run_query(second, "SELECT mssd_version()").code == SQLITE_ERROR &&
            run_query(first, sample_queries[0]).code == SQLITE_DONE,
        "refusing a second SQLite", error ? error : "no error");
  sqlite3_free(error);
  sqlite3_close(second);
}

void test_other_sqlite(const char *extension) {
  sqlite3_auto_extension((void (*)(void))copy_routines);
  sqlite3 *db = open_sample(NULL);
  sqlite3_reset_auto_extension();
  char *path = sqlite3_mprintf("%s%s", extension, LIBRARY_SUFFIX);
  void *library = dlopen(path, RTLD_NOW);
  sqlite3_free(path);
  EntryPoint *entry_point = library ? (EntryPoint *)dlsym(library, "sqlite3_mssd_init") : NULL;
  if (!entry_point || entry_point(db, NULL, &other.api) != SQLITE_OK) {
    check(false, "loading into another SQLite", extension);
    return;
  }
  check_second_is_refused(extension, db);
  run_query(db, "CREATE TABLE long AS WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM "
                "n LIMIT 20000) SELECT i, i * i % 101 x FROM n");
  for (const char *const *sql = long_queries; *sql; sql++) {
    check(stops_at_each_look(db, *sql), "stopping inside a function", *sql);
  }
  sqlite3_close(db);
  dlclose(library);
  check(sqlite3_memory_used() == 0, "no leak", "after stopping inside functions");
}
