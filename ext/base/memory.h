// The allocator. The host supplies it: see sql/host.c.
#ifndef MSSD_BASE_MEMORY_H
#define MSSD_BASE_MEMORY_H

#include "base/internal.h"

#include <string.h>

// Like realloc for count > 0 items: on failure it returns NULL and leaves the block as it was.
INTERNAL void *memory_resize(void *block, int64_t count, size_t item_size);
INTERNAL void memory_free(void *block);

static inline void *memory_zeroed(int64_t count, size_t item_size) {
  void *block = memory_resize(NULL, count, item_size);
  return block ? memset(block, 0, (size_t)count * item_size) : NULL;
}

// Like memory_resize, but does nothing while *capacity is enough and grows it geometrically.
static inline void *memory_reserve(void *block, int64_t *capacity, int64_t count,
                                   size_t item_size) {
  if (count <= *capacity) {
    return block;
  }
  int64_t wanted = count + count / 2 + 4;
  void *resized = memory_resize(block, wanted, item_size);
  if (resized) {
    *capacity = wanted;
  }
  return resized;
}

#endif
