#include "sliding/median.h"

#include "base/memory.h"

enum { SMALLER, LARGER };

static int32_t *place_of(const SlidingMedian *median, int64_t row) {
  return &median->places[row & (median->ring_size - 1)];
}

static void heap_put(SlidingMedian *median, int half, int64_t index, HeapEntry entry) {
  median->halves[half].entries[index] = entry;
  *place_of(median, entry.row) = (int32_t)(2 * index + half);
}

// Fills the hole at `index` with the entry, moving it up or down to where it belongs.
static void heap_settle(SlidingMedian *median, int half, int64_t index, HeapEntry entry) {
  const Heap *heap = &median->halves[half];
  for (; index > 1 && entry.key < heap->entries[index / 2].key; index /= 2) {
    heap_put(median, half, index, heap->entries[index / 2]);
  }
  for (int64_t child = 2 * index; child <= heap->size; index = child, child *= 2) {
    child += child < heap->size && heap->entries[child + 1].key < heap->entries[child].key;
    if (heap->entries[child].key >= entry.key) {
      break;
    }
    heap_put(median, half, index, heap->entries[child]);
  }
  heap_put(median, half, index, entry);
}

static void heap_push(SlidingMedian *median, int half, HeapEntry entry) {
  heap_settle(median, half, ++median->halves[half].size, entry);
}

static void heap_remove(SlidingMedian *median, int half, int64_t index) {
  Heap *heap = &median->halves[half];
  HeapEntry last = heap->entries[heap->size--];
  if (index <= heap->size) {
    heap_settle(median, half, index, last);
  }
}

// Leaves the smaller half with as many entries as the larger, or one more.
static void median_balance(SlidingMedian *median) {
  int64_t excess = median->halves[SMALLER].size - median->halves[LARGER].size;
  if (excess < 0 || excess > 1) {
    int half = excess < 0 ? LARGER : SMALLER;
    HeapEntry top = median->halves[half].entries[1];
    heap_remove(median, half, 1);
    heap_push(median, !half, (HeapEntry){-top.key, top.row});
  }
}

static bool median_reserve(SlidingMedian *median, int64_t terms) {
  for (int half = SMALLER; half <= LARGER; half++) {
    Heap *heap = &median->halves[half];
    HeapEntry *entries =
        memory_reserve(heap->entries, &heap->capacity, terms / 2 + 3, sizeof *entries);
    if (!entries) {
      return false;
    }
    heap->entries = entries;
  }
  if (terms <= median->ring_size) {
    return true;
  }
  int64_t ring_size = (int64_t)power_of_two_above((double)terms);
  int32_t *places = memory_resize(median->places, ring_size, sizeof *places);
  if (!places) {
    return false;
  }
  median->places = places;
  median->ring_size = ring_size;
  for (int64_t row = median->start; row < median->end; row++) {
    *place_of(median, row) = 0;
  }
  for (int half = SMALLER; half <= LARGER; half++) {
    for (int64_t index = 1; index <= median->halves[half].size; index++) {
      heap_put(median, half, index, median->halves[half].entries[index]);
    }
  }
  return true;
}

static void median_admit(SlidingMedian *median, double size) {
  int64_t row = median->end++;
  *place_of(median, row) = 0;
  if (!isnan(size)) {
    const Heap *smaller = &median->halves[SMALLER];
    int half = smaller->size > 0 && size > -smaller->entries[1].key ? LARGER : SMALLER;
    heap_push(median, half, (HeapEntry){half == LARGER ? size : -size, row});
    median_balance(median);
  }
}

static double median_value(const SlidingMedian *median) {
  const Heap *smaller = &median->halves[SMALLER];
  const Heap *larger = &median->halves[LARGER];
  if (smaller->size == 0) {
    return NAN;
  }
  double below = fabs(smaller->entries[1].key);
  return smaller->size > larger->size ? below : (below + larger->entries[1].key) / 2;
}

bool median_move(SlidingMedian *median, const Rows *rows, int order, int64_t start, int64_t end,
                 double *size) {
  for (int64_t row = median->start; row < lesser(start, median->end); row++) {
    int32_t place = *place_of(median, row);
    if (place != 0) {
      heap_remove(median, place % 2, place / 2);
      median_balance(median);
    }
  }
  median->start = start;
  median->end = greater(median->end, start);
  if (!median_reserve(median, greater(end - start, 0))) {
    return false;
  }
  while (median->end < end && !block_stops(rows, median->end)) {
    int count = (int)lesser(end - median->end, BLOCK_TERMS);
    Terms terms;
    terms_load(&terms, rows, order, median->end, count);
    for (int i = 0; i < count; i++) {
      median_admit(median, fabs(number_value(term_at(&terms, i))));
    }
  }
  *size = median_value(median);
  return true;
}

void median_free(SlidingMedian *median) {
  memory_free(median->halves[SMALLER].entries);
  memory_free(median->halves[LARGER].entries);
  memory_free(median->places);
}
