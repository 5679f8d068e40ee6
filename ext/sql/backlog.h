// Rows that wait, in their order, until the columns have settled an ambiguous text. So a frame only
// ever gets numbers.
#ifndef MSSD_SQL_BACKLOG_H
#define MSSD_SQL_BACKLOG_H

#include "sql/column.h"

typedef struct {
  Readings value, time;
} WaitingRow;

// All zeros is empty.
typedef struct {
  WaitingRow *rows;
  int64_t first, end, capacity;
} Backlog;

// False when memory runs out.
INTERNAL bool backlog_add(Backlog *backlog, const Cell *value, const Cell *time);

// Takes the oldest row, if there is one and it is settled. After the last, the columns wait no
// more.
INTERNAL bool backlog_take(Backlog *backlog, Column *values, Column *times, Number *value,
                           Number *time);

#endif
