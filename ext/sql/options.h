// The parameters of an aggregate. SQLite passes them with every row, and they must not change.
#ifndef MSSD_SQL_OPTIONS_H
#define MSSD_SQL_OPTIONS_H

#include "sql/function.h"

typedef struct {
  bool known;
  double given[MAX_PARAMETERS]; // as read, in the order of the call
} Options;

// Reads them from the first row and compares them on the others. False after reporting an error.
INTERNAL bool options_take(Options *options, sqlite3_context *context, int count,
                           sqlite3_value **arguments);

// Gives them their names, with durations in the units of this kind of time.
INTERNAL void options_store(const Options *options, const Binding *binding, TimeKind time_kind,
                            Arguments *named);

// The quick way past options_take, for the usual row.
static inline bool options_are_same(const Options *options, const Binding *binding, int count,
                                    sqlite3_value **arguments) {
  for (int i = 0; i < count; i++) {
    const Parameter *parameter = binding->parameters[i];
    int type = sqlite3_value_type(arguments[i]);
    if ((type != SQLITE_INTEGER && type != SQLITE_FLOAT) || parameter->type == TYPE_CHOICE ||
        sqlite3_value_double(arguments[i]) != options->given[i]) {
      return false;
    }
  }
  return options->known;
}

#endif
