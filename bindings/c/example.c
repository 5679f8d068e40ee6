// A program with the extension linked in. It runs a query on a database:
//
//   cc example.c $(pkg-config --cflags --libs mssd) -o example
//   ./example co2.db 'SELECT diffsd_by(x, t) FROM co2'
#include <mssd.h>
#include <stdio.h>

static int print_row(void *unused, int count, char **values, char **names) {
  (void)unused;
  (void)names;
  for (int i = 0; i < count; i++) {
    printf("%s%c", values[i] ? values[i] : "", i + 1 < count ? '|' : '\n');
  }
  return 0;
}

// Apple's SQLite does not support sqlite3_auto_extension.
#if defined(__APPLE__) || defined(ONE_CONNECTION)
// This connection alone gets the functions.
static int open_with_mssd(const char *path, sqlite3 **db, char **error) {
  int code = sqlite3_open_v2(path, db, SQLITE_OPEN_READONLY, NULL);
  return code == SQLITE_OK ? sqlite3_mssd_init(*db, error, NULL) : code;
}
#else
// Every connection that is opened from here on gets them.
static int open_with_mssd(const char *path, sqlite3 **db, char **error) {
  (void)error;
  int code = sqlite3_auto_extension((void (*)(void))sqlite3_mssd_init);
  return code == SQLITE_OK ? sqlite3_open_v2(path, db, SQLITE_OPEN_READONLY, NULL) : code;
}
#endif

int main(int argc, char **argv) {
  if (argc != 3) {
    (void)fprintf(stderr, "usage: %s DATABASE SQL\n", argv[0]);
    return 2;
  }

  sqlite3 *db = NULL;
  char *error = NULL;
  int code = open_with_mssd(argv[1], &db, &error);
  if (code == SQLITE_OK) {
    code = sqlite3_exec(db, argv[2], print_row, NULL, &error);
  }
  if (code != SQLITE_OK) {
    (void)fprintf(stderr, "%s: %s\n", argv[0], error ? error : sqlite3_errmsg(db));
  }
  sqlite3_free(error);
  sqlite3_close(db);
  return code != SQLITE_OK;
}
