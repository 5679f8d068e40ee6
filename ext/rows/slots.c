#include "rows/slots.h"

#include "base/memory.h"

// A range that has fewer rows than this for each empty slot is far from 90% filled.
#define ROWS_PER_EMPTY_SLOT 4.0

typedef struct {
  int64_t row;          // the first after it
  double length, reach; // in slots
} Dropout;

typedef struct {
  Dropout *list;
  int64_t count, capacity;
} Dropouts;

static bool find_dropouts(Dropouts *dropouts, const Rows *rows, int64_t start, int64_t end,
                          const Spacing *spacing) {
  for (int64_t row = start + 1; row < end && !watch_stops(rows->watch, row); row++) {
    if (row_follows_dropout(spacing, rows, row)) {
      Dropout *list =
          memory_reserve(dropouts->list, &dropouts->capacity, dropouts->count + 1, sizeof *list);
      if (!list) {
        return false;
      }
      double step = row_step(rows, row) + spacing_rounding(spacing, row_time(rows, row).high);
      list[dropouts->count++] = (Dropout){row, steps_in(spacing, step) - 1, 1};
      dropouts->list = list;
    }
  }
  return !watch_has_stopped(rows->watch);
}

// Adds how far into each dropout a range from this side can reach. Rows earn credit, and empty
// slots use it up.
static void add_reach(Dropouts *dropouts, int64_t edge, bool forward) {
  double credit = 0;
  for (int64_t i = 0; i < dropouts->count; i++) {
    Dropout *dropout = &dropouts->list[forward ? i : dropouts->count - 1 - i];
    credit += fabs((double)(dropout->row - edge)) / ROWS_PER_EMPTY_SLOT;
    dropout->reach += credit;
    credit = credit > dropout->length ? credit - dropout->length : 0;
    edge = dropout->row;
  }
}

// Returns how many empty slots are left.
static int64_t shorten_dropouts(Dropouts *dropouts, int64_t start, int64_t end) {
  add_reach(dropouts, start, true);
  add_reach(dropouts, end, false);
  int64_t empty = 0;
  for (int64_t i = 0; i < dropouts->count; i++) {
    Dropout *dropout = &dropouts->list[i];
    dropout->length = floor(fmin(dropout->length, dropout->reach));
    empty += (int64_t)dropout->length;
  }
  return empty;
}

// A quarter of the value, which cannot overflow in a difference.
static inline Number quarter(const Rows *rows, int64_t row) {
  return number_scale(row_value(rows, row), 0.25);
}

static double largest_distance(const Rows *rows, int64_t start, int64_t end, Number origin) {
  double largest = 0;
  for (int64_t row = start; row < end && !watch_stops(rows->watch, row); row++) {
    double distance = fabs(number_minus(quarter(rows, row), origin));
    largest = distance > largest ? distance : largest;
  }
  return largest;
}

static void fill_slots(Slots *slots, const Rows *rows, int64_t start, int64_t end,
                       const Dropouts *dropouts) {
  int64_t first = start;
  while (first < end - 1 && row_is_missing(rows, first)) {
    first++;
  }
  Number origin = quarter(rows, first);
  double size = power_of_two_above(largest_distance(rows, start, end, origin) / 2);
  double units = 0x1p49 / power_of_two_above((double)(end - start)); // in that size
  slots->unit_exponent = ilogb(size) - ilogb(units) + 2;

  double whole = 0;
  double remainder = 0;
  int32_t present = 0;
  int64_t next_dropout = 0;
  int64_t empty = 0; // slots before the next row
  for (int64_t slot = 0, row = start;
       slot <= slots->count + SLOT_PADDING && !watch_stops(rows->watch, slot); slot++) {
    slots->whole[slot] = whole;
    slots->remainder[slot] = remainder;
    slots->present[slot] = present;
    if (empty > 0 || row == end) {
      empty--;
      continue;
    }
    if (!row_is_missing(rows, row)) {
      Number value =
          number_scale(number_scale(number_subtract(quarter(rows, row), origin), 1 / size), units);
      double rounded = (value.high + 0x1.8p52) - 0x1.8p52;
      whole += rounded;
      remainder += (value.high - rounded) + value.low;
      present++;
    }
    row++;
    if (next_dropout < dropouts->count && dropouts->list[next_dropout].row == row) {
      empty = (int64_t)dropouts->list[next_dropout++].length;
    }
  }
}

bool slots_of_rows(Slots *slots, const Rows *rows, int64_t start, int64_t end,
                   const Spacing *spacing) {
  Dropouts dropouts = {0};
  if (find_dropouts(&dropouts, rows, start, end, spacing)) {
    slots->count = end - start + shorten_dropouts(&dropouts, start, end);
    int64_t entries = slots->count + 1 + SLOT_PADDING;
    slots->whole = memory_resize(NULL, entries, sizeof *slots->whole);
    slots->remainder = memory_resize(NULL, entries, sizeof *slots->remainder);
    slots->present = memory_resize(NULL, entries, sizeof *slots->present);
  }
  bool has_room = slots->whole && slots->remainder && slots->present;
  if (has_room) {
    fill_slots(slots, rows, start, end, &dropouts);
  }
  memory_free(dropouts.list);
  return has_room && !watch_has_stopped(rows->watch);
}

void slots_free(Slots *slots) {
  memory_free(slots->whole);
  memory_free(slots->remainder);
  memory_free(slots->present);
}
