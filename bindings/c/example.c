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

int main(int argc, char **argv) {
  if (argc != 3) {
    (void)fprintf(stderr, "usage: %s DATABASE SQL\n", argv[0]);
    return 2;
  }

  // Every connection that is opened from here on has the functions.
  int code = sqlite3_auto_extension((void (*)(void))sqlite3_mssd_init);

  sqlite3 *db = NULL;
  if (code == SQLITE_OK) {
    code = sqlite3_open_v2(argv[1], &db, SQLITE_OPEN_READONLY, NULL);
  }
  if (code == SQLITE_OK) {
    code = sqlite3_exec(db, argv[2], print_row, NULL, NULL);
  }
  if (code != SQLITE_OK) {
    (void)fprintf(stderr, "%s: %s\n", argv[0], db ? sqlite3_errmsg(db) : sqlite3_errstr(code));
  }
  sqlite3_close(db);
  return code != SQLITE_OK;
}
