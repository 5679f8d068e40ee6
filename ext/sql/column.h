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
  bool has_text;       // in its last cell
  bool waiting;        // a text is not settled yet
  Reading ambiguity;   // READ_OK if no text has relied on the others
  double with_point;   // the number to name if its point may mark thousands; 0 if there is none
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

// An import's conversion may be off in the last bit. The sum rounds, without a call.
static inline bool is_nearly_whole(double x) {
  return fabs(x + 0x1.8p52 - 0x1.8p52 - x) < 1e-9;
}

// An import may have made it of 1.234, or of 1.230, which cannot be told from 1.23 any more.
static inline void column_note_real(Column *column, double real) {
  if (!(column->evidence & HAS_POINT_AND_THREE)) {
    column->with_point = real;
    if (!is_nearly_whole(100 * real) && is_nearly_whole(1000 * real) && fabs(real) > 1 &&
        fabs(real) < 1000) {
      column->evidence |= HAS_POINT_AND_THREE;
    }
  }
}

// The quick way past it, for a finite number. False for any other cell, with no error.
static inline bool column_read_plain(Column *column, sqlite3_value *value, Number *number) {
  int type = sqlite3_value_type(value);
  if (type == SQLITE_FLOAT) {
    *number = number_of(sqlite3_value_double(value));
    column_note_real(column, number->high);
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
  unsigned evidence = column->evidence;
  bool doubts_point = evidence & POINTS_MARK_THOUSANDS
                          ? column->with_point != 0
                          : evidence >> COMMA_MARKS_THOUSANDS & 1 && evidence & HAS_POINT_AND_THREE;
  return !(column->waiting || doubts_point) || column_refuse(column, context);
}

#endif
