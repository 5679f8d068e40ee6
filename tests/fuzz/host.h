// What SQLite supplies in the extension. For one file of a fuzzer.
#ifndef MSSD_TESTS_FUZZ_HOST_H
#define MSSD_TESTS_FUZZ_HOST_H

#include "base/memory.h"
#include "base/watch.h"

#include <assert.h>
#include <stdlib.h>

// NOLINTBEGIN(misc-definitions-in-headers)
void *memory_resize(void *block, int64_t count, size_t item_size) {
  assert(count > 0);
  return realloc(block, (size_t)count * item_size);
}

void memory_free(void *block) {
  free(block);
}

bool host_is_interrupted(void *host) {
  return host != NULL;
}
// NOLINTEND(misc-definitions-in-headers)

#endif
