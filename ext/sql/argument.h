// The arguments that are not data. Each bool function is false after it has reported an error.
#ifndef MSSD_SQL_ARGUMENT_H
#define MSSD_SQL_ARGUMENT_H

#include "sql/function.h"

static inline bool is_in_range(const Parameter *parameter, double number) {
  return number >= parameter->least && number <= parameter->most;
}

// What is missing becomes NaN. A duration with a unit is given in seconds, and sets *has_unit,
// which may be NULL for other types.
INTERNAL bool read_parameter(sqlite3_context *context, const Parameter *parameter,
                             sqlite3_value *value, double *number, bool *has_unit);
INTERNAL bool refuse_parameter(sqlite3_context *context, const Parameter *parameter,
                               sqlite3_value *value);

// NULL is no title. The text is borrowed from the value.
INTERNAL bool read_title(sqlite3_context *context, sqlite3_value *value, Text *title);

// Stores what read_parameter gave, or the fallback, under the parameter's name.
INTERNAL void store_parameter(Arguments *arguments, const Parameter *parameter, double number);

#endif
