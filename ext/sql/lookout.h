// What one connection knows of whether its work is still wanted. docs/server.md has the rules as
// a host sees them.
#ifndef MSSD_SQL_LOOKOUT_H
#define MSSD_SQL_LOOKOUT_H

#include "base/watch.h"
#include "sql/function.h"

typedef struct {
  sqlite3 *db;
  int users;                 // the connection's functions
  bool statement_has_failed; // and with it every aggregate that has rows
  sqlite3_vfs *clock;        // NULL until the first look of a call
  sqlite3_int64 last_look;   // in milliseconds
  sqlite3_int64 work;        // milliseconds inside calls, since SQLite last had a turn
  unsigned turns;
} Lookout;

// What a function's user data really is.
typedef struct {
  Binding binding;
  Lookout *lookout;
} WatchedBinding;

static inline Lookout *lookout_of(const Binding *binding) {
  return ((const WatchedBinding *)binding)->lookout;
}

// For the start of each call from SQLite that may take long.
static inline Watch lookout_watch(Lookout *lookout) {
  lookout->statement_has_failed = false;
  lookout->clock = NULL;
  return (Watch){.host = lookout};
}

// For each error that a function reports.
INTERNAL void lookout_note_failure(sqlite3_context *context);

// SQLite calls xFinal also to free an aggregate, and then drops the result. False, with an error as
// that result, if this is known to be such a call.
static inline bool lookout_wants_final(sqlite3_context *context, const Binding *binding) {
  if (lookout_of(binding)->statement_has_failed) {
    sqlite3_result_error_code(context, SQLITE_ABORT);
    return false;
  }
  return true;
}

#endif
