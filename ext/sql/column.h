// The values or the times of one series. Their texts together show which convention the file
// follows, and so settle what one text cannot. Each bool function is false after it has reported an
// error.
#ifndef MSSD_SQL_COLUMN_H
#define MSSD_SQL_COLUMN_H

#include "sql/cell.h"

// Set the role, and leave the rest as zeros.
typedef struct {
  CellRole role;
  unsigned evidence;
  bool has_text;     // in its last cell
  bool waiting;      // a text is not settled yet
  Reading ambiguity; // READ_OK if no text has relied on the others
  double
      with_point; // a number that may have been written like 1.234, as any REAL of an import; or 0
  Quotation ambiguous; // the text to name
} Column;

typedef struct {
  Number value; // NaN if it is missing
  TimeKind kind;
  bool unsettled;
  Readings readings; // in place of the value, if it is unsettled
} Cell;

INTERNAL bool column_read(Column *column, sqlite3_context *context, sqlite3_value *value,
                          Cell *cell);

// The quick way past it, for a finite number. False for any other cell, with no error.
static inline bool column_read_plain(Column *column, sqlite3_value *value, Number *number) {
  int type = sqlite3_value_type(value);
  if (type == SQLITE_FLOAT) {
    column->with_point = sqlite3_value_double(value);
    *number = number_of(column->with_point);
    return isfinite(number->high);
  }
  if (type == SQLITE_INTEGER) {
    *number = number_of_integer(sqlite3_value_int64(value));
  }
  return type == SQLITE_INTEGER;
}

INTERNAL bool column_refuse(const Column *column, sqlite3_context *context);

// For when no more rows can be waited for.
static inline bool column_is_clear(const Column *column, sqlite3_context *context) {
  bool doubts_point = column->evidence & POINTS_MARK_THOUSANDS && column->with_point != 0;
  return !(column->waiting || doubts_point) || column_refuse(column, context);
}

#endif
