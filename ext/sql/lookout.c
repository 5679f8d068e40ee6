// A progress handler runs only between SQLite's own instructions. So a long computation gives
// SQLite a turn now and then: it runs a statement that does nothing. That also reveals an
// interrupt, in every release.
#include "sql/lookout.h"

enum { MILLISECONDS_BETWEEN_TURNS = 100, TURNS_BETWEEN_LONG_ONES = 4 };

// Each skipped row takes two instructions, which count towards the handler's period. It has no
// function and no recursion, which an authorizer might deny. It has one column, which any limit
// allows, and that names every table, or an authorizer would be asked about reading the others.
#define IDLE_STATEMENT(rows)                                                                       \
  "WITH mssd_idle AS (VALUES (0), (0), (0), (0), (0), (0), (0), (0), (0), (0)) "                   \
  "SELECT a.column1 IN (b.column1, c.column1, d.column1, e.column1, f.column1) "                   \
  "FROM mssd_idle a, mssd_idle b, mssd_idle c, mssd_idle d, mssd_idle e, mssd_idle f "             \
  "LIMIT 1 OFFSET " #rows

static bool turn_ends_work(Lookout *lookout) {
  bool is_long = ++lookout->turns % TURNS_BETWEEN_LONG_ONES == 0;
  const char *sql = is_long ? IDLE_STATEMENT(500000) : IDLE_STATEMENT(50000);
  int code = sqlite3_exec(lookout->db, sql, NULL, NULL, NULL);
  if (code == SQLITE_OK || code == SQLITE_INTERRUPT) {
    return code == SQLITE_INTERRUPT;
  }
  // The work goes on, and the connection's last error is cleared. But if even that fails for
  // memory, SQLite is going to fail the caller's statement so.
  return sqlite3_exec(lookout->db, "", NULL, NULL, NULL) == SQLITE_NOMEM;
}

static sqlite3_int64 milliseconds_on(sqlite3_vfs *clock) {
  sqlite3_int64 milliseconds = 0;
  double days = 0;
  if (clock->iVersion >= 2 && clock->xCurrentTimeInt64) {
    clock->xCurrentTimeInt64(clock, &milliseconds);
    return milliseconds;
  }
  clock->xCurrentTime(clock, &days);
  return (sqlite3_int64)(days * 86400000);
}

// The time adds up over the connection's calls, since many can pass within a handler's period.
bool host_is_interrupted(void *host) {
  Lookout *lookout = host;
  bool is_first_look = !lookout->clock;
  lookout->clock = is_first_look ? sqlite3_vfs_find(NULL) : lookout->clock;
  if (!lookout->clock) {
    return false;
  }
  sqlite3_int64 now = milliseconds_on(lookout->clock);
  lookout->work += is_first_look ? 0 : greater(now - lookout->last_look, 0);
  lookout->last_look = now;
  if (lookout->work < MILLISECONDS_BETWEEN_TURNS) {
    return false;
  }
  lookout->work = 0;
  lookout->clock = NULL; // the turn is not work
  return turn_ends_work(lookout);
}

// SQLite does not say which statement a call belongs to, so this can be known only if one runs.
void lookout_note_failure(sqlite3_context *context) {
  Lookout *lookout = lookout_of(binding_of(context));
  int running = 0;
#ifndef __wasm__ // SQLite's build for the browser does not list its statements
  for (sqlite3_stmt *statement = NULL; (statement = sqlite3_next_stmt(lookout->db, statement));) {
    running += sqlite3_stmt_busy(statement) != 0;
  }
#endif
  lookout->statement_has_failed = running == 1;
}
