// From an SQL value to a number or a time, and what is said when that fails.
#ifndef MSSD_SQL_CELL_H
#define MSSD_SQL_CELL_H

#include "input/reading.h"
#include "sql/result.h"

// A statistic's further columns are read like values. Their roles count on from AS_FURTHER.
typedef enum { AS_VALUE, AS_TIME, AS_FURTHER } CellRole;

// In these two, what is missing becomes NaN. They are false only when memory runs out, which they
// have then reported.
INTERNAL bool cell_read(sqlite3_context *context, sqlite3_value *cell, CellRole role,
                        DateOrder order, Datum *datum, Reading *reading);

static inline bool cell_read_text(sqlite3_context *context, sqlite3_value *cell, CellRole role,
                                  DateOrder order, Datum *datum, Reading *reading) {
  const char *text = (const char *)sqlite3_value_text(cell);
  if (!text) {
    fail_for_memory(context);
    return false;
  }
  size_t length = (size_t)sqlite3_value_bytes(cell);
  *reading = role == AS_TIME ? read_time(text, length, dates_in_order(order), datum)
                             : read_number(text, length, datum);
  if (*reading == READ_MISSING) {
    datum->value = number_of(NAN);
  }
  return true;
}

// These report an error and return false.
INTERNAL bool refuse_text(sqlite3_context *context, CellRole role, const char *quoted,
                          Reading reading);
INTERNAL bool refuse_cell(sqlite3_context *context, sqlite3_value *cell, CellRole role,
                          Reading reading);
// For a duration with a unit, beside times that are numbers.
INTERNAL bool refuse_unit(sqlite3_context *context, const char *parameter_name);

#endif
