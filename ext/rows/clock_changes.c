#include "rows/clock_changes.h"

#include "base/calendar.h"
#include "base/memory.h"
#include "rows/evenness.h"

#define LONGEST_STEP_ACROSS (2 * NANOSECONDS_PER_HOUR)
enum { LATEST_HOUR_OF_CHANGE = 4, FIRST_SUNDAY = 3 }; // the second in days from 1970

// The clock reached a whole hour early on a Sunday in either hemisphere's autumn, and began the
// last hour again.
static bool repeats_an_hour(Number earlier, Number later) {
  double clock;
  int day = day_of_time(later, &clock);
  double hour = fmax(ceil((clock + number_minus(earlier, later)) / NANOSECONDS_PER_HOUR), 1);
  if ((day - FIRST_SUNDAY) % 7 != 0 || hour > LATEST_HOUR_OF_CHANGE ||
      clock < (hour - 1) * NANOSECONDS_PER_HOUR) {
    return false;
  }
  int month = date_of_day(day).month;
  return (month >= 2 && month <= 4) || (month >= 9 && month <= 11);
}

double clock_setback(TimeKind kind, Number earlier, Number later, double since_last) {
  double setback = kind == TIME_DATE ? NANOSECONDS_PER_HOUR : NANOSECONDS_PER_DAY;
  double across = number_minus(later, earlier) + setback;
  bool fits = kind != TIME_NUMBER && across > 0 && across <= fmin(setback, LONGEST_STEP_ACROSS);
  if (fits && kind == TIME_DATE) {
    fits = since_last > NANOSECONDS_PER_DAY && is_on_calendar(later) &&
           repeats_an_hour(earlier, later);
  }
  return fits ? setback : 0;
}

static bool rows_have(const Rows *rows, int64_t row) {
  return row >= rows->first && row < rows_end(rows);
}

// Of the step that ends at this row.
static bool is_lone_tie_in_hourly_rows(const Rows *rows, int64_t row) {
  int ties = 0;
  bool hourly = false;
  for (int64_t near = greater(row - 2, rows->first + 1); near <= row + 2 && rows_have(rows, near);
       near++) {
    ties += row_step(rows, near) == 0;
    hourly |= is_hourly(row_step(rows, near));
  }
  return hourly && ties == 1;
}

// One look at the rows, oldest first.
typedef struct {
  Rows *rows;
  int64_t from;
  int direction;
  int64_t known; // how many changes there were before it
  double setback;
} ClockWalk;

typedef enum { CLOCK_EXPLAINS, CLOCK_DOES_NOT_EXPLAIN, CLOCK_OUT_OF_MEMORY } ClockVerdict;

static ClockVerdict find_changes(ClockChanges *changes, ClockWalk *walk) {
  const Rows *rows = walk->rows;
  Number lead = number_of(changes->lead);
  for (int64_t row = walk->from; rows_have(rows, row) && !watch_stops(rows->watch, row);
       row += walk->direction) {
    Number earlier = row_time(rows, row - walk->direction);
    Number later = row_time(rows, row);
    if (number_less(earlier, later)) {
      continue;
    }
    Number real =
        number_add(later, number_of((double)(changes->count - walk->known) * walk->setback));
    double since_last =
        changes->count ? number_minus(real, changes->list[changes->count - 1].time) : INFINITY;
    double setback = clock_setback(rows->time_kind, number_subtract(earlier, lead),
                                   number_subtract(later, lead), since_last);
    if (!number_less(later, earlier) &&
        (setback == 0 || !is_lone_tie_in_hourly_rows(rows, row + (walk->direction < 0)))) {
      continue;
    }
    if (setback == 0) {
      changes->count = walk->known;
      return CLOCK_DOES_NOT_EXPLAIN;
    }
    void *list = memory_reserve(changes->list, &changes->capacity, changes->count + 1,
                                sizeof *changes->list);
    if (!list) {
      return CLOCK_OUT_OF_MEMORY;
    }
    changes->list = list;
    changes->list[changes->count].row = row;
    changes->list[changes->count].time = number_add(real, number_of(setback));
    changes->count++;
    walk->setback = setback;
  }
  return CLOCK_EXPLAINS;
}

static bool shift_times(const ClockChanges *changes, const ClockWalk *walk, double per_change) {
  Rows *rows = walk->rows;
  int64_t next = walk->known;
  bool ok = true;
  for (int64_t row = changes->list[next].row; ok && rows_have(rows, row); row += walk->direction) {
    next += next < changes->count && changes->list[next].row == row;
    Number shift = number_of((double)(next - walk->known) * per_change);
    ok = row_set_time(rows, row, number_add(row_time(rows, row), shift)) &&
         !watch_stops(rows->watch, row);
  }
  return ok;
}

bool clock_undo_changes(ClockChanges *changes, Rows *rows, int64_t first_doubt, bool can_sort) {
  ClockWalk walk = {rows, first_doubt, 1, changes->count, 0};
  ClockVerdict verdict = find_changes(changes, &walk);
  if (verdict == CLOCK_DOES_NOT_EXPLAIN && can_sort) {
    walk.from = rows_end(rows) - 2;
    walk.direction = -1;
    verdict = find_changes(changes, &walk);
  }
  if (verdict == CLOCK_OUT_OF_MEMORY || changes->count == walk.known) {
    return verdict != CLOCK_OUT_OF_MEMORY;
  }
  int64_t start = can_sort ? rows->first : greater(rows->first, first_doubt - NEIGHBOURING_STEPS);
  Rows sorted = {.timed = true, .watch = rows->watch};
  bool keep_order = false;
  bool ok = copy_sorted_times(&sorted, rows, start) && shift_times(changes, &walk, walk.setback) &&
            is_more_even(rows, start, &sorted, !can_sort, &keep_order) &&
            (keep_order || shift_times(changes, &walk, -walk.setback));
  rows_free(&sorted);
  changes->count = keep_order ? changes->count : walk.known;
  changes->lead = changes->count ? (double)changes->count * walk.setback : 0;
  return ok;
}

Number clock_shown_time(const ClockChanges *changes, Number time) {
  int64_t passed = 0;
  for (int64_t end = changes->count; passed < end;) {
    int64_t middle = (passed + end) / 2;
    if (number_less(time, changes->list[middle].time)) {
      end = middle;
    } else {
      passed = middle + 1;
    }
  }
  return passed ? number_subtract(
                      time, number_of(changes->lead / (double)changes->count * (double)passed))
                : time;
}
