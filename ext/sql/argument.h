// From SQL values to numbers. What is missing becomes NaN. Each function returns false after it has
// reported an error.
#ifndef MSSD_SQL_ARGUMENT_H
#define MSSD_SQL_ARGUMENT_H

#include "input/reading.h"
#include "sql/function.h"

// `kind` is NULL for a value of the series, and otherwise asks for a time.
INTERNAL bool read_any_datum(sqlite3_context *context, sqlite3_value *value, Number *number,
                             TimeKind *kind);

// The same, with the two cases that most rows take inline.
static inline bool read_datum(sqlite3_context *context, sqlite3_value *value, Number *number,
                              TimeKind *kind) {
  int type = sqlite3_value_type(value);
  if (type == SQLITE_FLOAT) {
    *number = number_of(sqlite3_value_double(value));
    if (isfinite(number->high)) {
      return true;
    }
  } else if (type == SQLITE_INTEGER) {
    *number = number_of_integer(sqlite3_value_int64(value));
    return true;
  }
  return read_any_datum(context, value, number, kind);
}

INTERNAL bool read_parameter(sqlite3_context *context, const Parameter *parameter,
                             sqlite3_value *value, double *number);
INTERNAL bool refuse_parameter(sqlite3_context *context, const Parameter *parameter,
                               sqlite3_value *value);

// Stores what read_parameter gave, or the fallback, under the parameter's name.
INTERNAL void store_parameter(Arguments *arguments, const Parameter *parameter, double number);

#endif
