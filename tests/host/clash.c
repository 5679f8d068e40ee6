// An app that has a function of the same name as one of the extension's.
#include "host.h"

#include <stddef.h>
#include <string.h>

static void own_function(sqlite3_context *context, int count, sqlite3_value **arguments) {
  (void)count;
  sqlite3_result_value(context, arguments[0]);
}

static void check_clash(const char *extension, const char *name, int arguments) {
  sqlite3 *db = open_sample(NULL);
  sqlite3_create_function(db, name, arguments, SQLITE_UTF8, NULL, own_function, NULL, NULL);
  char *load = sqlite3_mprintf("SELECT load_extension(%Q)", extension);
  char *error = NULL;
  sqlite3_exec(db, load, NULL, NULL, &error);
  check(error && strstr(error, name) && strstr(error, "rename"), "naming a clash", name);
  check(run_query(db, "SELECT mssd_time(1)").code == SQLITE_ERROR &&
            run_query(db, "SELECT mssd(1)").code == SQLITE_ERROR,
        "leaving nothing after a clash", name);
  check(sqlite3_load_extension(db, extension, NULL, NULL) == SQLITE_OK &&
            run_query(db, sample_queries[0]).code == SQLITE_DONE,
        "loading as the error advises", name);
  sqlite3_free(error);
  sqlite3_free(load);
  sqlite3_close(db);
}

void test_clashes(const char *extension) {
  check_clash(extension, "mssd_version", 0);
  check_clash(extension, "diffsd", 1);
  check_clash(extension, "diffvar_bias_bound", 4);
}
