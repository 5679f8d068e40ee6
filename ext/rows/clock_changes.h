// Clocks that go back: a time of day at midnight, and local time at the end of summer time. Rows
// on both sides of such a change are in order although their times are not.
#ifndef MSSD_ROWS_CLOCK_CHANGES_H
#define MSSD_ROWS_CLOCK_CHANGES_H

#include "rows/rows.h"

// The step across a change is judged by so many steps on each side, and must be within this factor
// of one of them.
enum { NEIGHBOURING_STEPS = 20, LIKE_STEP_FACTOR = 3 };

// By how much a clock of this kind goes back, if it could have done so between the two times, and
// otherwise 0.
INTERNAL double clock_setback(TimeKind kind, Number earlier, Number later);

typedef enum { CLOCK_EXPLAINS, CLOCK_DOES_NOT_EXPLAIN, CLOCK_OUT_OF_MEMORY } ClockVerdict;

// If changes of the clock explain each step back from `row` on, makes those times count as they
// really passed. *lead is by how much stored times are ahead of the clock, and grows with that.
INTERNAL ClockVerdict clock_undo_changes(Rows *rows, int64_t row, bool is_local, double *lead);

#endif
