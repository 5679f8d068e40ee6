// Loads the library through a copy of SQLite's table of routines. To the library that is another
// SQLite.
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

typedef int EntryPoint(sqlite3 *db, char **error, const sqlite3_api_routines *api);

static sqlite3_api_routines other;

static int copy_routines(sqlite3 *db, char **error, const sqlite3_api_routines *api) {
  (void)db;
  (void)error;
  other = *api;
  return SQLITE_OK;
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
  if (!entry_point || entry_point(db, NULL, &other) != SQLITE_OK) {
    check(false, "loading into another SQLite", extension);
    return;
  }
  check_second_is_refused(extension, db);
  check(entry_point(db, NULL, NULL) == SQLITE_MISUSE, "refusing to load", "without routines");
  sqlite3_close(db);
  dlclose(library);
  check(sqlite3_memory_used() == 0, "no leak", "after serving another SQLite");
}
