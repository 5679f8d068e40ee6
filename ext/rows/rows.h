// The stored rows of a series. They are numbered from the start of the series, also after the
// oldest have been dropped. A missing value is NaN.
#ifndef MSSD_ROWS_ROWS_H
#define MSSD_ROWS_ROWS_H

#include "base/number.h"
#include "base/time.h"
#include "base/watch.h"

// A row's cells are a value, a time if `timed`, and any further columns. One block grows without
// being copied, which several side by side would not.
typedef struct {
  double *high;
  int16_t *low; // only integers above 2^53 have a low part: NULL until one arrives
  int64_t first, count, capacity;
  bool timed;
  int further_columns;
  TimeKind time_kind;
  double max_gap; // in the units of the times; INFINITY for no limit
  Watch *watch;   // of the work on them
} Rows;

// Each function that returns bool is false when memory runs out.
INTERNAL bool rows_reserve(Rows *rows, int64_t capacity);
INTERNAL bool rows_add_low_parts(Rows *rows);
INTERNAL bool rows_complete_last(Rows *rows, const Number *cells); // all the cells of the row
INTERNAL void rows_drop_before(Rows *rows, int64_t row);
INTERNAL void rows_free(Rows *rows);

static inline int rows_first_further(const Rows *rows) {
  return rows->timed ? 2 : 1;
}

static inline int64_t rows_width(const Rows *rows) {
  return rows_first_further(rows) + rows->further_columns;
}

static inline Number cell_get(const Rows *rows, int64_t cell) {
  return (Number){rows->high[cell], rows->low ? rows->low[cell] : 0};
}

// The rows must be able to hold the number's low part.
static inline void cell_put(const Rows *rows, int64_t cell, Number number) {
  rows->high[cell] = number.high;
  if (rows->low) {
    rows->low[cell] = (int16_t)number.low;
  }
}

static inline bool cell_set(Rows *rows, int64_t cell, Number number) {
  if (number.low != 0 && !rows->low && !rows_add_low_parts(rows)) {
    return false;
  }
  cell_put(rows, cell, number);
  return true;
}

// For these two there must be room. They leave the further columns to rows_complete_last.
static inline bool rows_append(Rows *rows, Number value) {
  if (!cell_set(rows, rows->count * (1 + rows->further_columns), value)) {
    return false;
  }
  rows->count++;
  return true;
}

static inline bool rows_append_timed(Rows *rows, Number value, Number time) {
  int64_t cell = rows->count * (2 + rows->further_columns);
  if (!rows->low && (value.low != 0 || time.low != 0) && !rows_add_low_parts(rows)) {
    return false;
  }
  cell_put(rows, cell, value);
  cell_put(rows, cell + 1, time);
  rows->count++;
  return true;
}

static inline int64_t rows_end(const Rows *rows) {
  return rows->first + rows->count;
}

static inline int64_t row_cell(const Rows *rows, int64_t row) {
  return (row - rows->first) * rows_width(rows);
}

static inline Number row_value(const Rows *rows, int64_t row) {
  return cell_get(rows, row_cell(rows, row));
}

static inline Number row_time(const Rows *rows, int64_t row) {
  return cell_get(rows, row_cell(rows, row) + 1);
}

static inline bool row_set_time(Rows *rows, int64_t row, Number time) {
  return cell_set(rows, row_cell(rows, row) + 1, time);
}

static inline Number row_further(const Rows *rows, int64_t row, int column) {
  return cell_get(rows, row_cell(rows, row) + rows_first_further(rows) + column);
}

// From the time of the row before.
static inline double row_step(const Rows *rows, int64_t row) {
  return number_minus(row_time(rows, row), row_time(rows, row - 1));
}

static inline bool row_is_missing(const Rows *rows, int64_t row) {
  return isnan(row_value(rows, row).high);
}

static inline bool rows_limit_gaps(const Rows *rows) {
  return rows->timed && rows->max_gap < INFINITY;
}

static inline bool row_is_late(const Rows *rows, int64_t row) {
  return rows_limit_gaps(rows) &&
         rise_exceeds(row_time(rows, row - 1), row_time(rows, row), rows->max_gap);
}

// The end of the run that goes on from `row`, which has a value; at most `limit`.
static inline int64_t rows_run_end(const Rows *rows, int64_t row, int64_t limit) {
  do {
    row++;
  } while (row < limit && !row_is_missing(rows, row) && !row_is_late(rows, row) &&
           !watch_stops(rows->watch, row));
  return row;
}

#endif
