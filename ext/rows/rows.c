#include "rows/rows.h"

#include "base/memory.h"

#include <string.h>

bool rows_reserve(Rows *rows, int64_t capacity) {
  int64_t cells = capacity * rows_width(rows);
  double *high = memory_resize(rows->high, cells, sizeof *high);
  if (!high) {
    return false;
  }
  rows->high = high;
  if (rows->low) {
    int16_t *low = memory_resize(rows->low, cells, sizeof *low);
    if (!low) {
      rows->capacity = lesser(rows->capacity, capacity);
      return false;
    }
    rows->low = low;
  }
  rows->capacity = capacity;
  return true;
}

bool rows_add_low_parts(Rows *rows) {
  rows->low = memory_resize(NULL, rows->capacity * rows_width(rows), sizeof *rows->low);
  if (rows->low) {
    memset(rows->low, 0, (size_t)(rows->count * rows_width(rows)) * sizeof *rows->low);
  }
  return rows->low != NULL;
}

bool rows_complete_last(Rows *rows, const Number *cells) {
  int64_t start = row_cell(rows, rows_end(rows) - 1);
  for (int i = rows_first_further(rows); i < rows_width(rows); i++) {
    if (!cell_set(rows, start + i, cells[i])) {
      return false;
    }
  }
  return true;
}

void rows_drop_before(Rows *rows, int64_t row) {
  int64_t dropped_cells = (row - rows->first) * rows_width(rows);
  rows->count -= row - rows->first;
  rows->first = row;
  size_t kept_cells = (size_t)(rows->count * rows_width(rows));
  memmove(rows->high, rows->high + dropped_cells, kept_cells * sizeof *rows->high);
  if (rows->low) {
    memmove(rows->low, rows->low + dropped_cells, kept_cells * sizeof *rows->low);
  }
}

void rows_free(Rows *rows) {
  memory_free(rows->high);
  memory_free(rows->low);
}
