#include "series/rows.h"

#include "base/memory.h"

#include <string.h>

static bool column_reserve(Column *column, int64_t capacity) {
  double *high = memory_resize(column->high, capacity, sizeof *high);
  if (!high) {
    return false;
  }
  column->high = high;
  if (!column->low) {
    return true;
  }
  int16_t *low = memory_resize(column->low, capacity, sizeof *low);
  if (low) {
    column->low = low;
  }
  return low != NULL;
}

bool rows_reserve(Rows *rows, int64_t capacity) {
  if (!column_reserve(&rows->values, capacity) ||
      (rows->timed && !column_reserve(&rows->times, capacity))) {
    return false;
  }
  rows->capacity = capacity;
  return true;
}

bool column_add_low_parts(Column *column, int64_t capacity) {
  column->low = memory_resize(NULL, capacity, sizeof *column->low);
  if (column->low) {
    memset(column->low, 0, (size_t)capacity * sizeof *column->low);
  }
  return column->low != NULL;
}

static void column_shift(Column *column, int64_t dropped, int64_t kept) {
  if (column->high) {
    memmove(column->high, column->high + dropped, (size_t)kept * sizeof *column->high);
  }
  if (column->low) {
    memmove(column->low, column->low + dropped, (size_t)kept * sizeof *column->low);
  }
}

void rows_drop_before(Rows *rows, int64_t row) {
  int64_t dropped = row - rows->first;
  rows->first = row;
  rows->count -= dropped;
  column_shift(&rows->values, dropped, rows->count);
  column_shift(&rows->times, dropped, rows->count);
}

void rows_free(Rows *rows) {
  memory_free(rows->values.high);
  memory_free(rows->values.low);
  memory_free(rows->times.high);
  memory_free(rows->times.low);
}

bool exceeds_max_gap(Number earlier, Number later, double max_gap) {
  double step = number_minus(later, earlier);
  if (step <= max_gap) {
    return false;
  }
  // Fractional times are rounded: 0.4 - 0.3 comes out above 0.1, but is not meant to.
  bool exact = earlier.high == floor(earlier.high) && later.high == floor(later.high);
  return exact || step - max_gap > DBL_EPSILON * (fabs(earlier.high) + fabs(later.high));
}
