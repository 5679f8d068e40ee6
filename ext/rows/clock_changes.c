#include "rows/clock_changes.h"

#include "base/memory.h"

#define LONGEST_STEP_ACROSS (2 * NANOSECONDS_PER_HOUR)
enum { LATEST_HOUR_OF_CHANGE = 4, FIRST_SUNDAY = 3 }; // the second in days from 1970

// The clock reached a whole hour early on a Sunday, and began the last hour again.
static bool repeats_an_hour(Number earlier, Number later) {
  double day = floor(later.high / NANOSECONDS_PER_DAY);
  Number midnight = number_of(day * NANOSECONDS_PER_DAY);
  double hour = fmax(ceil(number_minus(earlier, midnight) / NANOSECONDS_PER_HOUR), 1);
  return ((int64_t)day - FIRST_SUNDAY) % 7 == 0 && hour <= LATEST_HOUR_OF_CHANGE &&
         number_minus(later, midnight) >= (hour - 1) * NANOSECONDS_PER_HOUR;
}

double clock_setback(TimeKind kind, Number earlier, Number later) {
  double setback = kind == TIME_DATE ? NANOSECONDS_PER_HOUR : NANOSECONDS_PER_DAY;
  double step = number_minus(later, earlier);
  bool fits = kind != TIME_NUMBER && step <= 0 && step + setback > 0 &&
              step + setback <= LONGEST_STEP_ACROSS;
  return fits && (kind == TIME_OF_DAY || repeats_an_hour(earlier, later)) ? setback : 0;
}

typedef struct {
  double shortest, longest; // of the positive steps
  bool has_tie;
} Neighbours;

// Ties do not count towards the number, since a logger may stamp many rows alike.
static void look_at_steps(Neighbours *near, const Rows *rows, int64_t row, int direction,
                          bool across_tie) {
  int found = 0;
  for (row += direction; row > rows->first && row < rows_end(rows); row += direction) {
    double step = row_step(rows, row);
    near->has_tie |= step == 0;
    if (step > 0) {
      near->shortest = fmin(near->shortest, step);
      near->longest = fmax(near->longest, step);
      found++;
    }
    if (found == NEIGHBOURING_STEPS || (across_tie && near->has_tie)) {
      return;
    }
  }
}

static bool is_like_its_neighbours(const Rows *rows, int64_t row, double setback) {
  double back = -row_step(rows, row);
  double across = setback - back;
  Neighbours near = {INFINITY, 0, false};
  look_at_steps(&near, rows, row, -1, back == 0);
  look_at_steps(&near, rows, row, 1, back == 0);
  // So short a step back may be a swapped or repeated row, unless all steps are as long as this.
  bool may_be_a_slip =
      back < across && (across > 1.5 * near.shortest || (back == 0 && near.has_tie));
  return !may_be_a_slip && across >= near.shortest / LIKE_STEP_FACTOR &&
         across <= near.longest * LIKE_STEP_FACTOR;
}

typedef struct {
  int64_t *rows; // the first after each change
  int64_t count, capacity;
  double setback;
} ClockChanges;

static ClockVerdict find_changes(ClockChanges *changes, const Rows *rows, int64_t row,
                                 bool is_local, double lead) {
  Number last = number_of(-INFINITY); // the time of the last change
  for (; row < rows_end(rows) && !watch_stops(rows->watch, row); row++) {
    if (row_step(rows, row) > 0) {
      continue;
    }
    Number earlier = number_subtract(row_time(rows, row - 1), number_of(lead));
    Number later = number_subtract(row_time(rows, row), number_of(lead));
    double setback = clock_setback(rows->time_kind, earlier, later);
    bool cannot_change =
        rows->time_kind == TIME_DATE && (!is_local || later.high - last.high < NANOSECONDS_PER_DAY);
    if (setback == 0 || cannot_change || !is_like_its_neighbours(rows, row, setback)) {
      if (row_step(rows, row) < 0) {
        return CLOCK_DOES_NOT_EXPLAIN;
      }
      continue;
    }
    int64_t *found =
        memory_reserve(changes->rows, &changes->capacity, changes->count + 1, sizeof *found);
    if (!found) {
      return CLOCK_OUT_OF_MEMORY;
    }
    found[changes->count++] = row;
    changes->rows = found;
    changes->setback = setback;
    last = later;
  }
  return CLOCK_EXPLAINS;
}

ClockVerdict clock_undo_changes(Rows *rows, int64_t row, bool is_local, double *lead) {
  ClockChanges changes = {0};
  ClockVerdict verdict = find_changes(&changes, rows, row, is_local, *lead);
  int64_t passed = 0;
  for (; verdict == CLOCK_EXPLAINS && changes.count > 0 && row < rows_end(rows) &&
         !watch_stops(rows->watch, row);
       row++) {
    passed += passed < changes.count && changes.rows[passed] == row;
    Number time = number_add(row_time(rows, row), number_of((double)passed * changes.setback));
    verdict = row_set_time(rows, row, time) ? verdict : CLOCK_OUT_OF_MEMORY;
  }
  *lead += (double)passed * changes.setback;
  memory_free(changes.rows);
  return verdict;
}
