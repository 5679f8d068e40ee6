// A stable radix sort, leading digit first. Each pass spreads the times that are really there over
// the buckets, so the number of passes follows the number of rows and not the width of a time.
#include "rows/sort.h"

#include <string.h>

enum { BUCKETS = 256, FEW_ROWS = 20 };

// A block of rows that are a value and a time, seen a row at a time. It is passed by value, to stay
// in registers.
typedef struct {
  double (*high)[2];
  int16_t (*low)[2];
} Block;

static Block block_of(const Rows *rows) {
  return (Block){(double(*)[2])rows->high, (int16_t(*)[2])rows->low};
}

static inline void block_move(Block to, int64_t row, Block from, int64_t from_row) {
  memcpy(to.high[row], from.high[from_row], sizeof to.high[row]);
  if (to.low) {
    memcpy(to.low[row], from.low[from_row], sizeof to.low[row]);
  }
}

static inline Number block_time(Block block, int64_t row) {
  return (Number){block.high[row][1], block.low ? block.low[row][1] : 0};
}

// `sorted` may be `source`.
static void insertion_sort(Block sorted, Block source, int64_t start, int64_t end, Watch *watch) {
  double high[1][2];
  int16_t low[1][2];
  Block held = {high, source.low ? low : NULL};
  for (int64_t next = start; next < end && !watch_stops(watch, next); next++) {
    Number time = block_time(source, next);
    block_move(held, 0, source, next);
    int64_t place = next;
    for (; place > start && number_less(time, block_time(sorted, place - 1)); place--) {
      block_move(sorted, place, sorted, place - 1);
    }
    block_move(sorted, place, held, 0);
  }
}

// An unsigned integer in the order of the time's high or low part.
static inline uint64_t sort_key(Block block, int64_t row, bool low) {
  Number time = block_time(block, row);
  double part = low ? time.low : time.high + 0.0; // the sum makes -0 into 0
  uint64_t bits;
  memcpy(&bits, &part, sizeof bits);
  return bits >> 63 ? ~bits : bits | UINT64_C(1) << 63;
}

typedef struct {
  bool low; // the high parts are all equal
  uint64_t least, range;
  int shift;
} Digit;

static Digit leading_digit(Block block, int64_t start, int64_t end, bool low, Watch *watch) {
  uint64_t least = UINT64_MAX;
  uint64_t greatest = 0;
  for (int64_t row = start; row < end && !watch_stops(watch, row); row++) {
    uint64_t key = sort_key(block, row, low);
    least = key < least ? key : least;
    greatest = key > greatest ? key : greatest;
  }
  Digit digit = {low, least, greatest - least, 0};
  while (digit.range >> digit.shift >= BUCKETS) {
    digit.shift++;
  }
  return digit;
}

static inline size_t bucket_of(Digit digit, Block block, int64_t row) {
  return (size_t)((sort_key(block, row, digit.low) - digit.least) >> digit.shift);
}

// Sorts a range of `source` into `sorted`, which is `source` or `other`. Each level uses up eight
// bits of the keys, so there are at most 16.
// NOLINTNEXTLINE(misc-no-recursion)
static void sort_range(Block sorted, Block source, Block other, int64_t start, int64_t end,
                       Watch *watch) {
  Digit digit = leading_digit(source, start, end, false, watch);
  if (digit.range == 0 && source.low) {
    digit = leading_digit(source, start, end, true, watch);
  }
  if (watch_has_stopped(watch)) {
    return;
  }
  if (digit.range == 0) {
    insertion_sort(sorted, source, start, end, watch);
    return;
  }
  int32_t places[BUCKETS + 1] = {(int32_t)start};
  for (int64_t row = start; row < end && !watch_stops(watch, row); row++) {
    places[bucket_of(digit, source, row) + 1]++;
  }
  if (watch_has_stopped(watch)) {
    return;
  }
  for (int bucket = 0; bucket < BUCKETS; bucket++) {
    places[bucket + 1] += places[bucket];
  }
  for (int64_t row = start; row < end && !watch_stops(watch, row); row++) {
    block_move(other, places[bucket_of(digit, source, row)]++, source, row);
  }
  // Small buckets are finished together, since they are in order among themselves.
  int64_t unfinished = start;
  for (int bucket = 0; bucket < BUCKETS; bucket++) {
    if (watch_has_stopped(watch)) {
      return;
    }
    int64_t boundary = bucket > 0 ? places[bucket - 1] : start;
    if (places[bucket] - boundary > FEW_ROWS) {
      insertion_sort(sorted, other, unfinished, boundary, watch);
      sort_range(sorted, other, source, boundary, places[bucket], watch);
      unfinished = places[bucket];
    }
  }
  insertion_sort(sorted, other, unfinished, end, watch);
}

static bool sort_pairs(Rows *rows) {
  Block block = block_of(rows);
  if (rows->count <= FEW_ROWS) {
    insertion_sort(block, block, 0, rows->count, NULL);
    return true;
  }
  Rows spare = {.timed = true};
  bool has_room = rows_reserve(&spare, rows->count) && (!rows->low || rows_add_low_parts(&spare));
  if (has_room) {
    sort_range(block, block, block_of(&spare), 0, rows->count, rows->watch);
  }
  rows_free(&spare);
  return has_room;
}

static void copy_in_order(const Rows *copy, const Rows *rows, const Rows *order) {
  int64_t width = rows_width(rows);
  for (int64_t row = 0; row < rows->count && !watch_stops(rows->watch, row); row++) {
    int64_t source = (int64_t)row_value(order, row).high;
    for (int64_t cell = 0; cell < width; cell++) {
      cell_put(copy, row * width + cell, cell_get(rows, source * width + cell));
    }
  }
}

// Their numbers are sorted in their place, so that the sort itself moves only pairs.
static bool sort_wide_rows(Rows *rows) {
  Rows order = {.timed = true, .watch = rows->watch};
  bool has_room = rows_reserve(&order, rows->count);
  for (int64_t row = 0; has_room && row < rows->count && !watch_stops(rows->watch, row); row++) {
    has_room = rows_append_timed(&order, number_of((double)row), row_time(rows, rows->first + row));
  }
  Rows sorted = *rows;
  sorted.high = NULL;
  sorted.low = NULL;
  has_room = has_room && sort_pairs(&order) && rows_reserve(&sorted, rows->count) &&
             (!rows->low || rows_add_low_parts(&sorted));
  if (has_room && !watch_has_stopped(rows->watch)) {
    copy_in_order(&sorted, rows, &order);
  }
  rows_free(&order);
  rows_free(has_room ? rows : &sorted);
  *rows = has_room ? sorted : *rows;
  return has_room;
}

bool rows_sort(Rows *rows) {
  return rows->further_columns ? sort_wide_rows(rows) : sort_pairs(rows);
}
