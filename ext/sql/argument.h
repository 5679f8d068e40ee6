// From SQL values to numbers. What is missing becomes NaN. Each function returns false after it has
// reported an error.
#ifndef MSSD_SQL_ARGUMENT_H
#define MSSD_SQL_ARGUMENT_H

#include "sql/function.h"
#include "text/reading.h"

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

// All the parameters of a call by role, with the fallbacks of those left out.
INTERNAL bool read_parameters(sqlite3_context *context, int count, sqlite3_value **arguments,
                              double numbers[ROLE_COUNT]);

#endif
