#include "report/units.h"

#include "base/calendar.h"
#include "base/memory.h"
#include "report/sample.h"

#define LARGEST_VALUE 1e100 // so that squares add up
#define LONGEST_STEP 1e9    // that is counted, so that a phase keeps its digits

// A quarter, since a difference of whole values may overflow.
static inline Number quarter_value(const Rows *rows, int64_t row) {
  return number_scale(row_value(rows, row), 0.25);
}

static void choose_units(Trace *trace, Units *units, const Source *source) {
  const Rows *rows = &source->frame->rows;
  const Spacing *spacing = &source->spacing;
  Reservoir values = {0};
  Reservoir changes = {0};
  Reservoir steps = {0};
  bool are_whole = true; // and so exact, whatever their size
  int64_t last = -1;
  EACH_SOURCE_ROW(row, source) {
    if (row_is_missing(rows, row)) {
      continue;
    }
    Number value = quarter_value(rows, row);
    units->has_negatives |= value.high < 0;
    are_whole = are_whole && is_whole(4 * value.high);
    reservoir_offer(&values, value.high);
    last = last < 0 ? row : last;
    double change = fabs(number_minus(value, quarter_value(rows, last)));
    double step = number_minus(row_time(rows, row), row_time(rows, last));
    if (change > 4 * DBL_EPSILON * fabs(value.high) * !is_whole(4 * value.high)) {
      reservoir_offer(&changes, change);
    }
    if (step > 0) {
      reservoir_offer(&steps, step);
    }
    last = row;
  }
  units->origin = reservoir_quantile(&values, 0.5);
  double zero = are_whole && changes.kept ? units->origin : 0;
  double size = fmax(fabs(reservoir_quantile(&values, 0.25) - zero),
                     fabs(reservoir_quantile(&values, 0.75) - zero));
  units->scale = changes.kept ? reservoir_quantile(&changes, 0.5) : fmax(size, DBL_MIN);
  // A column that is filled in every tenth row has a step of its own. Where many steps are the
  // same, a few odd ones do not change it.
  double short_step = reservoir_quantile(&steps, 0.25);
  bool are_tied = reservoir_quantile(&steps, 0.5) == short_step && !spacing->rounded;
  double step =
      are_tied ? short_step : spacing->usual * fmax(round(short_step / spacing->usual), 1);
  units->step = steps.kept && isfinite(step) ? step : NAN;
  trace->resolution = clamp(8 * DBL_EPSILON * (size / units->scale), 1e-10, 1e-3);
}

static CivilDate date_of_time(Number time, double *hours) {
  return date_of_day(day_of_time(time, hours));
}

static int month_of(CivilDate date) {
  return 12 * (date.year + 400) + date.month - 1;
}

// The date in that month, or else its last day.
static CivilDate date_in_month(int month, int day) {
  CivilDate date = {month / 12 - 400, month % 12 + 1, day};
  while (!date_exists(date)) {
    date.day--;
  }
  return date;
}

// Months are uneven in seconds, and even in the calendar. They count if all times fall on one day
// of the month, where 31 is for the last. Returns how many make a step, or 0.
static int count_in_months(Units *units, const Source *source, Number last) {
  const Rows *rows = &source->frame->rows;
  double hours;
  int months = (int)fmin(round(units->step / NANOSECONDS_PER_MONTH), 1200);
  int earliest = 1;
  int latest = 31;
  EACH_SOURCE_ROW(row, source) {
    if (months == 0 || !is_on_calendar(row_time(rows, row))) {
      return 0;
    }
    CivilDate date = date_of_time(row_time(rows, row), &hours);
    earliest = (int)greater(earliest, date.day);
    latest = date.day < date_in_month(month_of(date), latest).day ? date.day : latest;
    if (earliest > latest) {
      return 0;
    }
  }
  int month = month_of(date_of_time(last, &hours));
  units->next_time = exact_sum(midnight_of(date_in_month(month + months, latest)), hours);
  units->step = months * NANOSECONDS_PER_MONTH;
  return months;
}

// From the row before. Whole, if only the rounding of the times says otherwise.
static double steps_to(const Source *source, int64_t row, double step, int months) {
  const Rows *rows = &source->frame->rows;
  if (months > 0) {
    double hours;
    return (month_of(date_of_time(row_time(rows, row), &hours)) -
            month_of(date_of_time(row_time(rows, row - 1), &hours))) /
           (double)months;
  }
  double steps = row_step(rows, row) / step;
  if (steps == 1 || !(steps < LONGEST_STEP)) {
    return steps == 1 || isnan(step) ? 1 : LONGEST_STEP;
  }
  double doubt = 1e-12 + spacing_rounding(&source->spacing, row_time(rows, row).high) / step;
  double whole = (double)(int64_t)(steps + 0.5);
  return fabs(steps - whole) <= fmin(doubt, 1e-3) * whole ? whole : steps;
}

static void fill_trace(Trace *trace, Units *units, const Source *source) {
  const Rows *rows = &source->frame->rows;
  Number last = frame_shown_time(source->frame, source->end - 1);
  units->next_time = number_add(last, number_of(units->step));
  bool is_dated = rows->time_kind != TIME_NUMBER && !isnan(units->step);
  int months = is_dated && rows->time_kind == TIME_DATE ? count_in_months(units, source, last) : 0;
  units->day = is_dated ? NANOSECONDS_PER_DAY / units->step : 0;
  double time = 0;
  double setback = 0;
  int64_t valued = 0;
  int64_t blank = trace->count;
  EACH_SOURCE_ROW(row, source) {
    time += row > source->start ? steps_to(source, row, units->step, months) : 0;
    int64_t place = row_is_missing(rows, row) ? blank++ : valued++;
    if (trace->clock != trace->time) {
      setback =
          number_minus(row_time(rows, row), frame_shown_time(source->frame, row)) / units->step;
    }
    trace->clock[place] = time - setback;
    trace->time[place] = time;
    trace->is_on_steps &= is_whole(time) && is_whole(setback);
    if (place < trace->count) {
      trace->covered += place ? fmin(time - trace->time[place - 1], (double)trace->count) : 0;
      trace->value[place] = trace->measured[place] =
          clamp(number_minus(quarter_value(rows, row), number_of(units->origin)) / units->scale,
                -LARGEST_VALUE, LARGEST_VALUE);
    }
  }
  trace->clock[blank] = time + 1 - setback;
  trace->time[blank] = time + 1;
  trace->covered = fmax(trace->covered, 1);
}

static inline double second_difference(const double *x, int64_t row) {
  return row > 1 ? fabs(x[row] - 2 * x[row - 1] + x[row - 2]) : 0;
}

// The least first or second difference, if it is habitual and the other small ones are its
// multiples.
static double find_grid(const Trace *trace) {
  const double *x = trace->measured;
  double least = INFINITY;
  for (int64_t i = 1; i < trace->count && !watch_stops(trace->watch, i); i++) {
    double first = fabs(x[i] - x[i - 1]);
    double second = second_difference(x, i);
    double rounding = 1e-3 * first + 4 * trace->resolution; // of 32-bit floats too
    least = first > rounding && first < least ? first : least;
    least = second > rounding && second < least ? second : least;
  }
  int64_t uses = 0;
  for (int64_t i = 1; i < trace->count && !watch_stops(trace->watch, i); i++) {
    double first = fabs(x[i] - x[i - 1]) / least;
    double second = second_difference(x, i) / least;
    if (first < 20 && fabs(first - (int)(first + 0.5)) > 2e-3 * (first + 1)) {
      return 0;
    }
    // The even steps of a line show no grid.
    uses += first > 0.5 && second > 0.5 && (first < 1.5 || second < 1.5);
  }
  return uses >= lesser(HABITUAL, trace->count / 4 + 1) ? least : 0;
}

bool trace_of_rows(Trace *trace, Units *units, const Source *source) {
  const Frame *frame = source->frame;
  int64_t count = source->values;
  int64_t extent = source->end - source->start + 1;
  *trace = (Trace){count,
                   extent,
                   .time = memory_zeroed(extent, sizeof(double)),
                   .measured = memory_resize(NULL, count, sizeof(double)),
                   .cycle = memory_zeroed(extent, sizeof(double)),
                   .value = memory_resize(NULL, count, sizeof(double)),
                   .marks = memory_zeroed(count, 1),
                   .is_on_steps = true,
                   .watch = frame->rows.watch};
  trace->clock = frame->clock.count > 0 && frame->rows.time_kind == TIME_DATE
                     ? memory_zeroed(extent, sizeof(double))
                     : trace->time;
  if (!trace->time || !trace->clock || !trace->measured || !trace->cycle || !trace->value ||
      !trace->marks) {
    return false;
  }
  choose_units(trace, units, source);
  if (!watch_has_stopped(trace->watch)) {
    fill_trace(trace, units, source);
  }
  trace->grid = watch_has_stopped(trace->watch) ? 0 : find_grid(trace);
  return !watch_has_stopped(trace->watch);
}
