#include "sliding/run_counts.h"

#include "base/memory.h"

#include <string.h>

static int64_t first_class_from(const RunCounts *counts, int64_t length) {
  int64_t low = 0;
  for (int64_t high = counts->size; low < high;) {
    int64_t middle = (low + high) / 2;
    if (counts->classes[middle].length < length) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

bool run_counts_change(RunCounts *counts, int64_t length, int64_t change) {
  if (length == 0) {
    return true;
  }
  RunClass *classes =
      memory_reserve(counts->classes, &counts->capacity, counts->size + 1, sizeof *classes);
  if (!classes) {
    return false;
  }
  counts->classes = classes;
  int64_t index = first_class_from(counts, length);
  RunClass *found = &classes[index];
  if (index == counts->size || found->length != length) {
    memmove(found + 1, found, (size_t)(counts->size++ - index) * sizeof *found);
    *found = (RunClass){length, 0};
  }
  found->count += change;
  if (found->count == 0) {
    memmove(found, found + 1, (size_t)(--counts->size - index) * sizeof *found);
  }
  return true;
}
