// SQLite's interface, for every file of this layer.
#ifndef MSSD_SQL_HOST_H
#define MSSD_SQL_HOST_H

#include "base/internal.h"

#include <sqlite3ext.h>

// A loadable extension reaches SQLite through this pointer, which only the entry point sets.
#ifndef SQLITE_CORE
#ifdef MSSD_SINGLE_FILE
static const sqlite3_api_routines *sqlite3_api;
#else
SQLITE_EXTENSION_INIT3
#endif
#endif

// Older headers lack these flags, and an older SQLite ignores them.
#ifndef SQLITE_INNOCUOUS
#define SQLITE_INNOCUOUS 0x000200000
#endif
#ifndef SQLITE_RESULT_SUBTYPE
#define SQLITE_RESULT_SUBTYPE 0x001000000
#endif
#ifndef SQLITE_VTAB_INNOCUOUS
#define SQLITE_VTAB_INNOCUOUS 2
#endif

// For xConnect. Before SQLite 3.31 every table may be used in a view.
INTERNAL void declare_innocuous_table(sqlite3 *db);

// Any value but NULL as UTF-8, or the bytes of a BLOB. False when memory runs out.
INTERNAL bool value_as_text(sqlite3_value *value, const char **text, int *length);

#endif
