// sqlite-mssd: the noise of a time-ordered column, from successive differences.
#ifndef MSSD_H
#define MSSD_H

#include <sqlite3.h>

#if defined(SQLITE_CORE) || !defined(MSSD_BUILDING)
#define MSSD_API
#elif defined(_WIN32)
#define MSSD_API __declspec(dllexport)
#else
#define MSSD_API __attribute__((visibility("default")))
#endif

#ifdef __cplusplus
extern "C" {
#endif

// Adds the functions to a connection. A program that links them in, compiled with SQLITE_CORE,
// calls this with NULL for `api`, or passes it to sqlite3_auto_extension(). On failure it returns
// an error code and, unless `error` is NULL, may set *error to a message for sqlite3_free().
MSSD_API int sqlite3_mssd_init(sqlite3 *db, char **error, const sqlite3_api_routines *api);

#ifdef __cplusplus
}
#endif

#endif
