#include "sql/backlog.h"

#include "base/memory.h"

static Readings readings_of(const Cell *cell) {
  double high = cell->value.high;
  return cell->unsettled ? cell->readings : (Readings){{high, high, high}, cell->value.low};
}

bool backlog_add(Backlog *backlog, int width, const Cell *cells) {
  Readings *stored = memory_reserve(backlog->cells, &backlog->capacity, backlog->end + 1,
                                    (size_t)width * sizeof *stored);
  if (!stored) {
    return false;
  }
  for (int i = 0; i < width; i++) {
    stored[backlog->end * width + i] = readings_of(&cells[i]);
  }
  backlog->cells = stored;
  backlog->end++;
  return true;
}

bool backlog_take(Backlog *backlog, int width, Column *columns, Number *numbers) {
  if (backlog->first == backlog->end) {
    memory_free(backlog->cells);
    *backlog = (Backlog){0};
    return false;
  }
  const Readings *row = &backlog->cells[backlog->first * width];
  bool is_settled = true;
  for (int i = 0; i < width; i++) {
    // Only a column that holds the row up is to blame if it stays.
    columns[i].waiting = !readings_settle(&row[i], columns[i].evidence, &numbers[i]);
    is_settled = is_settled && !columns[i].waiting;
  }
  backlog->first += is_settled;
  return is_settled;
}
