// The stored rows of a series. They are numbered from the start of the series, also after the
// oldest have been dropped. A missing value is NaN.
#ifndef MSSD_SERIES_ROWS_H
#define MSSD_SERIES_ROWS_H

#include "base/number.h"

// Only integers above 2^53 have a low part, so that array exists only once one has arrived.
typedef struct {
  double *high;
  int16_t *low;
} Column;

typedef struct {
  Column values, times;
  int64_t first, count, capacity;
  bool timed;
  double max_gap; // in the units of the times; INFINITY for no limit
} Rows;

// Each function that returns bool is false when memory runs out.
INTERNAL bool rows_reserve(Rows *rows, int64_t capacity);
INTERNAL bool column_add_low_parts(Column *column, int64_t capacity);
INTERNAL void rows_drop_before(Rows *rows, int64_t row);
INTERNAL void rows_free(Rows *rows);

// Whether two times, in order, are more than max_gap apart.
INTERNAL bool exceeds_max_gap(Number earlier, Number later, double max_gap);

static inline Number column_get(const Column *column, int64_t index) {
  return (Number){column->high[index], column->low ? column->low[index] : 0};
}

// The column must be able to hold the number's low part.
static inline void column_put(const Column *column, int64_t index, Number number) {
  column->high[index] = number.high;
  if (column->low) {
    column->low[index] = (int16_t)number.low;
  }
}

static inline bool column_set(Column *column, int64_t index, Number number, int64_t capacity) {
  if (number.low != 0 && !column->low && !column_add_low_parts(column, capacity)) {
    return false;
  }
  column_put(column, index, number);
  return true;
}

// There must be room for the row.
static inline bool rows_append(Rows *rows, Number value, Number time) {
  int64_t index = rows->count++;
  return column_set(&rows->values, index, value, rows->capacity) &&
         (!rows->timed || column_set(&rows->times, index, time, rows->capacity));
}

static inline int64_t rows_end(const Rows *rows) {
  return rows->first + rows->count;
}

static inline Number row_value(const Rows *rows, int64_t row) {
  return column_get(&rows->values, row - rows->first);
}

static inline Number row_time(const Rows *rows, int64_t row) {
  return column_get(&rows->times, row - rows->first);
}

static inline bool row_is_missing(const Rows *rows, int64_t row) {
  return isnan(rows->values.high[row - rows->first]);
}

static inline bool rows_limit_gaps(const Rows *rows) {
  return rows->timed && rows->max_gap < INFINITY;
}

static inline bool row_is_late(const Rows *rows, int64_t row) {
  return rows_limit_gaps(rows) &&
         exceeds_max_gap(row_time(rows, row - 1), row_time(rows, row), rows->max_gap);
}

// The end of the run that goes on from `row`, which has a value; at most `limit`.
static inline int64_t rows_run_end(const Rows *rows, int64_t row, int64_t limit) {
  do {
    row++;
  } while (row < limit && !row_is_missing(rows, row) && !row_is_late(rows, row));
  return row;
}

#endif
