#include "rows/by_value.h"

#include "rows/sort.h"

bool rows_by_value(Rows *sorted, const Rows *rows, int64_t start, int64_t end) {
  *sorted = (Rows){.timed = true, .watch = rows->watch};
  bool ok = rows_reserve(sorted, greater(end - start, 1));
  for (int64_t row = start; row < end && ok; row++) {
    ok = !watch_stops(rows->watch, row) &&
         (row_is_missing(rows, row) ||
          rows_append_timed(sorted, number_of((double)(row - start)), row_value(rows, row)));
  }
  return ok && rows_sort(sorted) && !watch_has_stopped(rows->watch);
}
