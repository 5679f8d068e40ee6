#include "series/terms.h"

#include "series/uneven.h"

static void load_values(Terms *terms, const Rows *rows, int64_t row, int count) {
  for (int i = 0; i < count; i++) {
    Number value = number_scale(row_value(rows, row + i), TO_TERM_UNITS);
    terms->high[i] = value.high;
    terms->low[i] = value.low;
  }
}

static inline void take_difference(Terms *terms, int index) {
  Number difference = exact_sum(terms->high[index + 1], -terms->high[index]);
  terms->high[index] = difference.high;
  terms->low[index] = difference.low + (terms->low[index + 1] - terms->low[index]);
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

static void load_differences(Terms *terms, const Rows *rows, int order, int64_t row, int count) {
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

void terms_load(Terms *terms, const Rows *rows, TermSource source, int order, int64_t row,
                int count) {
  load_differences(terms, rows, order, row, count);
  for (int i = 0; source != DIFFERENCES && i < count; i++) {
    if (source != DIVIDED_DIFFERENCES) {
      bool wanted = (row + i) % 2 == (source == ODD_ROW_DIFFERENCES);
      terms->high[i] = wanted ? terms->high[i] : NAN;
    } else if (!isnan(terms->high[i])) {
      terms->high[i] = scaled_divided_difference(rows, row + i - order, order, TO_TERM_UNITS);
      terms->low[i] = 0;
    }
  }
}
