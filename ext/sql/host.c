// What the layers below ask of their host.
#include "sql/host.h"

#include "base/memory.h"
#include "base/watch.h"

void *memory_resize(void *block, int64_t count, size_t item_size) {
  return sqlite3_realloc64(block, (sqlite3_uint64)count * item_size);
}

void memory_free(void *block) {
  if (block) { // most are NULL, and a small group is spared the calls
    sqlite3_free(block);
  }
}

#define FIRST_THAT_TELLS 3041000

#if defined(__wasm__) || (defined(SQLITE_CORE) && SQLITE_VERSION_NUMBER < FIRST_THAT_TELLS)
bool host_is_interrupted(void *host) {
  (void)host;
  return false;
}
#elif SQLITE_VERSION_NUMBER >= FIRST_THAT_TELLS
bool host_is_interrupted(void *host) {
  return sqlite3_libversion_number() >= FIRST_THAT_TELLS && sqlite3_is_interrupted(host);
}
#else
// Built with older headers than the SQLite that may load it, whose table of routines only grows.
bool host_is_interrupted(void *host) {
  enum { PLACE_OF_IS_INTERRUPTED = 266 };
  int (*const *routines)(sqlite3 *) = (const void *)sqlite3_api;
  return sqlite3_libversion_number() >= FIRST_THAT_TELLS && routines[PLACE_OF_IS_INTERRUPTED](host);
}
#endif
