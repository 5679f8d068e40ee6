#include "rows/spacing.h"

#include "base/memory.h"
#include "base/select.h"

#define DROPOUT_FACTOR 1.5

static bool median_step(const Rows *rows, int64_t start, int64_t end, double *median) {
  double *steps = memory_resize(NULL, end - start, sizeof *steps);
  if (!steps) {
    return false;
  }
  int64_t count = 0;
  for (int64_t row = start + 1; row < end && !watch_stops(rows->watch, row); row++) {
    steps[count] = row_step(rows, row);
    count += steps[count] > 0;
  }
  select_place(steps, count, count / 2, rows->watch);
  double below = count % 2 ? steps[count / 2] : 0;
  for (int64_t i = 0; count % 2 == 0 && i < count / 2; i++) {
    below = steps[i] > below ? steps[i] : below;
  }
  *median = count > 0 ? below / 2 + steps[count / 2] / 2 : NAN;
  memory_free(steps);
  return true;
}

static double mean_without_dropouts(const Rows *rows, int64_t start, int64_t end,
                                    const Spacing *spacing) {
  Number total = number_of(0);
  int64_t count = 0;
  for (int64_t row = start + 1; row < end && !watch_stops(rows->watch, row); row++) {
    if (row_step(rows, row) > 0 && !row_follows_dropout(spacing, rows, row)) {
      number_accumulate(&total, number_of(row_step(rows, row)));
      count++;
    }
  }
  return number_value(total) / (double)count;
}

bool spacing_of_rows(const Rows *rows, int64_t start, int64_t end, Spacing *spacing) {
  *spacing = (Spacing){.usual = NAN, .longest = INFINITY};
  double shortest = INFINITY;
  double longest = 0;
  int64_t count = 0;
  for (int64_t row = start + 1; row < end && !watch_stops(rows->watch, row); row++) {
    double step = row_step(rows, row);
    spacing->rounded = spacing->rounded || !is_whole(row_time(rows, row).high);
    shortest = step > 0 && step < shortest ? step : shortest;
    longest = step > longest ? step : longest;
    count += step > 0;
  }
  if (count == 0 || watch_has_stopped(rows->watch)) {
    return !watch_has_stopped(rows->watch);
  }
  Number first = row_time(rows, start);
  Number last = row_time(rows, end - 1);
  bool has_dropouts = longest > DROPOUT_FACTOR * shortest; // perhaps
  double median = shortest;
  if (has_dropouts && !median_step(rows, start, end, &median)) {
    return false;
  }
  spacing->rounded = spacing->rounded || !is_whole(first.high);
  // The cap is for a few times that lie far from the rest.
  spacing->slack = fmin(3 * DBL_EPSILON * fmax(fabs(first.high), fabs(last.high)), 1e-3 * median);
  spacing->longest = DROPOUT_FACTOR * median;
  spacing->usual = has_dropouts ? mean_without_dropouts(rows, start, end, spacing)
                                : number_minus(last, first) / (double)count;
  return !watch_has_stopped(rows->watch);
}
