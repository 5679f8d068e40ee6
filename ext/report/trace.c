#include "report/trace.h"

#include "base/memory.h"
#include "base/select.h"

#define LARGEST_VALUE 1e100 // so that squares add up

// A sample of the numbers that it is offered. All zeros is empty.
enum { SAMPLE_ROOM = 255 };
typedef struct {
  double numbers[SAMPLE_ROOM];
  int64_t offered, kept;
  uint64_t scatter;
} Reservoir;

// Vitter's algorithm R, with a fixed sequence for chance.
static void reservoir_offer(Reservoir *reservoir, double number) {
  reservoir->scatter = next_scatter(reservoir->scatter);
  uint64_t place = reservoir->kept < SAMPLE_ROOM
                       ? (uint64_t)reservoir->kept++
                       : (reservoir->scatter >> 32) * (uint64_t)(reservoir->offered + 1) >> 32;
  reservoir->offered++;
  if (place < SAMPLE_ROOM) {
    reservoir->numbers[place] = number;
  }
}

// 0 if it is empty.
static double reservoir_quantile(Reservoir *reservoir, double share) {
  int64_t place = (int64_t)(share * (double)(reservoir->kept - 1));
  select_place(reservoir->numbers, reservoir->kept, place, NULL);
  return reservoir->numbers[place];
}

static inline Number quarter_value(const Rows *rows, int64_t row) {
  return number_scale(row_value(rows, row), 0.25);
}

// Typical figures are medians, so that no wild value decides them.
static void choose_units(Trace *trace, Units *units, const Rows *rows, int64_t start, int64_t end,
                         const Spacing *spacing) {
  Reservoir values = {0};
  Reservoir changes = {0};
  Reservoir steps = {0};
  bool are_whole = true; // and so exact, whatever their size
  for (int64_t row = start, last = -1; row < end && !watch_stops(rows->watch, row); row++) {
    if (row_is_missing(rows, row)) {
      continue;
    }
    are_whole = are_whole && is_whole(row_value(rows, row).high);
    reservoir_offer(&values, quarter_value(rows, row).high);
    if (last >= 0) {
      double change = fabs(number_minus(quarter_value(rows, row), quarter_value(rows, last)));
      double step = number_minus(row_time(rows, row), row_time(rows, last));
      if (change > 4 * DBL_EPSILON * fabs(quarter_value(rows, row).high) ||
          (change > 0 && is_whole(row_value(rows, row).high))) {
        reservoir_offer(&changes, change);
      }
      if (step > 0) {
        reservoir_offer(&steps, step);
      }
    }
    last = row;
  }
  units->origin = reservoir_quantile(&values, 0.5);
  double zero = are_whole && changes.kept ? units->origin : 0;
  double size = fmax(fabs(reservoir_quantile(&values, 0.25) - zero),
                     fabs(reservoir_quantile(&values, 0.75) - zero));
  units->scale = changes.kept ? reservoir_quantile(&changes, 0.5) : fmax(size, DBL_MIN);
  // A column that is filled in every tenth row has a step of its own.
  units->step =
      steps.kept && isfinite(spacing->usual)
          ? spacing->usual * fmax(round(reservoir_quantile(&steps, 0.25) / spacing->usual), 1)
          : NAN;
  trace->resolution = clamp(8 * DBL_EPSILON * (size / units->scale), 1e-10, 1e-3);
}

// Whole, if only the rounding of the times says otherwise.
static double steps_between(const Units *units, const Spacing *spacing, Number earlier,
                            Number later) {
  if (isnan(units->step)) {
    return 1;
  }
  double steps = number_minus(later, earlier) / units->step;
  if (steps == 1 || !(steps < LONGEST_STEP)) {
    return steps == 1 ? 1 : LONGEST_STEP;
  }
  double doubt = 1e-12 + spacing_rounding(spacing, later.high) / units->step;
  double whole = (double)(int64_t)(steps + 0.5);
  return fabs(steps - whole) <= fmin(doubt, 1e-3) * whole ? whole : steps;
}

static void fill_trace(Trace *trace, const Units *units, const Rows *rows, int64_t start,
                       int64_t end, const Spacing *spacing) {
  double time = 0;
  for (int64_t row = start, last = -1, i = 0; row < end && !watch_stops(rows->watch, row); row++) {
    if (row_is_missing(rows, row)) {
      continue;
    }
    double step =
        last < 0 ? 0 : steps_between(units, spacing, row_time(rows, last), row_time(rows, row));
    time += step;
    trace->covered += step <= trace->longest ? step : 0;
    trace->time[i] = time;
    trace->value[i] = trace->measured[i] =
        clamp(number_minus(quarter_value(rows, row), number_of(units->origin)) / units->scale,
              -LARGEST_VALUE, LARGEST_VALUE);
    last = row;
    i++;
  }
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
    if (first < 20 && fabs(first - round(first)) > 2e-3 * (first + 1)) {
      return 0;
    }
    // The even steps of a line show no grid.
    uses += first > 0.5 && second > 0.5 && (first < 1.5 || second < 1.5);
  }
  return uses >= lesser(HABITUAL, trace->count / 4 + 1) ? least : 0;
}

bool trace_of_rows(Trace *trace, Units *units, const Rows *rows, int64_t start, int64_t end,
                   int64_t count, const Spacing *spacing) {
  *trace = (Trace){count,
                   .time = memory_resize(NULL, count, sizeof(double)),
                   .measured = memory_resize(NULL, count, sizeof(double)),
                   .value = memory_resize(NULL, count, sizeof(double)),
                   .marks = memory_zeroed(count, 1),
                   .longest = (double)count,
                   .watch = rows->watch};
  if (!trace->time || !trace->measured || !trace->value || !trace->marks) {
    return false;
  }
  choose_units(trace, units, rows, start, end, spacing);
  if (!watch_has_stopped(trace->watch)) {
    fill_trace(trace, units, rows, start, end, spacing);
  }
  trace->grid = watch_has_stopped(trace->watch) ? 0 : find_grid(trace);
  return !watch_has_stopped(trace->watch);
}

void trace_free(Trace *trace) {
  memory_free(trace->time);
  memory_free(trace->measured);
  memory_free(trace->value);
  memory_free(trace->marks);
}

int64_t count_marks(const Trace *trace, Mark mark) {
  int64_t count = 0;
  for (int64_t row = 0; row < trace->count; row++) {
    count += trace->marks[row] == mark;
  }
  return count;
}
