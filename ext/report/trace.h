// A series as the model sees it: the rows that have a value, without offset or units. Times count
// usual steps from the first, and values count typical differences from a typical value.
#ifndef MSSD_REPORT_TRACE_H
#define MSSD_REPORT_TRACE_H

#include "rows/spacing.h"

enum { FEWEST_VALUES = 10 };

// Past this many rows, whatever can be learnt from a part is learnt from a part.
enum { LONG_TRACE = 16384, PART_OF_LONG_TRACE = 4096 };

#define LONGEST_STEP 1e9 // that is counted, so that a phase keeps its digits

// A size of difference that occurs less often than this is an event, and not the series' habit.
enum { HABITUAL = 8 };

// A spike is a row left out. A shift is a difference left out: the one that ends at its row.
typedef enum { MARK_NONE, MARK_SPIKE, MARK_SHIFT } Mark;

typedef struct {
  int64_t count;
  double *time;
  double *measured;
  double *value;     // the same, less the cycles
  uint8_t *marks;    // a Mark for each row
  double spent;      // the degrees of freedom that the cycles took
  double longest;    // step; across a longer one the level starts afresh
  double covered;    // the sum of the other steps
  double grid;       // on which the values lie, or 0
  double resolution; // below this, a difference is the rounding of doubles
  Watch *watch;
} Trace;

// The way back to the user's units.
typedef struct {
  double origin, scale; // of a quarter of each value, since a difference of whole ones may overflow
  double step;          // the unit of time; NaN if all times are equal, and then rows are counted
} Units;

static inline double in_units(const Units *units, double size) {
  return size * units->scale * 4;
}

// The rows from `start` to `end` have `count` values. False when memory runs out, or after an
// interrupt. Free the trace either way.
INTERNAL bool trace_of_rows(Trace *trace, Units *units, const Rows *rows, int64_t start,
                            int64_t end, int64_t count, const Spacing *spacing);
INTERNAL void trace_free(Trace *trace);

INTERNAL int64_t count_marks(const Trace *trace, Mark mark);

// Some of its rows, in the same arrays.
static inline Trace trace_part(const Trace *trace, int64_t start, int64_t end) {
  Trace part = *trace;
  part.count = end - start;
  part.time += start;
  part.measured += start;
  part.value += start;
  part.marks += start;
  part.spent = 0;
  part.covered = fmax(trace->covered * (double)part.count / (double)trace->count, 1);
  return part;
}

// The part that stands for a long trace.
static inline Trace trace_sample(const Trace *trace) {
  return trace_part(trace, trace->count / 2, trace->count / 2 + PART_OF_LONG_TRACE);
}

// The next row in this direction that is no spike; -1 or the count if there is none.
static inline int64_t next_kept(const Trace *trace, int64_t row, int direction) {
  do {
    row += direction;
  } while (row >= 0 && row < trace->count && trace->marks[row] == MARK_SPIKE);
  return row;
}

#endif
