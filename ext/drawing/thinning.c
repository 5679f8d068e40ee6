#include "drawing/thinning.h"

#include "base/select.h"

enum { FEWEST_TO_TRIM = 5, STRIPS_FOR_ONE_MORE = 20 };

void range_include_line(Range *range, const ThinLine *line) {
  range_include_tame(range, line, (Range){-INFINITY, INFINITY});
}

void range_include_usual(Range *range, const ThinLine *line) {
  double lows[STRIPS];
  double highs[STRIPS];
  int count = 0;
  for (const Strip *strip = line->strips; strip < line->strips + STRIPS; strip++) {
    if (strip->is_used) {
      lows[count] = strip->lowest.value;
      highs[count++] = strip->highest.value;
    }
  }
  if (count > 0) {
    int trimmed = count < FEWEST_TO_TRIM ? 0 : 1 + count / STRIPS_FOR_ONE_MORE;
    select_place(lows, count, trimmed, NULL);
    select_place(highs, count, count - 1 - trimmed, NULL);
    range_include(range, lows[trimmed]);
    range_include(range, highs[count - 1 - trimmed]);
  }
}

void range_include_tame(Range *range, const ThinLine *line, Range usual) {
  for (const Strip *strip = line->strips; strip < line->strips + STRIPS; strip++) {
    const double values[] = {strip->first.value, strip->lowest.value, strip->highest.value,
                             strip->last.value};
    for (size_t i = 0; strip->is_used && i < COUNT_OF(values); i++) {
      if (is_tame(values[i], usual)) {
        range_include(range, values[i]);
      }
    }
  }
}
