// What one connection knows of whether its work is still wanted. docs/platforms.md has the rules as
// a host sees them.
#ifndef MSSD_SQL_LOOKOUT_H
#define MSSD_SQL_LOOKOUT_H

#include "base/watch.h"
#include "sql/function.h"

typedef struct {
  sqlite3 *db;
  int users; // the connection's functions
  bool statement_has_failed;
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
  return (Watch){.host = lookout->db};
}

// For each error that a function reports.
INTERNAL void lookout_note_failure(sqlite3_context *context);

#endif
