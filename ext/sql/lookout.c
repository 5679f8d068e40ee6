#include "sql/lookout.h"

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
