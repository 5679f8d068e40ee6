// A series as the model sees it, without offset or units. Times count usual steps from the first
// value, and values count typical differences from a typical value.
#ifndef MSSD_REPORT_TRACE_H
#define MSSD_REPORT_TRACE_H

#include "base/range.h"
#include "base/watch.h"
#include "report/tuning.h"

enum { FEWEST_VALUES = 10, LONGEST_SPIKE = 5 };

// A shift is a difference left out: the one that ends at its row. A spike is a row left out, and a
// gross one is left out for good.
typedef enum { MARK_NONE, MARK_SPIKE, MARK_SHIFT, MARK_GROSS } Mark;

// The rows with a value come first. After them, up to `extent`, come the blanks: those without a
// value and then the next row, which have only a time, a cycle and a loudness.
typedef struct {
  int64_t count, extent;
  double *time;
  double *clock; // the time that a local clock showed; the same array unless it was put back
  double *measured;
  double *cycle;     // the sum of all cycles
  double *value;     // measured, less that
  uint8_t *marks;    // a Mark for each row
  float *loudness;   // a factor on the variance of all that is new in a row; NULL for 1
  float *unrest;     // a further one on that of the slope; NULL for 1
  double spent;      // the degrees of freedom that the cycles took
  double silent;     // and that rows lost by being quieter than any loudness
  double covered;    // the sum of the steps, but of no gap more than there are rows
  double grid;       // on which the values lie, or 0
  double resolution; // below this, a difference is the rounding of doubles
  bool is_on_steps;  // all times are whole
  Watch *watch;
} Trace;

#define EACH_ROW(row, trace)                                                                       \
  for (int64_t row = 0; (row) < (trace)->count && !watch_stops((trace)->watch, row); (row)++)
#define EACH_ROW_AND_BLANK(row, trace)                                                             \
  for (int64_t row = 0; (row) < (trace)->extent && !watch_stops((trace)->watch, row); (row)++)

static inline bool is_left_out(const Trace *trace, int64_t row) {
  return trace->marks[row] & MARK_SPIKE;
}

static inline double loudness_at(const Trace *trace, int64_t row) {
  return trace->loudness ? trace->loudness[row] : 1;
}

static inline void set_cycle(Trace *trace, int64_t row, double cycle) {
  trace->cycle[row] = cycle;
  if (row < trace->count) {
    trace->value[row] = trace->measured[row] - cycle;
  }
}

static inline int64_t kept_rows(const Trace *trace) {
  int64_t kept = 0;
  EACH_ROW(row, trace) {
    kept += !is_left_out(trace, row);
  }
  return kept;
}

// The next row in this direction that is not left out; -1 or the count if there is none.
static inline int64_t next_kept(const Trace *trace, int64_t row, int direction) {
  do {
    row += direction;
  } while (row >= 0 && row < trace->count && is_left_out(trace, row));
  return row;
}

// The count if there is none.
static inline int64_t next_shift(const Trace *trace, int64_t row) {
  do {
    row++;
  } while (row < trace->count && trace->marks[row] != MARK_SHIFT);
  return row;
}

// For a loop's condition. All blanks come before the count.
static inline bool blank_precedes(const Trace *trace, int64_t blank, int64_t row) {
  return blank < trace->extent && (row == trace->count || trace->time[blank] < trace->time[row]) &&
         !watch_stops(trace->watch, blank);
}

// A level that lasts no more rows than this is a run of spikes.
static inline int64_t longest_spike(const Trace *trace) {
  return lesser(trace->count / HABITUAL, LONGEST_SPIKE);
}

// The rows from `start` to `end` that there are, in the same arrays, for the filter.
static inline Trace trace_part(const Trace *trace, int64_t start, int64_t end) {
  Trace part = *trace;
  part.count = part.extent = end - start;
  part.time += start;
  part.value += start;
  part.marks += start;
  part.loudness = trace->loudness ? trace->loudness + start : NULL;
  part.unrest = trace->unrest ? trace->unrest + start : NULL;
  part.spent = part.silent = 0;
  part.covered = clamp(part.time[part.count - 1] - part.time[0], 1, trace->covered);
  return part;
}

#endif
