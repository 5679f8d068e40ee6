#include "report/gross.h"

#include "base/select.h"

// Sizes are counted in half octaves, and three empty ones set the larger sizes apart.
enum { SIZE_CLASSES = 256, EMPTY_CLASSES = 3 };
#define ORDINARY_SHARE 0.6

static double typical_slope(const Trace *trace) {
  double slopes[255];
  int64_t count = lesser(trace->count - 1, COUNT_OF(slopes));
  for (int64_t i = 0; i < count; i++) {
    int64_t row = 1 + i * (trace->count - 1) / count;
    slopes[i] = (trace->value[row] - trace->value[row - 1]) /
                fmax(trace->time[row] - trace->time[row - 1], 1);
  }
  select_place(slopes, count, count / 2, NULL);
  return slopes[count / 2];
}

// 0 is for no difference at all. Across a gap, the level may have moved further.
static inline int size_class(const Trace *trace, double slope, int64_t last, int64_t row) {
  double steps = trace->time[row] - trace->time[last];
  double size = square(trace->value[row] - trace->value[last] - slope * steps);
  double spacing = steps / (double)(row - last);
  size /= spacing > 2 ? square(spacing / 2) : 1;
  if (size <= square(16 * trace->resolution) || steps > trace->longest) {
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

void mark_gross_events(Trace *trace) {
  double slope = typical_slope(trace);
  int ordinary = largest_ordinary_class(trace, slope);
  for (int64_t row = 1; row < trace->count && !watch_stops(trace->watch, row); row++) {
    if (size_class(trace, slope, row - 1, row) <= ordinary) {
      continue;
    }
    int64_t end = lesser(row + longest_spike(trace) + 1, trace->count);
    int64_t back = row + 1; // the row that returns
    while (back < end && size_class(trace, slope, row - 1, back) > ordinary + 1) {
      back++;
    }
    if (back < end) {
      for (; row < back; row++) {
        trace->marks[row] = MARK_SPIKE;
      }
    } else {
      trace->marks[row] = MARK_SHIFT;
    }
  }
}
