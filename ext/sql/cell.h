// From an SQL value to a number or a time, and what is said when that fails.
#ifndef MSSD_SQL_CELL_H
#define MSSD_SQL_CELL_H

#include "input/reading.h"
#include "sql/result.h"

typedef enum { AS_VALUE, AS_TIME } CellRole;

// What is missing becomes NaN. False only when memory runs out, which it has then reported.
INTERNAL bool cell_read(sqlite3_context *context, sqlite3_value *cell, CellRole role,
                        DateOrder order, Datum *datum, Reading *reading);

// These report an error and return false.
INTERNAL bool refuse_text(sqlite3_context *context, CellRole role, const char *quoted,
                          Reading reading);
INTERNAL bool refuse_cell(sqlite3_context *context, sqlite3_value *cell, CellRole role,
                          Reading reading);

static inline bool is_ambiguous(Reading reading) {
  return reading == READ_AMBIGUOUS_COMMA || reading == READ_AMBIGUOUS_DATE;
}

#endif
