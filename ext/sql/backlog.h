// Rows that wait, in their order, until the columns have settled an ambiguous text. So a frame only
// ever gets numbers.
#ifndef MSSD_SQL_BACKLOG_H
#define MSSD_SQL_BACKLOG_H

#include "sql/column.h"

// All zeros is empty.
typedef struct {
  Readings *cells;
  int64_t first, end, capacity; // in rows
} Backlog;

static inline bool backlog_is_empty(const Backlog *backlog) {
  return backlog->end == 0;
}

// A row has a cell for each of `width` columns. False when memory runs out.
INTERNAL bool backlog_add(Backlog *backlog, int width, const Cell *cells);

// Takes the oldest row, if there is one and it is settled. After the last, the backlog is empty.
INTERNAL bool backlog_take(Backlog *backlog, int width, Column *columns, Number *numbers);

#endif
