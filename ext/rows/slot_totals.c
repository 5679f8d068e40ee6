#include "rows/slot_totals.h"

#include "base/memory.h"

// What the values are measured from: a line through the first.
typedef struct {
  Number origin;
  double scale;        // a power of two that brings their distances from the origin below 2
  bool has_gaps;       // some slot lacks a value
  int64_t first, last; // the slots that have one, before any was cut
  Number slope;        // after scaling
} Baseline;

// A quarter of the value, which cannot overflow in a difference.
static inline Number quarter(const Rows *rows, int64_t row) {
  return number_scale(row_value(rows, row), 0.25);
}

static inline Number scaled_distance(const Baseline *line, const Rows *rows, int64_t row) {
  return number_scale(number_subtract(quarter(rows, row), line->origin), line->scale);
}

static inline int64_t uncut_slot(const SlotStretch *stretch, int64_t row) {
  return stretch->slot + stretch->cut + (row - stretch->row);
}

static Baseline flat_baseline(const Slots *slots) {
  const Rows *rows = slots->rows;
  int64_t start = slots->stretches->row;
  int64_t end = slots->stretches[slots->stretch_count].row;
  int64_t row = start;
  while (row < end - 1 && row_is_missing(rows, row)) {
    row++;
  }
  Baseline line = {quarter(rows, row), .has_gaps = row > start || slots->stretch_count > 1};
  double largest = 0;
  for (; row < end && !watch_stops(rows->watch, row); row++) {
    double distance = fabs(number_minus(quarter(rows, row), line.origin));
    largest = distance > largest ? distance : largest;
    line.has_gaps |= isnan(distance);
  }
  line.scale = 1 / power_of_two_above(largest / 2);
  return line;
}

// In double-double, since the drift may be far larger than the noise.
static void fit_slope(Baseline *line, const Slots *slots) {
  const Rows *rows = slots->rows;
  const SlotStretch *stretch = slots->stretches;
  int64_t end = stretch[slots->stretch_count].row;
  double n = 0;
  struct {
    Number u, y, uu, uy;
  } sum = {0};
  for (int64_t row = stretch->row; row < end && !watch_stops(rows->watch, row); row++) {
    stretch += row == stretch[1].row;
    if (!row_is_missing(rows, row)) {
      line->last = uncut_slot(stretch, row);
      line->first = n++ > 0 ? line->first : line->last;
      double u = (double)(line->last - line->first);
      Number y = scaled_distance(line, rows, row);
      number_accumulate(&sum.u, number_of(u));
      number_accumulate(&sum.y, y);
      number_accumulate(&sum.uu, exact_product(u, u));
      number_accumulate(&sum.uy, number_times(y, u));
    }
  }
  if (n > 1) {
    Number centre = number_divide(sum.u, number_of(n));
    line->slope = number_divide(number_subtract(sum.uy, number_multiply(centre, sum.y)),
                                number_subtract(sum.uu, number_multiply(centre, sum.u)));
  }
}

static void add_up_slots(SlotTotals *totals, const Slots *slots, Baseline line) {
  const Rows *rows = slots->rows;
  const SlotStretch *stretch = slots->stretches;
  int64_t end = stretch[slots->stretch_count].row;
  double rise = fabs(line.slope.high) * (double)(line.last - line.first);
  double units = 0x1p49 / power_of_two_above((double)slots_rows(slots) * (1 + rise / 2));
  totals->unit_exponent = 2 - ilogb(line.scale) - ilogb(units);

  double whole = 0;
  double remainder = 0;
  int32_t present = 0;
  for (int64_t slot = 0, row = stretch->row;
       slot <= slots->count + SLOT_PADDING && !watch_stops(rows->watch, slot); slot++) {
    totals->whole[slot] = whole;
    totals->remainder[slot] = remainder;
    totals->present[slot] = present;
    if (row == stretch[1].row) {
      if (row == end || slot < stretch[1].slot) {
        continue;
      }
      stretch++;
    }
    if (!row_is_missing(rows, row)) {
      Number value = scaled_distance(&line, rows, row);
      if (rise > 0) {
        double along = (double)(uncut_slot(stretch, row) - line.first);
        value = number_subtract(value, number_times(line.slope, along));
      }
      value = number_scale(value, units);
      double rounded = (value.high + 0x1.8p52) - 0x1.8p52;
      whole += rounded;
      remainder += (value.high - rounded) + value.low;
      present++;
    }
    row++;
  }
}

bool slot_totals_of(SlotTotals *totals, const Slots *slots, bool level) {
  int64_t entries = slots->count + 1 + SLOT_PADDING;
  totals->whole = memory_resize(NULL, entries, sizeof *totals->whole);
  totals->remainder = memory_resize(NULL, entries, sizeof *totals->remainder);
  totals->present = memory_resize(NULL, entries, sizeof *totals->present);
  if (!totals->whole || !totals->remainder || !totals->present) {
    return false;
  }
  Baseline line = flat_baseline(slots);
  if (level && line.has_gaps) {
    fit_slope(&line, slots);
  }
  if (!watch_has_stopped(slots->rows->watch)) {
    add_up_slots(totals, slots, line);
  }
  return !watch_has_stopped(slots->rows->watch);
}

void slot_totals_free(SlotTotals *totals) {
  memory_free(totals->whole);
  memory_free(totals->remainder);
  memory_free(totals->present);
}
