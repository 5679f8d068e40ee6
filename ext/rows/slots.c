#include "rows/slots.h"

#include "base/memory.h"

// A range that has fewer rows than this for each empty slot is far from 90% filled.
#define ROWS_PER_EMPTY_SLOT 4.0

static bool start_stretch(Slots *slots, int64_t *capacity, int64_t row, int64_t empty) {
  int64_t index = slots->stretch_count + 1;
  SlotStretch *list = memory_reserve(slots->stretches, capacity, index + 1, sizeof *list);
  if (list) {
    slots->count = index > 0 ? slots->count + (row - list[index - 1].row) + empty : 0;
    list[index] = (SlotStretch){.row = row, .slot = slots->count};
    slots->stretches = list;
    slots->stretch_count = index;
  }
  return list;
}

bool slots_of_rows(Slots *slots, const Rows *rows, int64_t start, int64_t end,
                   const Spacing *spacing) {
  *slots = (Slots){rows, .stretch_count = -1, .longest_dropout = INT64_MAX / 4 / (end - start)};
  int64_t capacity = 0;
  bool ok = start_stretch(slots, &capacity, start, 0);
  for (int64_t row = start + 1; row < end && ok && !watch_stops(rows->watch, row); row++) {
    if (row_follows_dropout(spacing, rows, row)) {
      double step = row_step(rows, row) + spacing_rounding(spacing, row_time(rows, row).high);
      double empty = fmin(steps_in(spacing, step) - 1, (double)slots->longest_dropout);
      ok = start_stretch(slots, &capacity, row, (int64_t)empty);
    }
  }
  return ok && start_stretch(slots, &capacity, end, 0) && !watch_has_stopped(rows->watch);
}

void slots_free(Slots *slots) {
  memory_free(slots->stretches);
}

static int64_t stretch_rows(const SlotStretch *stretch) {
  return stretch[1].row - stretch->row;
}

static int64_t dropout_after(const SlotStretch *stretch) {
  return stretch[1].slot - stretch->slot - stretch_rows(stretch);
}

// How far into the next dropout a range can reach: rows earn credit, and empty slots use it up.
static double reach_past(const SlotStretch *stretch, double reach, int64_t dropout) {
  double left = reach > (double)dropout ? reach - (double)dropout : 0;
  return left + (double)stretch_rows(stretch) / ROWS_PER_EMPTY_SLOT;
}

bool slots_shorten_dropouts(Slots *slots) {
  SlotStretch *list = slots->stretches;
  Watch *watch = slots->rows->watch;
  double reach = 0;
  for (int64_t i = slots->stretch_count - 1; i > 0 && !watch_stops(watch, i); i--) {
    reach = reach_past(&list[i], reach, dropout_after(&list[i]));
    list[i].cut = dropout_after(&list[i - 1]) - (int64_t)reach - 1; // what this side can spare
  }
  reach = 0;
  int64_t dropout = 0;
  for (int64_t i = 0; i < slots->stretch_count && !watch_stops(watch, i); i++) {
    reach = reach_past(&list[i], reach, dropout);
    dropout = dropout_after(&list[i]);
    list[i + 1].cut = list[i].cut + greater(list[i + 1].cut - (int64_t)reach, 0);
    list[i].slot -= list[i].cut;
  }
  SlotStretch *end = &list[slots->stretch_count];
  slots->count = end->slot -= end->cut;
  return !watch_has_stopped(watch);
}

// The last that starts at the slot or before it.
static const SlotStretch *stretch_at(const Slots *slots, int64_t slot) {
  const SlotStretch *first = slots->stretches;
  for (int64_t count = slots->stretch_count; count > 1; count -= count / 2) {
    first += first[count / 2].slot <= slot ? count / 2 : 0;
  }
  return first;
}

int64_t slots_next_filled(const Slots *slots, int64_t slot) {
  const SlotStretch *stretch = stretch_at(slots, slot);
  return slot < stretch->slot + stretch_rows(stretch) ? slot : greater(stretch[1].slot, slot);
}

void slots_load(const Slots *slots, int64_t slot, int count, double factor, double *high,
                double *low) {
  const Rows rows = *slots->rows; // a copy, which the stores cannot change
  const SlotStretch *last = &slots->stretches[slots->stretch_count - 1];
  int64_t i = 0;
  for (const SlotStretch *stretch = stretch_at(slots, slot); i < count; stretch++) {
    int64_t first = stretch->slot - slot;
    for (int64_t end = lesser(first + stretch_rows(stretch), count); i < end; i++) {
      Number value = row_value(&rows, stretch->row + (i - first));
      high[i] = value.high * factor;
      low[i] = value.low * factor;
    }
    for (int64_t end = stretch < last ? lesser(stretch[1].slot - slot, count) : count; i < end;
         i++) {
      high[i] = low[i] = NAN;
    }
  }
}
