// The allocator that the layers below use.
#include "sql/host.h"

#include "base/memory.h"

void *memory_resize(void *block, int64_t count, size_t item_size) {
  return sqlite3_realloc64(block, (sqlite3_uint64)count * item_size);
}

void memory_free(void *block) {
  if (block) { // most are NULL, and a small group is spared the calls
    sqlite3_free(block);
  }
}
