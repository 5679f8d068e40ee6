// A stable radix sort, leading digit first. Each pass spreads the times that are really there over
// the buckets, so the number of passes follows the number of rows and not the width of a time.
#include "series/sort.h"

#include <string.h>

enum { BUCKETS = 256, FEW_ROWS = 20 };

static inline void column_move(Column to, int64_t index, Column from, int64_t from_index) {
  to.high[index] = from.high[from_index];
  if (to.low) {
    to.low[index] = from.low[from_index];
  }
}

static inline void row_move(const Rows *to, int64_t index, const Rows *from, int64_t from_index) {
  column_move(to->times, index, from->times, from_index);
  column_move(to->values, index, from->values, from_index);
}

// `sorted` may be `source`.
static void insertion_sort(const Rows *sorted, const Rows *source, int64_t start, int64_t end) {
  for (int64_t next = start; next < end; next++) {
    Number time = column_get(&source->times, next);
    Number value = column_get(&source->values, next);
    int64_t place = next;
    for (; place > start && number_less(time, column_get(&sorted->times, place - 1)); place--) {
      row_move(sorted, place, sorted, place - 1);
    }
    column_put(&sorted->times, place, time);
    column_put(&sorted->values, place, value);
  }
}

// An unsigned integer in the order of the time's high or low part.
static inline uint64_t sort_key(Column times, int64_t index, bool low) {
  double part = low ? times.low[index] : times.high[index] + 0.0; // the sum makes -0 into 0
  uint64_t bits;
  memcpy(&bits, &part, sizeof bits);
  return bits >> 63 ? ~bits : bits | UINT64_C(1) << 63;
}

typedef struct {
  bool low; // the high parts are all equal
  uint64_t least, range;
  int shift;
} Digit;

static Digit leading_digit(Column times, int64_t start, int64_t end, bool low) {
  uint64_t least = UINT64_MAX;
  uint64_t greatest = 0;
  for (int64_t i = start; i < end; i++) {
    uint64_t key = sort_key(times, i, low);
    least = key < least ? key : least;
    greatest = key > greatest ? key : greatest;
  }
  Digit digit = {low, least, greatest - least, 0};
  while (digit.range >> digit.shift >= BUCKETS) {
    digit.shift++;
  }
  return digit;
}

static inline size_t bucket_of(Digit digit, Column times, int64_t index) {
  return (size_t)((sort_key(times, index, digit.low) - digit.least) >> digit.shift);
}

// Sorts a range of `source` into `sorted`, which is `source` or `other`. Each level of the
// recursion uses up eight bits of the keys, so it is at most 16 deep.
static void sort_range(const Rows *sorted, const Rows *source, const Rows *other, int64_t start,
                       int64_t end) {
  Digit digit = leading_digit(source->times, start, end, false);
  if (digit.range == 0 && source->times.low) {
    digit = leading_digit(source->times, start, end, true);
  }
  if (digit.range == 0) {
    insertion_sort(sorted, source, start, end);
    return;
  }
  int32_t places[BUCKETS + 1] = {(int32_t)start};
  for (int64_t i = start; i < end; i++) {
    places[bucket_of(digit, source->times, i) + 1]++;
  }
  for (int bucket = 0; bucket < BUCKETS; bucket++) {
    places[bucket + 1] += places[bucket];
  }
  for (int64_t i = start; i < end; i++) {
    row_move(other, places[bucket_of(digit, source->times, i)]++, source, i);
  }
  // Small buckets are finished together: they are in order among themselves.
  int64_t unfinished = start;
  for (int bucket = 0; bucket < BUCKETS; start = places[bucket++]) {
    if (places[bucket] - start > FEW_ROWS) {
      insertion_sort(sorted, other, unfinished, start);
      sort_range(sorted, other, source, start, places[bucket]);
      unfinished = places[bucket];
    }
  }
  insertion_sort(sorted, other, unfinished, end);
}

bool rows_sort(Rows *rows) {
  if (rows->count <= FEW_ROWS) {
    insertion_sort(rows, rows, 0, rows->count);
    return true;
  }
  Rows spare = {.timed = true};
  bool has_room = rows_reserve(&spare, rows->count) &&
                  (!rows->values.low || column_add_low_parts(&spare.values, rows->count)) &&
                  (!rows->times.low || column_add_low_parts(&spare.times, rows->count));
  if (has_room) {
    sort_range(rows, rows, &spare, 0, rows->count);
  }
  rows_free(&spare);
  return has_room;
}
