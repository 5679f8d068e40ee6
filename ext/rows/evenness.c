// A step s is uneven by |s - u| / (s + u). That is at most 1, so a long gap cannot outweigh the
// rest. Two thirds of both readings' steps are at most u: on a regular log it is the step, and on
// an irregular one it is long enough to tell against a reading that crowds two hours into one.
#include "rows/evenness.h"

#include "rows/sort.h"

enum { SAMPLED_STEPS = 4096 }; // of each reading, at most
#define CLOSE_CALL 1.25

bool copy_sorted_times(Rows *sorted, const Rows *rows, int64_t start) {
  bool ok = rows_reserve(sorted, rows_end(rows) - start);
  for (int64_t row = start; ok && row < rows_end(rows); row++) {
    ok = rows_append_timed(sorted, number_of(0), row_time(rows, row)) &&
         !watch_stops(rows->watch, row);
  }
  return ok && rows_sort(sorted);
}

// Takes the positive steps as times, to have them sorted.
static void sample_steps(Rows *sample, const Rows *rows, int64_t start) {
  int64_t stride = (rows_end(rows) - start) / SAMPLED_STEPS + 1;
  int64_t found = 0;
  for (int64_t row = start + 1; row < rows_end(rows) && !watch_stops(rows->watch, row); row++) {
    double step = fabs(row_step(rows, row));
    if (step > 0 && found++ % stride == 0) {
      rows_append_timed(sample, number_of(0), number_of(step));
    }
  }
}

// The sum has twice the digits, so that the same steps in another order tie.
static double unevenness(const Rows *rows, int64_t start, double usual) {
  Number total = number_of(0);
  bool are_all_equal = true;
  for (int64_t row = start + 1; row < rows_end(rows) && !watch_stops(rows->watch, row); row++) {
    double step = fabs(row_step(rows, row));
    number_accumulate(&total, number_of(fabs(step - usual) / (step + usual)));
    are_all_equal &= step > 0 && step == fabs(row_step(rows, start + 1));
  }
  return are_all_equal ? 0 : number_value(total);
}

bool is_more_even(const Rows *rows, int64_t start, const Rows *sorted, bool is_favoured,
                  bool *answer) {
  Rows sample = {.timed = true};
  bool ok = rows_reserve(&sample, 2 * lesser(sorted->count, SAMPLED_STEPS));
  if (ok) {
    sample_steps(&sample, rows, start);
    sample_steps(&sample, sorted, 0);
    ok = !watch_has_stopped(rows->watch) && rows_sort(&sample);
  }
  if (ok) {
    double usual = row_time(&sample, 2 * (sample.count - 1) / 3).high;
    double own = unevenness(rows, start, usual);
    double other = unevenness(sorted, 0, usual);
    *answer = is_favoured ? own <= CLOSE_CALL * other : own < other;
  }
  rows_free(&sample);
  return ok;
}
