#include "sliding/terms.h"

static void load_values(Terms *terms, const Rows *rows, int64_t row, int count) {
  int64_t width = rows_width(rows);
  int64_t first = (row - rows->first) * width;
  for (int i = 0; i < count; i++) {
    term_put(terms, i, number_of(rows->high[first + i * width] * TO_TERM_UNITS));
  }
  for (int i = 0; rows->low && i < count; i++) {
    terms->low[i] = rows->low[first + i * width] * TO_TERM_UNITS;
  }
}

static inline void take_difference(Terms *terms, int index) {
  term_put(terms, index, term_difference(term_at(terms, index + 1), term_at(terms, index)));
}

// Leaves `count` differences, from one more term.
static void take_differences(Terms *terms, int count) {
  int even = count & ~1; // an even count lets the compiler use vectors without being asked
  for (int i = 0; i < even; i++) {
    take_difference(terms, i);
  }
  if (even < count) {
    take_difference(terms, even);
  }
}

void terms_load(Terms *terms, const Rows *rows, int order, int64_t row, int count) {
  load_values(terms, rows, row - order, count + order);
  for (int level = 1; level <= order; level++) {
    int remaining = count + order - level;
    take_differences(terms, remaining);
    for (int i = 0; level == 1 && rows_limit_gaps(rows) && i < remaining; i++) {
      if (row_is_late(rows, row - order + 1 + i)) {
        terms->high[i] = NAN;
      }
    }
  }
}
