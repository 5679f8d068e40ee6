// What shows without a model, and would spoil any: a code such as -999, or a series that idles.
#include "report/explain.h"

#include "report/sample.h"

#include <string.h>

// Sizes are counted in half octaves, and three empty ones set the larger sizes apart.
enum { SIZE_CLASSES = 256, EMPTY_CLASSES = 3 };
#define ORDINARY_SHARE 0.6 // a clear majority

enum { FEWEST_IN_LEVEL_AT_END = 3, FEWEST_BURSTS = 3 };

static double slope_at(const Trace *trace, int64_t row) {
  double steps = trace->time[row] - trace->time[row - 1];
  return (trace->value[row] - trace->value[row - 1]) / (steps > 1 ? steps : 1);
}

static double typical_slope(const Trace *trace) {
  Reservoir slopes = {0};
  for (int64_t row = 1; row < trace->count && !watch_stops(trace->watch, row); row++) {
    reservoir_offer(&slopes, slope_at(trace, row));
  }
  return reservoir_quantile(&slopes, 0.5);
}

// 0 is for no difference at all. Across a gap, the level may have moved further.
static inline int size_class(const Trace *trace, double slope, int64_t last, int64_t row) {
  double steps = trace->time[row] - trace->time[last];
  double size = square(trace->value[row] - trace->value[last] - slope * steps);
  double spacing = steps / (double)(row - last);
  size /= spacing > 2 ? square(spacing / 2) : 1;
  if (size <= square(16 * trace->resolution)) {
    return 0;
  }
  double grid = square(trace->grid);
  union {
    double real;
    int64_t bits;
  } scaled = {(size > grid ? size : grid) * 1.1}; // off the edge of a class, where the unit lies
  return (int)lesser(greater((scaled.bits >> 52) - 1023 + SIZE_CLASSES / 2, 1), SIZE_CLASSES - 1);
}

static int largest_ordinary_class(const Trace *trace, double slope) {
  int64_t counts[SIZE_CLASSES] = {0};
  for (int64_t row = 1; row < trace->count && !watch_stops(trace->watch, row); row++) {
    counts[size_class(trace, slope, row - 1, row)]++;
  }
  int64_t moves = trace->count - 1 - counts[0];
  if (moves < HABITUAL && moves < counts[0] && trace->grid == 0) {
    return 0;
  }
  int largest = 0;
  int64_t ordinary = 0;
  for (int size = 1; size < SIZE_CLASSES; size++) {
    if ((double)ordinary >= ORDINARY_SHARE * (double)moves && size > largest + EMPTY_CLASSES) {
      break;
    }
    ordinary += counts[size];
    largest = counts[size] ? size : largest;
  }
  return largest;
}

// A steep stretch is no event: each of its differences is like the next or the last.
static bool is_ordinary(const Trace *trace, double slope, int ordinary, int64_t row) {
  return size_class(trace, slope, row - 1, row) <= ordinary ||
         (row > 1 && size_class(trace, slope_at(trace, row - 1), row - 1, row) <= ordinary + 1) ||
         (row + 1 < trace->count &&
          size_class(trace, slope_at(trace, row + 1), row - 1, row) <= ordinary + 1);
}

void mark_gross_events(Trace *trace) {
  double slope = typical_slope(trace);
  int ordinary = largest_ordinary_class(trace, slope);
  memset(trace->marks, MARK_NONE, (size_t)trace->count);
  int64_t shifts = 0;
  for (int64_t row = 1; row < trace->count && !watch_stops(trace->watch, row); row++) {
    if (is_ordinary(trace, slope, ordinary, row)) {
      continue;
    }
    int64_t end = lesser(row + longest_spike(trace) + 1, trace->count);
    int64_t back = row + 1; // the row that returns
    while (back < end && size_class(trace, slope, row - 1, back) > ordinary + 1) {
      back++;
    }
    if (back < end) {
      for (; row < back; row++) {
        trace->marks[row] = MARK_GROSS;
      }
    } else {
      trace->marks[row] = MARK_SHIFT;
      shifts++;
    }
  }
  if (shifts > HABITUAL / 2 && HABITUAL * shifts > trace->count) { // as in a sawtooth
    memset(trace->marks, MARK_NONE, (size_t)trace->count);
  }
  spike_short_levels(trace, MARK_GROSS);
}

void spike_short_levels(Trace *trace, Mark spike) {
  int64_t kept = kept_rows(trace);
  for (int64_t start = 0, end; start < trace->count; start = end) {
    end = next_shift(trace, start);
    int64_t longest =
        start > 0 && end < trace->count ? longest_spike(trace) : FEWEST_IN_LEVEL_AT_END - 1;
    int64_t rows = 0;
    for (int64_t row = start; row < end && rows <= longest; row++) {
      rows += !is_left_out(trace, row);
    }
    if (rows <= longest && 2 * (kept - rows) > trace->count) {
      memset(trace->marks + start, (int)spike, (size_t)(end - start));
      kept -= rows;
    }
  }
  int64_t first = next_kept(trace, -1, 1);
  if (first < trace->count) {
    trace->marks[first] = MARK_NONE; // it has nothing to shift from
  }
}

Idling idling_of(const Trace *trace) {
  const double *x = trace->measured;
  Reservoir others = {0};
  int64_t bursts = 0;
  int64_t above = 0;
  int64_t changes = 0;
  EACH_ROW(row, trace) {
    if (x[row] != 0) {
      reservoir_offer(&others, x[row]);
      above += x[row] > 0;
      bursts += row == 0 || x[row - 1] == 0;
      changes += row > 0 && x[row] != x[row - 1];
    }
  }
  Idling idling = {1 - (double)others.offered / (double)trace->count,
                   reservoir_quantile(&others, 2 * above > others.offered ? 0.9 : 0.1)};
  bool idles = idling.share > ORDINARY_SHARE && changes >= HABITUAL && bursts >= FEWEST_BURSTS &&
               HABITUAL * lesser(above, others.offered - above) < others.offered &&
               fabs(reservoir_quantile(&others, 0.5)) > 1.5 * trace->grid;
  return idles ? idling : (Idling){0};
}
