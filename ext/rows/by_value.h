#ifndef MSSD_ROWS_BY_VALUE_H
#define MSSD_ROWS_BY_VALUE_H

#include "rows/rows.h"

// The rows that have a value, in its order. False when memory runs out, or after an interrupt. Free
// `sorted` either way.
INTERNAL bool rows_by_value(Rows *sorted, const Rows *rows, int64_t start, int64_t end);

static inline Number sorted_value(const Rows *sorted, int64_t index) {
  return row_time(sorted, index);
}

// Where that value was, counting from `start`.
static inline int64_t sorted_place(const Rows *sorted, int64_t index) {
  return (int64_t)row_value(sorted, index).high;
}

#endif
