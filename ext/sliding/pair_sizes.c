// In order of value, the size of a difference is the sum of the steps from one value up to the
// other. So all sizes add up to each step times the number of pairs that span it. That takes only
// counting, and no term cancels another.
#include "sliding/pair_sizes.h"

#include "base/memory.h"
#include "rows/by_value.h"

// Places count from the first row.
typedef struct {
  int32_t first, end;
} PlaceRange;

typedef struct {
  PlaceRange earlier, later;
} AllPartners;

// A row's later partners are the rows from when their range reaches it until that has passed it.
// Returns the number of pairs.
static int64_t list_partners(const Pairs *pairs, AllPartners *list) {
  int64_t start = pairs->start;
  int64_t count = 0;
  Partners now = {start, start};
  for (int64_t row = start; row <= pairs->end && !watch_stops(pairs->rows->watch, row); row++) {
    Partners before = now;
    if (row < pairs->end) {
      partners_advance(&now, pairs, row);
      list[row - start].earlier =
          (PlaceRange){(int32_t)(now.first - start), (int32_t)(now.end - start)};
      count += now.end - now.first;
    } else {
      now = (Partners){row, row};
    }
    for (; before.end < now.end; before.end++) {
      list[before.end - start].later.first = (int32_t)(row - start);
    }
    for (; before.first < now.first; before.first++) {
      list[before.first - start].later.end = (int32_t)(row - start);
    }
  }
  return count;
}

// The places passed so far are in a Fenwick tree: entry i counts as many, up to place i - 1, as its
// lowest bit is worth.
static void pass_place(int32_t *passed, int64_t places, int64_t place) {
  for (int64_t i = place + 1; i <= places; i += i & -i) {
    passed[i]++;
  }
}

// A pair opens at its lower value, and closes at the other.
static int64_t opened_less_closed(const int32_t *passed, PlaceRange partners) {
  int64_t closed = 0;
  int32_t end = partners.end;
  for (; end > partners.first; end &= end - 1) {
    closed += passed[end];
  }
  for (int32_t first = partners.first; first > end; first &= first - 1) {
    closed -= passed[first];
  }
  return partners.end - partners.first - 2 * closed;
}

static Scaled sum_of_spanned_steps(const Rows *sorted, const AllPartners *list, int32_t *passed) {
  int64_t places = sorted->count;
  double range = number_minus(sorted_value(sorted, places - 1), sorted_value(sorted, 0));
  Scaled total = {.exponent = range > 0x1p900 ? 56 : 0}; // there are under 2^53 pairs
  double unit = ldexp(1, -total.exponent);
  int64_t open = 0;
  for (int64_t i = 0; i + 1 < places && !watch_stops(sorted->watch, i); i++) {
    int64_t place = sorted_place(sorted, i);
    open += opened_less_closed(passed, list[place].earlier) +
            opened_less_closed(passed, list[place].later);
    pass_place(passed, places, place);
    double step = number_minus(number_scale(sorted_value(sorted, i + 1), unit),
                               number_scale(sorted_value(sorted, i), unit));
    number_accumulate(&total.mantissa, number_of(step * (double)open));
  }
  return total;
}

bool sum_of_sizes_in_order(const Pairs *pairs, Sum *sum) {
  Rows sorted;
  bool ok = rows_by_value(&sorted, pairs->rows, pairs->start, pairs->end);
  AllPartners *list = ok ? memory_resize(NULL, sorted.count, sizeof *list) : NULL;
  int32_t *passed = list ? memory_zeroed(sorted.count + 1, sizeof *passed) : NULL;
  if (passed) {
    sum->count = list_partners(pairs, list);
  }
  ok = passed && !watch_has_stopped(sorted.watch);
  if (ok) {
    sum->total = sum_of_spanned_steps(&sorted, list, passed);
  }
  memory_free(passed);
  memory_free(list);
  rows_free(&sorted);
  return ok;
}
