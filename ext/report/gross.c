// What shows without a model, and would spoil any: a code such as -999, or a series that idles.
#include "report/explain.h"

enum { SIZE_CLASSES = 256 }; // half octaves
enum { FEWEST_IN_LEVEL_AT_END = 3 };

static inline double slope_at(const Trace *trace, int64_t row) {
  if (row == 0 || row == trace->count) {
    return 0;
  }
  double steps = trace->time[row] - trace->time[row - 1];
  return (trace->value[row] - trace->value[row - 1]) / (steps > 1 ? steps : 1);
}

// Of a difference, or of what the slope before or after it leaves if that is less: a steep stretch
// is no event. Across a gap, the level may have moved further. 0 is for no difference at all.
static inline int size_class(const Trace *trace, int64_t last, int64_t row) {
  double steps = trace->time[row] - trace->time[last];
  double change = trace->value[row] - trace->value[last];
  double before = square(change - steps * slope_at(trace, last));
  double after = square(change - steps * slope_at(trace, row + 1));
  // Over several rows, one slope alone could match by chance.
  double size = clamp(square(change), 0, (before < after) == (row == last + 1) ? before : after);
  size /= square(clamp(steps / (double)(row - last) / 2, 1, INFINITY));
  // 1.1 is off the edge of a class, where the unit lies.
  int octaves = (int)lanes_exponent(lanes_of(1.1 * clamp(size, square(trace->grid), 1e38)))[0];
  return size > square(16 * trace->resolution) ? (int)greater(octaves + SIZE_CLASSES / 2, 1) : 0;
}

static int largest_ordinary_class(const Trace *trace) {
  int64_t counts[SIZE_CLASSES] = {0};
  for (int64_t row = 1; row < trace->count && !watch_stops(trace->watch, row); row++) {
    counts[size_class(trace, row - 1, row)]++;
  }
  int64_t moves = trace->count - 1 - counts[0];
  if (moves < HABITUAL && moves < counts[0] && trace->grid == 0) {
    return 0;
  }
  int largest = 0;
  int64_t ordinary = 0;
  for (int size = 1; size < SIZE_CLASSES; size++) {
    if ((double)ordinary >= MAJORITY * (double)moves && size > largest + EMPTY_CLASSES) {
      break;
    }
    ordinary += counts[size];
    largest = counts[size] ? size : largest;
  }
  return largest;
}

void mark_gross_events(Trace *trace) {
  int ordinary = largest_ordinary_class(trace);
  int64_t shifts = 0;
  for (int64_t row = 1; row < trace->count && !watch_stops(trace->watch, row); row++) {
    if (size_class(trace, row - 1, row) <= ordinary) {
      continue;
    }
    int64_t end = lesser(row + longest_spike(trace) + 1, trace->count);
    int64_t back = row + 1; // the row that returns
    while (back < end && size_class(trace, row - 1, back) > ordinary + 1) {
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
  bool idles = idling.share > MAJORITY && changes >= HABITUAL && (double)bursts > FEWEST_TURNS &&
               HABITUAL * lesser(above, others.offered - above) < others.offered &&
               fabs(reservoir_quantile(&others, 0.5)) > 1.5 * trace->grid;
  return idles ? idling : (Idling){0};
}
