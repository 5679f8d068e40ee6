// The parameters of an aggregate. SQLite passes them with every row, and they must not change.
#ifndef MSSD_SQL_OPTIONS_H
#define MSSD_SQL_OPTIONS_H

#include "sql/function.h"

enum { MAX_REMEMBERED_BYTES = 96 };

typedef struct {
  double number;
  bool has_unit;                   // so it is in seconds
  uint8_t text_start, text_length; // in `texts`; the length is 0 if it has none there
} Option;

typedef struct {
  bool known;
  Option given[MAX_PARAMETERS];     // in the order of the call
  char texts[MAX_REMEMBERED_BYTES]; // those that fit, which later rows need only be compared with
  Text title;                       // for memory_free
} Options;

// Reads them from the first row and compares them on the others. False after reporting an error.
INTERNAL bool options_take(Options *options, sqlite3_context *context, int count,
                           sqlite3_value **arguments);

// Gives them their names, with durations in the units of this kind of time.
INTERNAL void options_store(const Options *options, const Binding *binding, TimeKind time_kind,
                            Arguments *named);

// For times that are numbers. False after reporting an error.
INTERNAL bool options_have_no_unit(const Options *options, sqlite3_context *context);

INTERNAL bool option_has_text(const Options *options, const Option *option, sqlite3_value *value);

// The quick way past options_take, for the usual row.
static inline bool options_are_same(const Options *options, int count, sqlite3_value **arguments) {
  for (int i = 0; i < count; i++) {
    const Option *option = &options->given[i];
    int type = sqlite3_value_type(arguments[i]);
    if (option->text_length ? type != SQLITE_TEXT || !option_has_text(options, option, arguments[i])
                            : (type != SQLITE_INTEGER && type != SQLITE_FLOAT) ||
                                  sqlite3_value_double(arguments[i]) != option->number) {
      return false;
    }
  }
  return options->known;
}

#endif
