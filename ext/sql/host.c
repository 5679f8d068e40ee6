// The allocator that the layers below use, and calls that differ from host to host.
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

#ifdef __wasm__ // SQLite's build for the browser has this in place of the variadic function
int wasm_vtab_config(sqlite3 *db, int setting, int value)
    __attribute__((import_name("sqlite3__wasm_vtab_config")));
#define sqlite3_vtab_config(db, setting) wasm_vtab_config(db, setting, 0)
#endif

void declare_innocuous_table(sqlite3 *db) {
  if (sqlite3_libversion_number() >= 3031000) {
    sqlite3_vtab_config(db, SQLITE_VTAB_INNOCUOUS);
  }
}

// Read as text, a BLOB would be taken for UTF-16 in such a database, and an empty one is NULL.
bool value_as_text(sqlite3_value *value, const char **text, int *length) {
  bool is_blob = sqlite3_value_type(value) == SQLITE_BLOB;
  if (is_blob && sqlite3_value_bytes(value) == 0) {
    *text = "";
  } else {
    *text = is_blob ? sqlite3_value_blob(value) : (const void *)sqlite3_value_text(value);
  }
  *length = *text ? sqlite3_value_bytes(value) : 0;
  return *text != NULL;
}
