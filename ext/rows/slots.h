// Rows laid out in slots one usual step wide. A dropout leaves some empty.
#ifndef MSSD_ROWS_SLOTS_H
#define MSSD_ROWS_SLOTS_H

#include "rows/spacing.h"

// Rows that fill consecutive slots, up to the next stretch's row.
typedef struct {
  int64_t row, slot; // its first
  int64_t cut;       // how many slots before it were cut from dropouts
} SlotStretch;

typedef struct {
  const Rows *rows;
  SlotStretch *stretches; // after the last is one without rows, at the end
  int64_t stretch_count;
  int64_t count;
  int64_t longest_dropout; // a longer one counts as this, which is over 10^10, so that all fit
} Slots;

// There is at least one row. False when memory runs out, or after an interrupt. Free them either
// way.
INTERNAL bool slots_of_rows(Slots *slots, const Rows *rows, int64_t start, int64_t end,
                            const Spacing *spacing);
INTERNAL void slots_free(Slots *slots);

static inline int64_t slots_rows(const Slots *slots) {
  return slots->stretches[slots->stretch_count].row - slots->stretches->row;
}

// Keeps a dropout only as long as it could matter to a range that is mostly filled, which leaves
// under three slots a row. False after an interrupt.
INTERNAL bool slots_shorten_dropouts(Slots *slots);

// The first slot from this one on that has a row, or else one from `count` on.
INTERNAL int64_t slots_next_filled(const Slots *slots, int64_t slot);

// The values of `count` slots, times a power of two, as the parts of a Number. NaN if there is
// none.
INTERNAL void slots_load(const Slots *slots, int64_t slot, int count, double factor, double *high,
                         double *low);

#endif
