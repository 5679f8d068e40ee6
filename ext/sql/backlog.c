#include "sql/backlog.h"

#include "base/memory.h"

static Readings readings_of(const Cell *cell) {
  double high = cell->value.high;
  return cell->unsettled ? cell->readings : (Readings){{high, high, high}, cell->value.low};
}

bool backlog_add(Backlog *backlog, const Cell *value, const Cell *time) {
  WaitingRow *rows =
      memory_reserve(backlog->rows, &backlog->capacity, backlog->end + 1, sizeof *rows);
  if (rows) {
    rows[backlog->end++] = (WaitingRow){readings_of(value), readings_of(time)};
    backlog->rows = rows;
  }
  return rows != NULL;
}

bool backlog_take(Backlog *backlog, Column *values, Column *times, Number *value, Number *time) {
  if (backlog->first == backlog->end) {
    memory_free(backlog->rows);
    *backlog = (Backlog){0};
    values->waiting = times->waiting = false;
    return false;
  }
  const WaitingRow *row = &backlog->rows[backlog->first];
  bool has_value = readings_settle(&row->value, values->evidence, value);
  bool has_time = readings_settle(&row->time, times->evidence, time);
  // Only a column that holds the row up is to blame if it stays.
  values->waiting = !has_value;
  times->waiting = !has_time;
  backlog->first += has_value && has_time;
  return has_value && has_time;
}
